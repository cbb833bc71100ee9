// The public library, which index.ts (Node) and browser.ts export once they have installed their Host.
// Each function is a command's own, with a check of its arguments in front.
import { type ConvertOptions, convert as convertSchema } from "./convert/index.js";
import { type DiffOptions, diff as diffSchemas } from "./diff/index.js";
import {
  generateJsonSchema as describeJson,
  type GenerateOptions,
  generate as generateBindings,
  type MappingOptions,
  MODULE_LANGUAGES,
} from "./generate/index.js";
import { type InferOptions, infer as inferSchema, STYLES } from "./infer/index.js";
import {
  type FromJsonOptions,
  type FromJsonRecordsOptions,
  fromJson as jsonToXml,
  fromJsonRecords as recordsToXml,
  type ToJsonOptions,
  toJson as xmlToJson,
  toJsonRecords as xmlToRecords,
} from "./json/index.js";
import { type LoadSchemaOptions, loadSchema as load } from "./load/index.js";
import { loadSchemaSync as loadSync } from "./load/sync.js";
import {
  type DerivePlanOptions,
  derivePlan as derive,
  type MigrateOptions,
  migrate as migrateDocument,
} from "./migrate/index.js";
import {
  type BinderModelOptions,
  buildModelFor,
  type RelaxChoiceOptions,
  relaxChoice as relax,
} from "./relax/index.js";
import { isSchema } from "./schema/index.js";
import {
  type ArgumentCheck,
  arrayOf,
  BOOLEAN,
  checked,
  checkedAsync,
  expecting,
  FUNCTION,
  NUMBER,
  numberFrom,
  OBJECT,
  oneOf,
  oneOrMore,
  optionsOf,
  STRING,
} from "./support/arguments.js";
import { DEFAULT_LIMITS } from "./support/limits.js";
import { isSource } from "./support/source.js";
import { validate as check, validateSync as checkSync, type ValidateOptions } from "./validate/index.js";

export type { ConvertedFile, ConvertOptions, ConvertResult, InputFormat, OutputFormat } from "./convert/index.js";
export type {
  Bump,
  Change,
  ChangeId,
  DiffOptions,
  DiffResult,
  ModelVerdict,
  NamespacePair,
  Verdict,
} from "./diff/index.js";
export type {
  AdapterBinding,
  BindingsFile,
  GenerateOptions,
  MappingOptions,
  PropertyBinding,
  TypeBinding,
} from "./generate/index.js";
export type { ExtendedFile, InferOptions, InferReport, InferResult, InferStyle } from "./infer/index.js";
export type { FromJsonOptions, FromJsonRecordsOptions, Json, ToJsonOptions } from "./json/index.js";
export type { LoadSchemaOptions, SchemaRequest, SchemaResolver } from "./load/index.js";
export type { LoadSchemaSyncOptions } from "./load/sync.js";
export type {
  DerivePlanOptions,
  DroppedValue,
  MigrateOptions,
  MigrationChange,
  MigrationGuess,
  MigrationResult,
  Plan,
  PlanQuestion,
  PlanStep,
} from "./migrate/index.js";
export type { Cure, MemberOutline, ModelOptions, ObjectModel, PropertyOutline, TypeOutline } from "./model/index.js";
export type {
  BinderModelOptions,
  RelaxChoiceOptions,
  RelaxChoiceResult,
  RelaxedFile,
  RelaxedPlace,
  RelaxReport,
} from "./relax/index.js";
export type { Schema } from "./schema/index.js";
export type { Diagnostic, Location } from "./support/diagnostic.js";
export { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./support/errors.js";
export type { Limits } from "./support/limits.js";
export type { QName } from "./support/qname.js";
export type { Source } from "./support/source.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "./validate/index.js";
export type { SchemaFile } from "./xsd/write/index.js";

const isPathOrSource = (value: unknown): boolean => typeof value === "string" || isSource(value);
const isBlocking = (value: unknown): boolean => isSource(value) && !("stream" in value);

const SCHEMA = expecting("a schema", isSchema, "get one with `await loadSchema(path)`");
const SOURCE = expecting("{ path }, { text }, { bytes } or { stream }", isSource);
const INPUT = expecting("a path, or { path }, { text }, { bytes } or { stream }", isPathOrSource);
const BLOCKING_INPUT = expecting(
  "a path, or { path }, { text } or { bytes }",
  (value) => typeof value === "string" || isBlocking(value),
  "only loadSchema takes a stream",
);
const BLOCKING_DOCUMENT = expecting(
  "a string, bytes, or { path }, { text } or { bytes }",
  (value) => typeof value === "string" || ArrayBuffer.isView(value) || isBlocking(value),
  "only validate takes a stream",
);
const SCHEMA_OR_INPUTS: ArgumentCheck = (value, name) => isSchema(value) || oneOrMore(INPUT)(value, name);
const STRINGS = arrayOf(STRING);

const limits = optionsOf(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((limit) => [limit, numberFrom(0)])));
const signal = expecting("an AbortSignal", (value) => typeof (value as AbortSignal).throwIfAborted === "function");

