export type { Schema } from "./schema/index.js";
export type { Diagnostic, Limits, Location, QName, Source } from "./support/index.js";
export { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./support/index.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "./validate/index.js";
export { validate, validateSync } from "./validate/index.js";
export type { LoadSchemaOptions, LoadSchemaSyncOptions, SchemaRequest, SchemaResolver } from "./xsd/index.js";
export { loadSchema, loadSchemaSync } from "./xsd/index.js";
