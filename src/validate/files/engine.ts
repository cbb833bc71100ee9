import { loadSchema } from "../../convert/load.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import type { Source } from "../../support/source.js";
import type { ValidationResult } from "../options.js";
import { type HintSink, ValidationSeries } from "../validate.js";
import { readingOptions } from "./reading.js";

export type EngineName = "native" | "libxml2";

/** Plain data, since it crosses threads. */
export interface EngineOptions {
  readonly engine: EngineName;
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  /** For each document. */
  readonly maxErrors: number;
  readonly loadExternal: boolean;
}

/** A set of schemas that one engine has compiled. */
export interface Checker {
  readonly warnings: readonly Diagnostic[];
  /** Rejects with FileError where the document cannot be read. */
  check(source: Source, onBytes?: (count: number) => void): Promise<ValidationResult>;
  close?(): void;
}

/** Rejects with SchemaError where the schemas do not compile. Only the native engine calls `onHints`. */
export async function compile(
  schemas: readonly Source[],
  options: EngineOptions,
  onHints?: HintSink,
): Promise<Checker> {
  if (options.engine === "libxml2") return (await import("../libxml2/index.js")).compileWithLibxml2(schemas, options);
  const { catalogs, limits, maxErrors } = options;
  const loadExternal = readingOptions(options).loadEntity;
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
  const schema = await loadSchema(schemas, { catalogs, limits, loadExternal: options.loadExternal, onWarning });
  const series = new ValidationSeries(schema, { maxErrors, limits, loadExternal }, onHints);
  return { warnings, check: (source, onBytes) => series.validate(source, onBytes) };
}
