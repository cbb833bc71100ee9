import type { Diagnostic } from "../../support/diagnostic.js";
import { DocumentError, FileError } from "../../support/errors.js";
import type { Source } from "../../support/source.js";
import type { WorkQueue } from "../../support/work-queue.js";
import { type Checker, compile, type EngineOptions } from "./engine.js";
import { type Finding, findingOf } from "./result.js";

export interface JobSetup {
  readonly documents: readonly Source[];
  /** With none, each document's own hints are followed. */
  readonly schemas: readonly Source[];
  readonly options: EngineOptions;
}

export interface JobResult {
  readonly warnings: readonly Diagnostic[];
  /** By the document's place in the input. */
  readonly results: ReadonlyMap<number, Finding>;
}

/** Finds something to say of each document. */
export interface Judge {
  readonly warnings: readonly Diagnostic[];
  judge(source: Source, onBytes: (count: number) => void): Promise<Finding>;
  close(): void;
}

/** One thread's share: it compiles once, then takes documents until none is left. */
export async function validationJob({ documents, schemas, options }: JobSetup, queue: WorkQueue): Promise<JobResult> {
  const judge: Judge =
    schemas.length > 0
      ? fixedJudge(await compile(schemas, options))
      : new (await import("./hinted-judge.js")).HintedJudge(options);
  const results = new Map<number, Finding>();
  const onBytes = (count: number): void => queue.advance(0, count);
  try {
    for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
      try {
        results.set(item, await judge.judge(documents[item], onBytes));
      } catch (error) {
        results.set(item, asFinding(error));
      }
      queue.advance(1, 0);
    }
    return { warnings: judge.warnings, results };
  } finally {
    judge.close();
  }
}

function fixedJudge(checker: Checker): Judge {
  return {
    warnings: checker.warnings,
    judge: (source, onBytes) => checker.check(source, onBytes).then(findingOf),
    close: () => checker.close?.(),
  };
}

/** One bad file does not stop the rest. */
function asFinding(error: unknown): Finding {
  if (error instanceof DocumentError) return { outcome: "invalid", diagnostics: error.diagnostics };
  if (error instanceof FileError) return { outcome: "unreadable", diagnostics: error.diagnostics };
  throw error;
}
