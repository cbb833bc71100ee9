// What is known of one file after validation. "Could not check" is an outcome of its own, and never "invalid".
import type { Diagnostic } from "../../support/diagnostic.js";
import type { ValidationResult } from "../options.js";
import { readSpooled, type SpooledErrors } from "./error-log.js";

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

/** All of a file's diagnostics, in order. */
export function* diagnosticsOf({ diagnostics, spooled }: FileVerdict): Generator<Diagnostic> {
  yield* diagnostics;
  if (spooled) yield* readSpooled(spooled);
}
