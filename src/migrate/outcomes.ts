// How the migration of one document between two schemas can end.
import { type Diagnostic, errorAt, startOf, warningAt } from "../support/diagnostic.js";
import type { MigratingDocument } from "./document/index.js";
import { type Findings, findingsOf, type MigrationReport } from "./findings.js";
import type { EditedDocument } from "./input-and-result.js";

export interface Migrated {
  readonly outcome: MigrationReport["outcome"];
  readonly findings: Findings;
  /** Present where the document has changed. */
  readonly edit?: EditedDocument;
  /** For an excerpt: its tree after the edits, and whether a second run would change it again. */
  readonly document?: MigratingDocument;
  readonly isUnstable?: boolean;
}

/** The outcome for a document that neither schema accepts. `errors` are those of the old one. */
export function invalidUnderBoth(errors: readonly Diagnostic[]): Migrated {
  const blameOld = (error: Diagnostic): Diagnostic =>
    error.code.startsWith("cvc-") ? { ...error, message: `not valid under the old schema: ${error.message}` } : error;
  return { outcome: "invalid", findings: findingsOf(errors.map(blameOld)) };
}

const UNSTABLE = "the result is valid under the old schema too, and the plan would change it again on a second run";

/** The outcome for a document that a second run would change again. */
export function unstable(file: string): Migrated {
  const hint = "a step must not produce what a step selects, as a map from a to b and from b to c does";
  return { outcome: "refused", findings: findingsOf([errorAt(startOf(file), "migrate-unstable", UNSTABLE, hint)]) };
}

/**
 * The same for a plan with `set`, where that is no mistake: nothing in a number shows that it has been divided. It is an
 * error only in place, since nobody could tell which files an interrupted run had converted.
 */
export function convertedWithoutTrace(file: string, isInPlace: boolean): Diagnostic {
  const mark = "or let the plan mark the result, as with a new name, version or unit";
  return isInPlace
    ? errorAt(startOf(file), "migrate-unstable", UNSTABLE, `use -o DIR instead of --in-place, ${mark}`)
    : warningAt(startOf(file), "migrate-unstable", UNSTABLE, `do not migrate the result again, ${mark}`);
}

/** For a document that two versions accept, where the older one's plan computes values for it. */
export function takenAsOlder(file: string, older: string, newer: string): Diagnostic {
  const message = `the document is valid under both ${older} and ${newer}, and its values were computed as for ${older}`;
  return warningAt(startOf(file), "migrate-version", message, "if it is of the newer version, start --from that one");
}