const loadExternal = expecting("true, false or a function", (value) => ["boolean", "function"].includes(typeof value));

const namespaces: ArgumentCheck = (value, name) => {
  OBJECT(value, name);
  for (const [old, next] of Object.entries(value as object)) STRING(next, `${name}[${JSON.stringify(old)}]`);
};

const READING = { limits, loadExternal, signal };
const LOADING = { ...READING, catalogs: STRINGS, resolver: FUNCTION, lenient: BOOLEAN, onWarning: FUNCTION };
const DOCUMENT_FORM = { xinclude: BOOLEAN, fragments: BOOLEAN };
const VALIDATING: Record<keyof ValidateOptions, ArgumentCheck> = {
  ...READING,
  ...DOCUMENT_FORM,
  maxErrors: numberFrom(0),
  chooseSchema: FUNCTION,
  onBytes: FUNCTION,
  onElement: FUNCTION,
};

export const loadSchema = checkedAsync(load, {
  sources: oneOrMore(INPUT),
  options: optionsOf<LoadSchemaOptions>(LOADING),
});

export const loadSchemaSync = checked(loadSync, { sources: oneOrMore(BLOCKING_INPUT), options: optionsOf(LOADING) });

export const validate = checkedAsync(check, { schema: SCHEMA, source: SOURCE, options: optionsOf(VALIDATING) });

export const validateSync = checked(checkSync, {
  schema: SCHEMA,
  input: BLOCKING_DOCUMENT,
  options: optionsOf({ ...VALIDATING, name: STRING }),
});

export const infer = checkedAsync(inferSchema, {
  samples: oneOrMore(INPUT),
  options: optionsOf<InferOptions>({
    ...READING,
    ...DOCUMENT_FORM,
    style: oneOf(STYLES),
    datatypes: BOOLEAN,
    enums: NUMBER,
    tolerate: NUMBER,
    explain: BOOLEAN,
    keys: BOOLEAN,
    types: expecting(
      "an object of type names",
      (value) =>
        Object(value) === value &&
        !Array.isArray(value) &&
        Object.values(value as object).every((type) => typeof type === "string"),
    ),
    optional: STRINGS,
    repeat: STRINGS,
    enum: STRINGS,
    open: STRINGS,
    extend: INPUT,
    fileName: STRING,
    mayWrite: FUNCTION,
    profiles: arrayOf(INPUT),
    exclude: STRINGS,
    keepGoing: BOOLEAN,
    jobs: NUMBER,
    catalogs: STRINGS,
    onProgress: FUNCTION,
  }),
});

export const relaxChoice = checkedAsync(relax, {
  input: SCHEMA_OR_INPUTS,
  options: optionsOf<RelaxChoiceOptions>({
    ...LOADING,
    single: STRINGS,
    only: STRINGS,
    keep: STRINGS,
    flatten: BOOLEAN,
    allowClashes: BOOLEAN,
    outputFile: STRING,
    for: oneOf(["xjc", "dotnet"]),
    jakarta: BOOLEAN,
    keepOrder: BOOLEAN,
    samples: arrayOf(INPUT),
  }),
});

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

export const convert = checkedAsync(convertSchema, {
  inputs: oneOrMore(INPUT),
  options: optionsOf<ConvertOptions>({
    ...READING,
    from: STRING,
    to: STRING,
    fileName: STRING,
    input: OBJECT,
    output: OBJECT,
    exclude: STRINGS,
    catalogs: STRINGS,
    resolver: FUNCTION,
    lenient: BOOLEAN,
  }),
});
