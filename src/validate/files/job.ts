// The job that each thread runs for `xmlkit validate`.
import type { Diagnostic } from "../../support/diagnostic.js";
import { FileError } from "../../support/errors.js";
import type { Source } from "../../support/source.js";
import type { WorkQueue } from "../../support/work-queue.js";
import { resultOfFailure } from "../series.js";
import { type Checker, type Engine, type EngineOptions, nativeEngine } from "./engine.js";
import { type FileVerdict, verdictOf } from "./result.js";

export interface ValidationSetup {
  readonly documents: readonly Source[];
  /** With none, each document's own hints are followed. */
  readonly schemas: readonly Source[];
  readonly options: EngineOptions;
}

export interface ValidationShare {
  readonly warnings: readonly Diagnostic[];
  /** By the document's place in the input. */
  readonly results: ReadonlyMap<number, FileVerdict>;
}

/** Gives the verdict on each document, under the schemas that were named or under those that it names itself. */
export interface DocumentChecker {
  readonly warnings: readonly Diagnostic[];
  check(source: Source, onBytes: (count: number) => void): Promise<FileVerdict>;
  close(): void;
}

/** Compiles once, then takes documents until none is left. */
export async function validationJob(
  { documents, schemas, options }: ValidationSetup,
  queue: WorkQueue,
  engine: Engine = nativeEngine,
): Promise<ValidationShare> {
  const checker: DocumentChecker =
    schemas.length > 0 || options.doctype
      ? withFixedSchemas(await engine(schemas, options))
      : new (await import("./hinted-checker.js")).HintedChecker(engine, options);
  const results = new Map<number, FileVerdict>();
  const onBytes = (count: number): void => queue.advance(0, count);
  try {
    for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
      try {
        results.set(item, await checker.check(documents[item], onBytes));
      } catch (error) {
        results.set(item, verdictOfFailure(error));
      }
      queue.advance(1, 0);
    }
    return { warnings: checker.warnings, results };
  } finally {
    checker.close();
  }
}

function withFixedSchemas(checker: Checker): DocumentChecker {
  return {
    warnings: checker.warnings,
    check: (source, onBytes) => checker.check(source, onBytes).then(verdictOf),
    close: () => checker.close?.(),
  };
}

/** One bad file does not stop the rest. */
function verdictOfFailure(error: unknown): FileVerdict {
  if (error instanceof FileError) return { outcome: "unreadable", diagnostics: error.diagnostics };
  return verdictOf(resultOfFailure(error));
}
