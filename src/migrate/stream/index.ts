// Migrates a large document in little memory. Nearly all of such a document is runs of like records, and nearly every
// step stays inside one record. So the records are migrated a batch at a time, by the same code as a small document.
//
//   survey.ts         validates the document, and finds the runs
//                     (shared-children.ts tells it which children no run may hold)
//   outline.ts        makes a small document from a batch and all that lies outside the runs
//   batches.ts        migrates each of those, checks that the batch affected nothing else, and writes the result
//   rename-table.ts   rewrites batches in which only names change, without a tree
//   read-ranges.ts    reads the bytes of the outline and of the batches, and faithfulness.ts checks that they can be kept
//
// The result is then validated as a whole. Where this way fails, the document is migrated in memory, if it fits there.

import type { Schema } from "../../schema/index.js";
import { type Diagnostic, errorAt, startOf } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import { fitsInMemory, requireMemory } from "../budgets.js";
import { Findings, findingsOf, type MigrationReport } from "../findings.js";
import type { Migration } from "../migration.js";
import { invalidUnderBoth, unstable } from "../outcomes.js";
import { allTables } from "../plan/members.js";
import {
  contentOf,
  type LargeDocument,
  type Storage,
  type WrittenDocument,
  writtenDocument,
} from "../stored-document.js";
import { BatchWriter, PartsFailed } from "./batches.js";
import { type Survey, survey } from "./survey.js";

export interface MigratedInParts {
  readonly outcome: MigrationReport["outcome"];
  readonly findings: Findings;
  /** Present where the document has changed. */
  readonly large?: WrittenDocument;
}

/** Rejects with FileError where the migration needs more than memory allows. */
export async function migrateInParts(
  migration: Migration,
  document: LargeDocument,
  storage: Storage,
): Promise<MigratedInParts> {
  const surveyed = await survey(migration, document, storage);
  const underNew = await migration.underNew.assessSource(document.open(), hasWildcards(migration.to));
  const isValidAlready = underNew.errors.length === 0;
  if (surveyed.errors.length > 0 && !isValidAlready) return invalidUnderBoth(surveyed.errors);
  const mayNeedWork = migration.steps.length > 0 || surveyed.mayUseDefaults || underNew.wildcards > surveyed.wildcards;
  if (surveyed.errors.length > 0 || (isValidAlready && !mayNeedWork))
    return { outcome: "unchanged", findings: new Findings() };
  const attempt = (mayTakeShortcut: boolean) =>
    inBatches(migration, document, { ...surveyed, isValidAlready }, storage, mayTakeShortcut);
  try {
    return (await attempt(true)) ?? ((await attempt(false)) as MigratedInParts);
  } catch (error) {
    if (!(error instanceof PartsFailed)) throw error;
    const { why, refusal } = error;
    if (refusal && (why === undefined || !fitsInMemory(surveyed))) return { outcome: "refused", findings: refusal };
    requireMemory(document.file, surveyed, why ?? "the document has to be held whole");
    return asWhole(migration, document, storage);
  }
}

/** Undefined where the result is not right, and a table of renames may be to blame. */
async function inBatches(
  migration: Migration,
  document: LargeDocument,
  surveyed: Survey & { readonly isValidAlready: boolean },
  storage: Storage,
  mayTakeShortcut: boolean,
): Promise<MigratedInParts | undefined> {
  const store = storage.newStore();
  const writer = new BatchWriter(migration, document, surveyed, storage, store);
  await writer.write(mayTakeShortcut);
  const result = writtenDocument(document.file, store, writer.form.isText);
  const { errors, wildcards } = await migration.underNew.assessSource(
    result.open(),
    writer.tookShortcut && hasWildcards(migration.to),
  );
  if (writer.tookShortcut && (errors.length > 0 || wildcards > surveyed.wildcards)) return undefined;
  if (errors.length > 0) {
    // Such an error spans records, as a duplicate key or an assertion may. With loss allowed, the whole document might
    // get round it.
    const refusal = migration.settings.allowLoss ? undefined : findingsOf(errors.map(blameResult));
    throw new PartsFailed(
      "a rule of the new schema spans the records, so the migration has to hold all of them",
      refusal,
    );
  }
  const { findings, hasChanged, isUnstable } = writer;
  if (!hasChanged) return { outcome: "unchanged", findings };
  if (isUnstable) {
    const underOld = await migration.underOld.assessSource(result.open());
    if (underOld.errors.length === 0) return unstable(document.file);
  }
  return { outcome: "migrated", findings, large: result };
}

/** Whether some type lets in an element or an attribute through a wildcard. */
const hasWildcards = memoized((schema: Schema): boolean =>
  allTables(schema).some(
    ({ wildcards, type }) => wildcards.length > 0 || (type.kind === "complex" && type.attributeWildcard),
  ),
);

/** The error's own line is one of the result, which nobody gets to see. */
function blameResult({ file, code, message, path }: Diagnostic): Diagnostic {
  const hint = 'correct the document, or add a "map" or "drop" step to the plan';
  return { ...errorAt(startOf(file), code, `the new schema would refuse the result: ${message}`, hint), path };
}

async function asWhole(migration: Migration, document: LargeDocument, storage: Storage): Promise<MigratedInParts> {
  const content = await contentOf(document, storage);
  const { outcome, findings, edit } = migration.migrate(content, document.file);
  if (!edit) return { outcome, findings };
  const store = storage.newStore();
  store.write(edit.bytes);
  return { outcome, findings, large: writtenDocument(document.file, store, typeof content === "string") };
}
