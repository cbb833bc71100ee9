// What is known of one file after validation. "Could not check" is an outcome of its own, and never "invalid".
import type { Diagnostic } from "../../support/diagnostic.js";
import type { ValidationResult } from "../options.js";

export type FileOutcome = "valid" | "invalid" | "unreadable" | "no-schema" | "bad-schema";

export interface FileVerdict {
  readonly outcome: FileOutcome;
  readonly diagnostics: readonly Diagnostic[];
  /** Present where `maxErrors` stopped the reading. */
  readonly truncated?: true;
}

export interface FileResult extends FileVerdict {
  readonly file: string;
}

export function verdictOf({ valid, diagnostics, truncated }: ValidationResult): FileVerdict {
  const outcome = valid ? "valid" : "invalid";
  return truncated ? { outcome, diagnostics, truncated } : { outcome, diagnostics };
}
