// What is known of one file after validation. "Could not check" is an outcome of its own, and never "invalid".
import { type Diagnostic, placeOf } from "../../support/diagnostic.js";
import type { ValidationResult } from "../options.js";
import { joinSpooled, readSpooled, type SpooledErrors } from "./error-log.js";

export interface CheckResult extends ValidationResult {
  /** The errors that follow `diagnostics`, where there are too many to hold. */
  readonly spooled?: SpooledErrors;
}

/** The reading of an "unchecked" document had to stop, as at a limit. An "unreadable" one could not be opened. */
export type FileOutcome = "valid" | "invalid" | "unchecked" | "unreadable" | "no-schema" | "bad-schema";

export interface FileVerdict extends Omit<CheckResult, "valid" | "checked"> {
  readonly outcome: FileOutcome;
}

export interface FileResult extends FileVerdict {
  readonly file: string;
}

export function verdictOf({ valid, checked, ...found }: CheckResult): FileVerdict {
  return { outcome: valid ? "valid" : checked === false ? "unchecked" : "invalid", ...found };
}

/** From the best to the worst. */
const OUTCOMES: readonly FileOutcome[] = ["valid", "invalid", "unchecked", "unreadable", "no-schema", "bad-schema"];

/** The verdict on one document under several schemas. What more than one finds, such as malformed markup, is said once. */
export function joinVerdicts(verdicts: readonly FileVerdict[], maxErrors: number): FileVerdict {
  if (verdicts.length === 1) return verdicts[0];
  const all = verdicts.flatMap(({ diagnostics }) => diagnostics);
  const distinct = [...new Map(all.map((each) => [`${placeOf(each)} ${each.message}`, each])).values()];
  let errors = 0;
  const diagnostics = distinct.filter(({ severity }) => severity !== "error" || ++errors <= maxErrors);
  return {
    outcome: OUTCOMES[Math.max(...verdicts.map(({ outcome }) => OUTCOMES.indexOf(outcome)))],
    diagnostics,
    truncated: errors > maxErrors || verdicts.some(({ truncated }) => truncated) || undefined,
    spooled: joinSpooled(verdicts.flatMap(({ spooled }) => spooled ?? [])),
  };
}

/** All of a file's diagnostics, in order. */
export function* diagnosticsOf({ diagnostics, spooled }: FileVerdict): Generator<Diagnostic> {
  yield* diagnostics;
  if (spooled) yield* readSpooled(spooled);
}
