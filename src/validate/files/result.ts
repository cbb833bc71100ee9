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

export function findingOf({ valid, ...rest }: ValidationResult): Finding {
  return { outcome: valid ? "valid" : "invalid", ...rest };
}
