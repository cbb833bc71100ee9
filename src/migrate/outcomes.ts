// How the migration of one document between two schemas can end.
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import type { MigratingDocument } from "./document/index.js";
import { type Findings, findingsOf, type MigrationReport } from "./findings.js";
import type { EditedDocument } from "./input-and-result.js";
import type { ParsedStep } from "./plan/parsed-step.js";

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

/** The outcome for a document that a second run would change again. */
export function unstable(file: string, steps: readonly ParsedStep[]): Migrated {
  const message = "the result is valid under the old schema too, and the plan would change it again on a second run";
  const hint = steps.some(({ kind }) => kind === "set")
    ? 'the result must show that its values were computed: "set" a new name, or add a mark, such as a version or a unit, that the old schema refuses or a predicate tests'
    : "a step must not produce what a step selects, as a map from a to b and from b to c does";
  return { outcome: "refused", findings: findingsOf([errorAt(startOf(file), "migrate-unstable", message, hint)]) };
}
