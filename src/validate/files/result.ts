// What is known of one file after validation. "Could not check" is an outcome of its own, and never "invalid".
import type { ValidationResult } from "../options.js";

/** The reading of an "unchecked" document had to stop, as at a limit. An "unreadable" one could not be opened. */
export type FileOutcome = "valid" | "invalid" | "unchecked" | "unreadable" | "no-schema" | "bad-schema";

export interface FileVerdict extends Omit<ValidationResult, "valid" | "checked"> {
  readonly outcome: FileOutcome;
}

export interface FileResult extends FileVerdict {
  readonly file: string;
}

export function verdictOf({ valid, checked, diagnostics, truncated }: ValidationResult): FileVerdict {
  const outcome = valid ? "valid" : checked === false ? "unchecked" : "invalid";
  return truncated ? { outcome, diagnostics, truncated } : { outcome, diagnostics };
}
