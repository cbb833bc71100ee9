// The object model, the page that shows a schema, generated modules, and documents as JSON.
import { type PageOptions, generateHtml as pageOf } from "../explore/index.js";
import {
  generateJsonSchema as describeJson,
  type GenerateOptions,
  generate as generateBindings,
  type MappingOptions,
  MODULE_LANGUAGES,
} from "../generate/index.js";
import {
  type FromJsonOptions,
  type FromJsonRecordsOptions,
  fromJson as jsonToXml,
  fromJsonRecords as recordsToXml,
  type ToJsonOptions,
  toJson as xmlToJson,
  toJsonRecords as xmlToRecords,
} from "../json/index.js";
import { type BinderModelOptions, buildModelFor } from "../relax/index.js";
import {
  arrayOf,
  BOOLEAN,
  checked,
  checkedAsync,
  expecting,
  FUNCTION,
  OBJECT,
  oneOf,
  optionsOf,
  STRING,
} from "../support/arguments.js";

import { INPUT, limits, loadExternal, READING, SCHEMA, SOURCE, STRINGS, signal } from "./checks.js";

export const buildModel = checked(buildModelFor, {
  schema: SCHEMA,
  options: optionsOf<BinderModelOptions>({
    relax: BOOLEAN,
    for: oneOf(["xjc"]),
    jakarta: BOOLEAN,
    onWarning: FUNCTION,
    catalogs: STRINGS,
    limits,
    loadExternal,
  }),
});

export const generateHtml = checkedAsync(pageOf, {
  schema: SCHEMA,
  options: optionsOf<PageOptions>({ ...READING, samples: arrayOf(INPUT), root: STRING, onWarning: FUNCTION }),
});

const MAPPING = { relax: BOOLEAN, bindings: OBJECT, bindingsName: STRING };

export const generate = checked(generateBindings, {
  schema: SCHEMA,
  options: optionsOf<GenerateOptions>({ ...MAPPING, language: oneOf(MODULE_LANGUAGES) }),
});

export const generateJsonSchema = checked(describeJson, {
  schema: SCHEMA,
  options: optionsOf<MappingOptions>(MAPPING),
});

const TO_JSON = optionsOf<ToJsonOptions>({ ...MAPPING, ...READING, catalogs: STRINGS });

export const toJson = checkedAsync(xmlToJson, { schema: SCHEMA, source: SOURCE, options: TO_JSON });

export const toJsonRecords = checked(xmlToRecords, { schema: SCHEMA, source: SOURCE, path: STRING, options: TO_JSON });

const indent = expecting("a number or a tab", (value) => typeof value === "number" || value === "\t");
const WRITING = { ...MAPPING, limits, indent, declaration: BOOLEAN, prefixes: OBJECT, validate: BOOLEAN };

export const fromJson = checked(jsonToXml, {
  schema: SCHEMA,
  json: expecting(
    "an object, or JSON as a string or bytes",
    (value) => typeof value === "string" || (typeof value === "object" && value !== null),
  ),
  options: optionsOf<FromJsonOptions>({ ...WRITING, name: STRING }),
});

export const fromJsonRecords = checked(recordsToXml, {
  schema: SCHEMA,
  source: SOURCE,
  path: STRING,
  options: optionsOf<FromJsonRecordsOptions>({ ...WRITING, signal }),
});
