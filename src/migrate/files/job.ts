// One thread's share of many documents. Each is read, migrated and written before the next is taken.

import type { Schema } from "../../schema/index.js";
import { writeFilesAtomically } from "../../support/atomic-write.js";
import { DocumentError, FileError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import { signalsReleased } from "../../support/signals.js";
import { type Source, sourceName } from "../../support/source.js";
import type { WorkQueue } from "../../support/work-queue.js";
import { readingOptions } from "../../validate/files/reading.js";
import { loadSchema } from "../../xsd/index.js";
import { type Migrated, Migration, type MigrationReport } from "../migration.js";
import { readPlan } from "../plan/read-plan.js";
import { readStored } from "./read-input.js";

/** Plain data, since it crosses threads. */
export interface JobSetup {
  readonly documents: readonly Source[];
  /** Where each result goes. Without them, nothing is written. */
  readonly outputs: readonly string[] | undefined;
  readonly inPlace: boolean;
  readonly schemas: readonly [string, string];
  readonly plan: { readonly file: string; readonly content: Uint8Array | string } | undefined;
  readonly allowLoss: boolean;
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  readonly loadExternal: boolean;
}

export interface FileReport extends Omit<MigrationReport, "outcome"> {
  /** "failed" could not be read or written. */
  readonly outcome: MigrationReport["outcome"] | "failed";
  readonly output?: string;
}

/** Takes each document that is now valid, as it is to be stored. */
export type ResultSink = (
  item: number,
  stored: Uint8Array | string,
  edit: Migrated["edit"],
  original: Uint8Array | string,
) => void | Promise<void>;

const LISTEN_MS = 50;

export function migrationFor(from: Schema, to: Schema, setup: JobSetup): Migration {
  const { plan, allowLoss, limits } = setup;
  const steps = plan ? readPlan(plan.content, plan.file) : [];
  return new Migration(from, to, steps, { allowLoss, limits, loadEntity: readingOptions(setup).loadEntity });
}

/** The job of a worker, which has to load the schemas for itself. */
export async function migrationJob(setup: JobSetup, queue: WorkQueue): Promise<Map<number, FileReport>> {
  const { schemas, catalogs, limits, loadExternal } = setup;
  const [from, to] = await Promise.all(schemas.map((path) => loadSchema(path, { catalogs, limits, loadExternal })));
  return migrateShare(migrationFor(from, to, setup), setup, queue);
}

export async function migrateShare(
  migration: Migration,
  setup: JobSetup,
  queue: WorkQueue,
  onResult?: ResultSink,
  beforeLoss?: (report: MigrationReport) => Promise<void>,
): Promise<Map<number, FileReport>> {
  const reports = new Map<number, FileReport>();
  let due = 0;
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
      const result = edit ? pack(edit.bytes) : stored;
      if (beforeLoss && report.dropped.length > 0) await beforeLoss(report);
      if (output !== undefined) writeFilesAtomically([{ path: output, content: result }]);
      if (isValid && onResult) await onResult(item, result, edit, content);
      // A value is a slice of its document's text, and would keep all of that in memory.
      const kept = report.dropped.length + report.diagnostics.length > 0 ? structuredClone(report) : report;
      // Neighbours mostly have the same changes, and then share one list.
      if (!areSame(changes, kept.changes)) changes = kept.changes;
      reports.set(item, output === undefined ? { ...kept, changes } : { ...kept, changes, output });
    } catch (error) {
      // One bad file does not stop the rest.
      if (!(error instanceof DocumentError || error instanceof FileError)) throw error;
      const outcome = error instanceof FileError ? "failed" : "invalid";
      reports.set(item, { file, outcome, changes: [], dropped: [], diagnostics: error.diagnostics });
    }
    queue.advance(1, size);
    // Reads and writes block, so this loop would otherwise never hear Ctrl-C.
    if (performance.now() < due) continue;
    await signalsReleased();
    due = performance.now() + LISTEN_MS;
  }
  return reports;
}

function areSame(a: FileReport["changes"], b: FileReport["changes"]): boolean {
  return (
    a.length === b.length &&
    a.every(({ description, count }, i) => count === b[i].count && description === b[i].description)
  );
}
