// `migrate`: carries documents from one version of a schema to the next. migration.ts runs these steps, in order:
//
//   plan/                  reads a plan, and checks it against both schemas before any document is read
//   assess.ts              validates a document, and keeps what the old schema says of each element
//   input-and-result.ts    parses the document into the tree that document/ describes
//   steps/                 changes the namespaces, and runs the plan's steps
//   fit/                   makes the changes that follow from the schemas, by the matches of ../pairing
//   ../xml/edit            prints the result, which assess.ts then validates against the new schema
//
// journal.ts records the changes, losses and problems on the way. derive/ writes a first plan from the two schemas.

import type { Schema } from "../schema/index.js";
import { DocumentError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { decodeText } from "../xml/decode.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { encodeUtf8 } from "../xml/utf8.js";
import { Migration, type MigrationReport } from "./migration.js";
import type { Plan } from "./plan/format.js";
import { readPlan } from "./plan/read-plan.js";
import { readStored } from "./stored-document.js";

export { derivePlan } from "./derive/derive-plan.js";
export type { DroppedValue, MigrationChange } from "./journal.js";
export type { Plan, PlanQuestion, PlanStep } from "./plan/format.js";

export interface MigrateOptions {
  /** A plan, or where to read one. Whatever it leaves out is derived. */
  readonly plan?: Plan | Source;
  /** Drops what the new schema has no place for, and lists it. */
  readonly allowLoss?: boolean;
  readonly limits?: Partial<Limits>;
  readonly loadExternal?: boolean;
  /** Aborting it rejects the call with the signal's reason. It is not heard while the document's tree is being edited. */
  readonly signal?: AbortSignal;
}

export interface MigrationResult extends MigrationReport {
  /** The document under the new schema. Both are absent unless the outcome is "migrated" or "unchanged". */
  readonly text?: string;
  /** In the input's own encoding, and packed if that was. */
  readonly bytes?: Uint8Array;
}

/** The last migration from each schema, since a program mostly calls with the same plan again and again. */
const recent = new WeakMap<Schema, { readonly to: Schema; readonly key: string; readonly migration: Migration }>();

/** Rejects with UsageError where the plan is wrong, and with FileError where a source cannot be read. */
export async function migrate(
  oldSchema: Schema,
  newSchema: Schema,
  source: Source,
  options: MigrateOptions = {},
): Promise<MigrationResult> {
  const limits = withDefaultLimits(options.limits);
  const migration = await migrationOf(oldSchema, newSchema, options, limits);
  const file = sourceName(source);
  try {
    const { stored, content, pack } = await readStored(source, limits, options.signal);
    const { report, edit } = migration.migrate(content, file);
    await takeTurn(options.signal);
    if (edit) return { ...report, text: edit.text, bytes: await pack(edit.bytes) };
    if (report.outcome !== "unchanged") return report;
    return {
      ...report,
      text: decodeText(content, file).text,
      bytes: typeof stored === "string" ? encodeUtf8(stored) : stored,
    };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { file, outcome: "invalid", changes: [], dropped: [], diagnostics: error.diagnostics };
  }
}

async function migrationOf(
  from: Schema,
  to: Schema,
  { plan, allowLoss = false, loadExternal, signal }: MigrateOptions,
  limits: Limits,
): Promise<Migration> {
  const isSource = typeof plan === "object" && ["path", "text", "bytes", "stream"].some((field) => field in plan);
  const name = isSource ? sourceName(plan as Source) : "<plan>";
  const content = isSource ? await readWhole(plan as Source, limits, signal) : JSON.stringify(plan, undefined, 2);
  const key = JSON.stringify([typeof content === "object" ? content.join() : content, allowLoss, loadExternal, limits]);
  const known = recent.get(from);
  if (known?.to === to && known.key === key) return known.migration;
  const steps = plan === undefined ? [] : readPlan(content, name);
  const migration = new Migration(from, to, steps, {
    allowLoss,
    limits,
    loadEntity: loadExternal ? localEntityLoader() : undefined,
  });
  recent.set(from, { to, key, migration });
  return migration;
}
