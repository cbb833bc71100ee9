export type { ConvertedFile, ConvertOptions, ConvertResult, InputFormat, OutputFormat } from "./convert/index.js";
export { convert } from "./convert/index.js";
export { loadSchema } from "./convert/load.js";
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
export { diff } from "./diff/index.js";
export type { AdapterBinding, BindingsFile, GenerateOptions, PropertyBinding, TypeBinding } from "./generate/index.js";
export { generate } from "./generate/index.js";
export type { InferOptions, InferResult, InferStyle } from "./infer/index.js";
export { infer } from "./infer/index.js";
export type {
  DroppedValue,
  MigrateOptions,
  MigrationChange,
  MigrationResult,
  Plan,
  PlanQuestion,
  PlanStep,
} from "./migrate/index.js";
export { derivePlan, migrate } from "./migrate/index.js";
export type { Cure, MemberOutline, ModelOptions, ObjectModel, PropertyOutline, TypeOutline } from "./model/index.js";
export { buildModel } from "./model/index.js";
export type { RelaxChoiceOptions, RelaxChoiceResult, RelaxedFile, RelaxedPlace, RelaxReport } from "./relax/index.js";
export { relaxChoice } from "./relax/index.js";
export type { Schema } from "./schema/index.js";
export type { Diagnostic, Location } from "./support/diagnostic.js";
export { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./support/errors.js";
export type { Limits } from "./support/limits.js";
export type { QName } from "./support/qname.js";
export type { Source } from "./support/source.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "./validate/index.js";
export { validate, validateSync } from "./validate/index.js";
export type { LoadSchemaOptions, LoadSchemaSyncOptions, SchemaRequest, SchemaResolver } from "./xsd/index.js";
export { loadSchemaSync } from "./xsd/index.js";
export type { SchemaFile } from "./xsd/write/index.js";
