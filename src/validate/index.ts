// The streaming validator. validator.ts takes the reader's events; plans.ts is what it keeps for each schema.
export type { ElementAssessment, SchemaHint, ValidateOptions, ValidationResult } from "./options.js";
export { EMPTY_SCHEMA, validate, validateSync } from "./validate.js";
