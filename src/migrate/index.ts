// `migrate`: carries documents from one version of a schema to the next. migration.ts runs these steps, in order:
//
//   pair-versions.ts       pairs the two schemas and their namespaces
//   plan/                  reads a plan, and checks it against both schemas before any document is read
//   assess.ts              validates a document, and keeps what the old schema says of each element
//   input-and-result.ts    parses the document into the tree that document/ describes
//   steps/                 changes the namespaces, and runs the plan's steps
//   fit/                   makes the changes that follow from the schemas, by the matches of ../pairing
//   ../xml/edit            prints the result, which assess.ts then validates against the new schema
//
// journal.ts records the changes, guesses, losses and problems on the way, as findings.ts holds them. Around all that:
//
//   route.ts               takes a document through several versions, a migration for each hop
//   xpath/                 evaluates the XPath of a plan, and is loaded only for a plan that has some
//   stream/                takes a large document in batches, within the memory that budgets.ts allows
//   reverse/               turns a plan around
//   derive/                writes a first plan from the two schemas

import type { StatedNamespaces } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { concatenate } from "../support/bytes.js";
import { DocumentError } from "../support/errors.js";
import { host } from "../support/host.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readAsStored, readWhole, type Source, sourceName } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { decodeText } from "../xml/decode.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { encodeUtf8 } from "../xml/utf8.js";
import { BudgetError } from "./budgets.js";
import { type MigrationReport, unfinishedReport } from "./findings.js";
import type { Plan } from "./plan/format.js";
import { loadPlan } from "./plan/read-plan.js";
import { MigrationRoute } from "./route.js";
import { contentOf, memoryStore, openDocument } from "./stored-document.js";

export { type DerivePlanOptions, derivePlan } from "./derive/derive-plan.js";
export type { DroppedValue, MigrationChange, MigrationGuess } from "./findings.js";
export type { Plan, PlanQuestion, PlanStep } from "./plan/format.js";

export interface MigrateOptions {
  /** A plan, or where to read one. Whatever it leaves out is derived. With `via`, a list of one for each hop. */
  readonly plan?: Plan | Source | readonly (Plan | Source)[];
  /** The new namespace for each of these old ones, whatever the schemas or the plan say. */
  readonly namespaces?: StatedNamespaces;
  /** The versions between the two schemas, oldest first. A document starts from the newest one that accepts it. */
  readonly via?: readonly Schema[];
  /** Goes from the new schema to the old, by the inverse of the plan. */
  readonly reverse?: boolean;
  /** If false, a change that would be a guess refuses the document. */
  readonly guess?: boolean;
  /** Lets what a document leaves out take the new schema's defaults, instead of writing the old ones in. */
  readonly newDefaults?: boolean;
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

/** The last route from each schema, since a program mostly calls with the same plan again and again. */
const recent = new WeakMap<
  Schema,
  { readonly versions: readonly Schema[]; readonly key: string; readonly route: MigrationRoute }
>();

/** Rejects with UsageError where the plan is wrong, and with FileError where a source cannot be read. */
export async function migrate(
  oldSchema: Schema,
  newSchema: Schema,
  source: Source,
  options: MigrateOptions = {},
): Promise<MigrationResult> {
  const { signal, via = [] } = options;
  const storage = { limits: withDefaultLimits(options.limits), signal, newStore: memoryStore };
  const route = await routeOf([oldSchema, ...via, newSchema], options, storage.limits);
  const file = sourceName(source);
  try {
    const input = await openDocument(source, storage);
    const { report, edit, large } = await route.migrate(input, storage);
    await takeTurn(signal);
    const pack = (bytes: Uint8Array) => (input.isPacked ? host.gzip(bytes) : bytes);
    if (edit) return { ...report, text: edit.text, bytes: await pack(edit.bytes) };
    if (large) {
      const bytes = concatenate([...large.store.chunks()]);
      return { ...report, text: decodeText(await contentOf(large, storage), file).text, bytes: await pack(bytes) };
    }
    if (report.outcome !== "unchanged") return report;
    const stored = input.kind === "small" ? input.stored : await readAsStored(input.open(), signal);
    const { text } = decodeText(await contentOf(input, storage), file);
    return { ...report, text, bytes: typeof stored === "string" ? encodeUtf8(stored) : stored };
  } catch (error) {
    if (error instanceof BudgetError)
      return { ...unfinishedReport(file, "refused", error.diagnostics), checked: false };
    if (!(error instanceof DocumentError)) throw error;
    return unfinishedReport(file, "invalid", error.diagnostics);
  }
}

async function routeOf(versions: readonly Schema[], options: MigrateOptions, limits: Limits): Promise<MigrationRoute> {
  const { allowLoss = false, guess = true, newDefaults = false, reverse = false, loadExternal, signal } = options;
  const plans = await Promise.all(
    [options.plan ?? []].flat().map(async (plan) => {
      const isSource = ["path", "text", "bytes", "stream"].some((field) => field in plan);
      if (!isSource) return { name: "<plan>", content: JSON.stringify(plan, undefined, 2) };
      return { name: sourceName(plan as Source), content: await readWhole(plan as Source, limits, signal) };
    }),
  );
  const settings = { allowLoss, guess, newDefaults, limits, namespaces: options.namespaces };
  const key = JSON.stringify([plans.map(({ content }) => content.toString()), settings, reverse, loadExternal]);
  const known = recent.get(versions[0]);
  if (
    known?.key === key &&
    known.versions.length === versions.length &&
    known.versions.every((each, i) => each === versions[i])
  )
    return known.route;
  const loadEntity = loadExternal ? localEntityLoader() : undefined;
  const steps = [];
  for (const { content, name } of plans) steps.push(await loadPlan(content, name));
  const route = new MigrationRoute(versions, steps, { ...settings, loadEntity }, reverse);
  recent.set(versions[0], { versions, key, route });
  return route;
}
