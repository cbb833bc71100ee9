// The streaming validator: the one place that knows what a document means under a schema.
//
//   validate.ts, series.ts   the library's calls, and their wiring to the XML reader
//   validator.ts             takes the reader's events, with a file beside it for each kind of check
//   compiled-schema.ts       what is worked out once for each schema
//   assertions.ts            XSD 1.1: the trees that assertions are evaluated on; alternatives.ts picks types
//   listener.ts              what others can learn of a document: each declaration, type and value
//   rules.ts, grammars.ts    what a validator of any language looks like, and which one a grammar gets
//   dtd/, relaxng/           the validators for DTDs and for RELAX NG
//   files/                   many documents at once, and documents that name their own schemas
export { compiledSchemaFor } from "./compiled-schema.js";
export { localAttribute, localElement } from "./consistency.js";
export { exactSeries } from "./grammars.js";
export type { ElementAssessment, ValidationListener } from "./listener.js";
export { pathStep } from "./open-elements.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "./options.js";
export { resultOfFailure, ValidationSeries } from "./series.js";
export { validate, validateSync, withoutVerdict } from "./validate.js";
