// What is known of one file after validation. "Could not check" is an outcome of its own, and never "invalid".
import type { ValidationResult } from "../options.js";

export type FileOutcome = "valid" | "invalid" | "unreadable" | "no-schema" | "bad-schema";

export interface FileVerdict extends Omit<ValidationResult, "valid"> {
  readonly outcome: FileOutcome;
}

export interface FileResult extends FileVerdict {
  readonly file: string;
}

export function verdictOf({ valid, diagnostics, truncated }: ValidationResult): FileVerdict {
  const outcome = valid ? "valid" : "invalid";
  return truncated ? { outcome, diagnostics, truncated } : { outcome, diagnostics };
}
