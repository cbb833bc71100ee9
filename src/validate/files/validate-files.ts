import type { Diagnostic } from "../../support/diagnostic.js";
import { statOrNothing } from "../../support/discover.js";
import { runInPool, threadsFor } from "../../support/pool.js";
import { type Source, sourceName } from "../../support/source.js";
import type { Progress } from "../../support/work-queue.js";
import { compile, type EngineOptions } from "./engine.js";
import { type JobSetup, validationJob } from "./job.js";
import type { FileResult } from "./result.js";

export interface FilesOptions extends JobSetup {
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
  const { documents, schemas, options, onProgress } = run;
  const setup = { documents, schemas, options };
  const items = documents.length;
  const useful = await threadsFor(run.bytes, items, run.jobs);
  const threads = useful > 1 && canShare(setup) ? useful : 1;
  const shares = await runInPool({ name: "validate", job: validationJob, setup, items, threads, onProgress });
  const files = new Array<FileResult>(items);
  for (const { results } of shares) {
    results.forEach(({ outcome, diagnostics, truncated }, item) => {
      files[item] = { file: sourceName(documents[item]), outcome, diagnostics, truncated };
    });
  }
  return { files: schemas.length > 0 ? files : withoutRepeats(files), warnings: shares[0].warnings };
}

/** Compiles the schemas and gives their warnings. Rejects with SchemaError. */
export async function checkSchemas(schemas: readonly Source[], options: EngineOptions): Promise<readonly Diagnostic[]> {
  const checker = await compile(schemas, options);
  checker.close?.();
  return checker.warnings;
}

/** A stream cannot cross threads, a pipe can be read only once, and libxmljs2 loads in one thread only. */
function canShare({ documents, schemas, options }: JobSetup): boolean {
  const isFile = (path: string): boolean => statOrNothing(path)?.isFile() === true;
  return (
    options.engine === "native" &&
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
    return !said.has(key) && Boolean(said.add(key));
  };
  return files.map((result) => {
    const aboutDocument = ({ file, severity }: Diagnostic): boolean =>
      file === result.file || (severity === "error" && result.outcome !== "bad-schema");
    return { ...result, diagnostics: result.diagnostics.filter((found) => aboutDocument(found) || isNew(found)) };
  });
}
