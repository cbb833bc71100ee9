// Shares documents between threads, and puts their results back in the order given.
import type { Diagnostic } from "../../support/diagnostic.js";
import { host, isFile } from "../../support/host.js";
import { sourceName } from "../../support/source.js";
import type { Progress, WorkQueue } from "../../support/work-queue.js";
import { type Engine, nativeEngine } from "./engine.js";
import { type ValidationSetup, validationJob } from "./job.js";
import type { FileResult } from "./result.js";

interface FilesOptions extends ValidationSetup {
  /** Workers have only the native engine. */
  readonly engine: Engine;
  /** The size of all documents together, which decides how many threads pay. */
  readonly bytes: number;
  readonly jobs?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Gives a result for each document, in the order given whatever the number of threads, and the schemas' warnings.
 * Rejects with SchemaError where the given schemas do not compile.
 */
export async function validateFiles(
  run: FilesOptions,
): Promise<{ readonly files: readonly FileResult[]; readonly warnings: readonly Diagnostic[] }> {
  const { documents, schemas, options, engine, jobs, onProgress } = run;
  const setup = { documents, schemas, options };
  const items = documents.length;
  const bytes = engine === nativeEngine && canShare(setup) ? run.bytes : 0;
  const job = (_: ValidationSetup, queue: WorkQueue) => validationJob(setup, queue, engine);
  const shares = await host.runJob({ name: "validate", job, setup, items, bytes, jobs, onProgress });
  const files = new Array<FileResult>(items);
  for (const { results } of shares) {
    results.forEach(({ outcome, diagnostics, truncated, spooled }, item) => {
      files[item] = { file: sourceName(documents[item]), outcome, diagnostics, truncated, spooled };
    });
  }
  return { files: schemas.length > 0 ? files : withoutRepeats(files), warnings: shares[0].warnings };
}

/** A stream cannot cross threads, and each thread reads the schemas for itself, which a pipe does not allow. */
function canShare({ documents, schemas, options }: ValidationSetup): boolean {
  return (
    documents.every((source) => !("stream" in source)) &&
    schemas.every((source) => "path" in source && isFile(source.path)) &&
    options.catalogs.every(isFile)
  );
}

/** What is wrong in a hinted schema is said once, with the first document that names it. */
function withoutRepeats(files: readonly FileResult[]): FileResult[] {
  const said = new Set<string>();
  const isNew = ({ file, line, column, message }: Diagnostic): boolean => {
    const key = `${file}:${line}:${column}:${message}`;
    if (said.has(key)) return false;
    said.add(key);
    return true;
  };
  return files.map((result) => {
    const aboutDocument = ({ file, severity }: Diagnostic): boolean =>
      file === result.file || (severity === "error" && result.outcome !== "bad-schema");
    return { ...result, diagnostics: result.diagnostics.filter((found) => aboutDocument(found) || isNew(found)) };
  });
}
