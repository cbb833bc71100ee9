export type { Diagnostic, Limits, Location, QName, Source } from "./support/index.js";
export { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./support/index.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "./validate/index.js";
export { validate, validateSync } from "./validate/index.js";
