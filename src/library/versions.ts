// Comparing two versions of a schema, and moving documents between them.
import { type DiffOptions, diff as diffSchemas } from "../diff/index.js";
import {
  type DerivePlanOptions,
  derivePlan as derive,
  type MigrateOptions,
  migrate as migrateDocument,
} from "../migrate/index.js";
import { arrayOf, BOOLEAN, checked, checkedAsync, OBJECT, oneOf, oneOrMore, optionsOf } from "../support/arguments.js";

import { BLOCKING_INPUT, limits, loadExternal, namespaces, READING, SCHEMA, SOURCE, STRINGS } from "./checks.js";

export const diff = checked(diffSchemas, {
  oldSchema: SCHEMA,
  newSchema: SCHEMA,
  options: optionsOf<DiffOptions>({
    relax: BOOLEAN,
    for: oneOf(["xjc"]),
    jakarta: BOOLEAN,
    strictNamespaces: BOOLEAN,
    namespaces,
    roots: STRINGS,
    documents: arrayOf(BLOCKING_INPUT),
    ignore: STRINGS,
    limits,
    loadExternal,
  }),
});

export const derivePlan = checked(derive, {
  oldSchema: SCHEMA,
  newSchema: SCHEMA,
  options: optionsOf<DerivePlanOptions>({ namespaces }),
});

export const migrate = checkedAsync(migrateDocument, {
  oldSchema: SCHEMA,
  newSchema: SCHEMA,
  source: SOURCE,
  options: optionsOf<MigrateOptions>({
    namespaces,
    ...READING,
    plan: oneOrMore(OBJECT),
    via: arrayOf(SCHEMA),
    reverse: BOOLEAN,
    allowLoss: BOOLEAN,
    guess: BOOLEAN,
    newDefaults: BOOLEAN,
  }),
});
