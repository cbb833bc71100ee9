// The public library, which src/index.ts (Node) and src/browser.ts export once they have installed their Host.
// Each function is a command's own, with a check of its arguments in front.
export type { ConvertedFile, ConvertOptions, ConvertResult, InputFormat, OutputFormat } from "../convert/index.js";
export type {
  Bump,
  Change,
  ChangeId,
  DiffOptions,
  DiffResult,
  ModelVerdict,
  NamespacePair,
  Verdict,
} from "../diff/index.js";
export type { PageOptions } from "../explore/index.js";
export type {
  AdapterBinding,
  BindingsFile,
  GenerateOptions,
  MappingOptions,
  PropertyBinding,
  TypeBinding,
} from "../generate/index.js";
export type { ExtendedFile, InferOptions, InferReport, InferResult, InferStyle } from "../infer/index.js";
export type { FromJsonOptions, FromJsonRecordsOptions, Json, ToJsonOptions } from "../json/index.js";
export type { DoctypeOptions } from "../load/doctype.js";
export type { LoadSchemaOptions, SchemaRequest, SchemaResolver } from "../load/index.js";
export type { LoadSchemaSyncOptions } from "../load/sync.js";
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
} from "../migrate/index.js";
export type {
  AlternativeOutline,
  Cure,
  MemberOutline,
  ModelOptions,
  ObjectModel,
  PropertyOutline,
  TypeOutline,
} from "../model/index.js";
export type {
  BinderModelOptions,
  RelaxChoiceOptions,
  RelaxChoiceResult,
  RelaxedFile,
  RelaxedPlace,
  RelaxReport,
} from "../relax/index.js";
export type {
  CoverageShare,
  FaultKind,
  SampleCoverage,
  SampleDocument,
  SampleFault,
  SampleOptions,
  SampleResult,
} from "../sample/index.js";
export type { Schema } from "../schema/index.js";
export type { Diagnostic, Location } from "../support/diagnostic.js";
export { DocumentError, FileError, SampleError, SchemaError, UsageError, XmlkitError } from "../support/errors.js";
export type { Limits } from "../support/limits.js";
export type { QName } from "../support/qname.js";
export type { Source } from "../support/source.js";
export type { SchemaHint, ValidateOptions, ValidationResult } from "../validate/index.js";
export type { SchemaFile } from "../xsd/write/index.js";
export * from "./bindings.js";
export * from "./samples.js";
export * from "./schemas.js";
export * from "./validate.js";
export * from "./versions.js";
