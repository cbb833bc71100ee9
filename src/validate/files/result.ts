import type { Diagnostic } from "../../support/diagnostic.js";
import type { ValidationResult } from "../options.js";

export type Outcome = "valid" | "invalid" | "unreadable" | "no-schema" | "bad-schema";

export interface Finding {
  readonly outcome: Outcome;
  readonly diagnostics: readonly Diagnostic[];
  /** Present where `maxErrors` stopped the reading. */
  readonly truncated?: true;
}

export interface FileResult extends Finding {
  readonly file: string;
}

export function findingOf({ valid, diagnostics, truncated }: ValidationResult): Finding {
  const outcome = valid ? "valid" : "invalid";
  return truncated ? { outcome, diagnostics, truncated } : { outcome, diagnostics };
}
