// Loading schemas and validating documents.
import { type DoctypeOptions, doctypeSchema as ownDoctype } from "../load/doctype.js";
import { type LoadSchemaOptions, loadSchema as load } from "../load/index.js";
import { loadSchemaSync as loadSync } from "../load/sync.js";
import {
  type ArgumentCheck,
  BOOLEAN,
  checked,
  checkedAsync,
  FUNCTION,
  numberFrom,
  oneOrMore,
  optionsOf,
  STRING,
} from "../support/arguments.js";
import {
  validate as check,
  validateSync as checkSync,
  type ValidateOptions,
  withoutVerdict,
} from "../validate/index.js";

import {
  BLOCKING_DOCUMENT,
  BLOCKING_INPUT,
  DOCUMENT_FORM,
  INPUT,
  LOADING,
  loadExternal,
  READING,
  SCHEMA,
  SOURCE,
  STRINGS,
} from "./checks.js";

const VALIDATING: Record<keyof ValidateOptions, ArgumentCheck> = {
  ...READING,
  ...DOCUMENT_FORM,
  maxErrors: numberFrom(0),
  chooseSchema: FUNCTION,
  onBytes: FUNCTION,
  onElement: FUNCTION,
};

const LOADING_SCHEMA = { ...LOADING, idCheck: BOOLEAN };

export const loadSchema = checkedAsync(load, {
  sources: oneOrMore(INPUT),
  options: optionsOf<LoadSchemaOptions>(LOADING_SCHEMA),
});

export const loadSchemaSync = checked(loadSync, {
  sources: oneOrMore(BLOCKING_INPUT),
  options: optionsOf(LOADING_SCHEMA),
});

export const doctypeSchema = checked(ownDoctype, {
  options: optionsOf<DoctypeOptions>({ catalogs: STRINGS, loadExternal, idCheck: BOOLEAN }),
});

export const validate = checkedAsync(check, { schema: SCHEMA, source: SOURCE, options: optionsOf(VALIDATING) });

const checkSyncExactly: typeof checkSync = (schema, ...rest) => withoutVerdict(schema) ?? checkSync(schema, ...rest);

export const validateSync = checked(checkSyncExactly, {
  schema: SCHEMA,
  input: BLOCKING_DOCUMENT,
  options: optionsOf({ ...VALIDATING, name: STRING }),
});
