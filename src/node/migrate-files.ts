// The job that each thread runs for `xmlkit migrate`: it reads, migrates and writes one document after another.
import { loadSchema } from "../load/index.js";
import { type Migrated, Migration, type MigrationReport } from "../migrate/migration.js";
import { readPlan } from "../migrate/plan/read-plan.js";
import { readStored } from "../migrate/stored-document.js";
import type { Schema } from "../schema/index.js";
import { DocumentError, FileError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import { type Content, type Source, sourceName } from "../support/source.js";
import type { WorkQueue } from "../support/work-queue.js";
import { catalogEntityLoader } from "../xml/catalog.js";
import { writeFilesAtomically } from "./atomic-write.js";

/** Plain data, since it crosses threads. */
export interface MigrationSetup {
  readonly documents: readonly Source[];
  /** Where each result goes. Without them, nothing is written. */
  readonly outputs: readonly string[] | undefined;
  readonly inPlace: boolean;
  /** The paths of the old and the new schema. */
  readonly schemas: readonly [string, string];
  readonly plan: { readonly file: string; readonly content: Content } | undefined;
  readonly allowLoss: boolean;
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  readonly loadExternal: boolean;
  readonly lenient: boolean;
}

export interface FileReport extends Omit<MigrationReport, "outcome"> {
  /** "failed" is for a file that could not be read or written. */
  readonly outcome: MigrationReport["outcome"] | "failed";
  readonly output?: string;
}

/** Takes each document that is valid under the new schema. `stored` is the result, packed if the input was. */
export type ResultSink = (
  item: number,
  stored: Content,
  edit: Migrated["edit"],
  original: Content,
) => void | Promise<void>;

/** Calls that only the main thread can make, since they print. */
export interface MigrationHooks {
  readonly onResult?: ResultSink;
  /** Called before a result that lacks some of its input's values is written. */
  readonly beforeLoss?: (report: MigrationReport) => Promise<void>;
}

export function migrationFor(from: Schema, to: Schema, setup: MigrationSetup): Migration {
  const { plan, allowLoss, limits, loadExternal, catalogs } = setup;
  const steps = plan ? readPlan(plan.content, plan.file) : [];
  const loadEntity = loadExternal ? catalogEntityLoader(catalogs) : undefined;
  return new Migration(from, to, steps, { allowLoss, limits, loadEntity });
}

/** The job of a worker, which has to load the schemas for itself. */
export async function migrationJob(setup: MigrationSetup, queue: WorkQueue): Promise<Map<number, FileReport>> {
  const { schemas, catalogs, limits, loadExternal, lenient } = setup;
  const [from, to] = await Promise.all(
    schemas.map((path) => loadSchema(path, { catalogs, limits, loadExternal, lenient })),
  );
  return migrateShare(migrationFor(from, to, setup), setup, queue);
}

/** Gives a report for each document that this thread took, by its place in the input. */
export async function migrateShare(
  migration: Migration,
  setup: MigrationSetup,
  queue: WorkQueue,
  { onResult, beforeLoss }: MigrationHooks = {},
): Promise<Map<number, FileReport>> {
  const reports = new Map<number, FileReport>();
  let changes: FileReport["changes"] = [];
  for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
    const file = sourceName(setup.documents[item]);
    let size = 0;
    try {
      const { stored, content, pack } = await readStored(setup.documents[item], setup.limits);
      size = stored.length;
      const { report, edit } = migration.migrate(content, file);
      const isValid = edit !== undefined || report.outcome === "unchanged";
      const output = edit || (isValid && !setup.inPlace) ? setup.outputs?.[item] : undefined;
      const result = edit ? await pack(edit.bytes) : stored;
      if (beforeLoss && report.dropped.length > 0) await beforeLoss(report);
      const warnings = output === undefined ? [] : await writeFilesAtomically([{ path: output, content: result }]);
      if (isValid && onResult) await onResult(item, result, edit, content);
      // A string in the report is a slice of the document's text, and would keep all of that text in memory.
      let kept = report.dropped.length + report.diagnostics.length > 0 ? structuredClone(report) : report;
      if (warnings.length > 0) kept = { ...kept, diagnostics: [...kept.diagnostics, ...warnings] };
      // Neighbouring files mostly have the same changes, and then share one list.
      if (!areSame(changes, kept.changes)) changes = kept.changes;
      reports.set(item, output === undefined ? { ...kept, changes } : { ...kept, changes, output });
    } catch (error) {
      // One bad file does not stop the rest.
      if (!(error instanceof DocumentError || error instanceof FileError)) throw error;
      const outcome = error instanceof FileError ? "failed" : "invalid";
      reports.set(item, { file, outcome, changes: [], dropped: [], diagnostics: error.diagnostics });
    }
    queue.advance(1, size);
  }
  return reports;
}

function areSame(a: FileReport["changes"], b: FileReport["changes"]): boolean {
  return (
    a.length === b.length &&
    a.every(({ description, count }, i) => count === b[i].count && description === b[i].description)
  );
}
