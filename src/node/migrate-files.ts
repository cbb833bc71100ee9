// The job that each thread runs for `xmlkit migrate`: it reads, migrates and writes one document after another.
import { type LoadSchemaOptions, loadComponents } from "../load/index.js";
import { type MigrationReport, unfinishedReport } from "../migrate/findings.js";
import { loadPlan } from "../migrate/plan/read-plan.js";
import { MigrationRoute, type RouteResult } from "../migrate/route.js";
import { openDocument, type Storage, type StoredDocument } from "../migrate/stored-document.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError, FileError } from "../support/errors.js";
import { host } from "../support/host.js";
import type { Limits } from "../support/limits.js";
import { type Content, type Source, sourceName, storedChunks } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import type { WorkQueue } from "../support/work-queue.js";
import { catalogEntityLoader } from "../xml/catalog.js";
import { encodeUtf8 } from "../xml/utf8.js";
import { writeFileInPieces, writeFilesAtomically } from "./atomic-write.js";
import { ScratchFiles } from "./scratch-files.js";

/** Plain data, since it crosses threads. */
export interface MigrationSetup {
  readonly documents: readonly Source[];
  /** Where each result goes. Without them, nothing is written. */
  readonly outputs: readonly string[] | undefined;
  readonly inPlace: boolean;
  /** The paths of the versions of the schema, oldest first. */
  readonly schemas: readonly string[];
  /** One for each hop, or none. */
  readonly plans: readonly { readonly file: string; readonly content: Content }[];
  readonly namespaces: Readonly<Record<string, string>>;
  readonly reverse: boolean;
  readonly guess: boolean;
  readonly newDefaults: boolean;
  readonly allowLoss: boolean;
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  readonly loadExternal: boolean;
  readonly lenient: boolean;
  readonly xsdVersion: LoadSchemaOptions["xsdVersion"];
}

export interface FileReport extends Omit<MigrationReport, "outcome"> {
  /** "failed" is for a file that could not be read, checked or written. */
  readonly outcome: MigrationReport["outcome"] | "failed";
  readonly output?: string;
}

/** A document that is valid under the new schema. A large one can be read only until the next document is begun. */
export interface FinishedDocument extends RouteResult {
  readonly input: StoredDocument;
  readonly storage: Storage;
  /** The result in chunks, packed if the input was. */
  readonly stored: Iterable<Content>;
}

export type ResultSink = (item: number, finished: FinishedDocument) => void | Promise<void>;

/** Calls that only the main thread can make, since they print. */
export interface MigrationHooks {
  readonly onResult?: ResultSink;
  /** Called before a result that lacks some of its input's values is written. */
  readonly beforeLoss?: (report: MigrationReport) => Promise<void>;
}

export async function migrationFor(versions: readonly Schema[], setup: MigrationSetup): Promise<MigrationRoute> {
  const { plans, namespaces, allowLoss, guess, newDefaults, reverse, limits, loadExternal, catalogs } = setup;
  const steps = [];
  for (const { content, file } of plans) steps.push(await loadPlan(content, file));
  const loadEntity = loadExternal ? catalogEntityLoader(catalogs) : undefined;
  return new MigrationRoute(
    versions,
    steps,
    { namespaces, allowLoss, guess, newDefaults, limits, loadEntity, inPlace: setup.inPlace },
    reverse,
  );
}

/** The job of a worker, which has to load the schemas for itself. */
export async function migrationJob(setup: MigrationSetup, queue: WorkQueue): Promise<Map<number, FileReport>> {
  const { schemas, catalogs, limits, loadExternal, lenient, xsdVersion } = setup;
  const versions = await Promise.all(
    schemas.map((path) => loadComponents(path, { catalogs, limits, loadExternal, lenient, xsdVersion })),
  );
  return migrateShare(await migrationFor(versions, setup), setup, queue);
}

/** Gives a report for each document that this thread took, by its place in the input. */
export async function migrateShare(
  route: MigrationRoute,
  setup: MigrationSetup,
  queue: WorkQueue,
  { onResult, beforeLoss }: MigrationHooks = {},
): Promise<Map<number, FileReport>> {
  const reports = new Map<number, FileReport>();
  const scratch = new ScratchFiles();
  const storage = { limits: setup.limits, newStore: () => scratch.open() };
  let changes: FileReport["changes"] = [];
  for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
    const file = sourceName(setup.documents[item]);
    let size = 0;
    try {
      const input = await openDocument(setup.documents[item], storage);
      size = input.kind === "small" ? input.stored.length : (host.stat(file)?.size ?? 0);
      const result = await route.migrate(input, storage);
      const { report } = result;
      const isValid = report.outcome === "migrated" || report.outcome === "unchanged";
      const output = report.outcome === "migrated" || (isValid && !setup.inPlace) ? setup.outputs?.[item] : undefined;
      const stored = output !== undefined || (isValid && onResult) ? await storedResult(input, result, storage) : [];
      if (beforeLoss && report.dropped.length > 0) await beforeLoss(report);
      const warnings = output === undefined ? [] : await writeResult(output, input, stored);
      if (isValid && onResult) await onResult(item, { ...result, input, storage, stored });
      // A string in the report is a slice of the document's text, and would keep all of that text in memory.
      const holdsText = input.kind === "small" && report.dropped.length + report.diagnostics.length > 0;
      let kept = fileReportOf(holdsText ? structuredClone(report) : report);
      if (warnings.length > 0) kept = { ...kept, diagnostics: [...kept.diagnostics, ...warnings] };
      // Neighbouring files mostly have the same changes, and then share one list.
      if (!areSame(changes, kept.changes)) changes = kept.changes;
      reports.set(item, output === undefined ? { ...kept, changes } : { ...kept, changes, output });
    } catch (error) {
      // One bad file does not stop the rest.
      if (!(error instanceof DocumentError || error instanceof FileError)) throw error;
      reports.set(item, reportOfError(file, error));
    } finally {
      scratch.close();
    }
    queue.advance(1, size);
  }
  return reports;
}

function fileReportOf(report: MigrationReport): FileReport {
  return report.checked === false ? { ...report, outcome: "failed" } : report;
}

function reportOfError(file: string, error: DocumentError | FileError): FileReport {
  const report = unfinishedReport(file, "invalid", error.diagnostics);
  if (error instanceof DocumentError) return fileReportOf(report);
  const wasChecked = error.diagnostics.some(({ code }) => code === "cannot-write");
  return { ...report, outcome: "failed", ...(!wasChecked && { checked: false }) };
}

/** The result in the form in which the input was stored. For a small document, that is one chunk. */
async function storedResult(
  input: StoredDocument,
  { edit, large }: RouteResult,
  storage: Storage,
): Promise<Iterable<Content>> {
  if (edit) return [input.isPacked ? await host.gzip(edit.bytes) : edit.bytes];
  if (input.kind === "small") return [input.stored];
  if (large && !input.isPacked) return large.store.chunks();
  const store = storage.newStore();
  const chunks = large ? gzipStream(large.store.chunks()) : storedChunks(input.open());
  for await (const chunk of chunks) store.write(typeof chunk === "string" ? encodeUtf8(chunk) : chunk);
  return store.chunks();
}

/** Gives the warnings of the write. */
function writeResult(path: string, { kind }: StoredDocument, chunks: Iterable<Content>): Promise<Diagnostic[]> {
  if (kind === "small") return writeFilesAtomically(Array.from(chunks, (content) => ({ path, content })));
  return writeFileInPieces(path, async (write) => {
    for (const chunk of chunks) {
      write(chunk);
      await takeTurn();
    }
  });
}

function gzipStream(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const { Readable, pipeline } = process.getBuiltinModule("node:stream");
  // A failure destroys the last stream, and so reaches whoever reads it.
  return pipeline(Readable.from(chunks), process.getBuiltinModule("node:zlib").createGzip(), () => {});
}

function areSame(a: FileReport["changes"], b: FileReport["changes"]): boolean {
  return (
    a.length === b.length &&
    a.every(({ description, count }, i) => count === b[i].count && description === b[i].description)
  );
}
