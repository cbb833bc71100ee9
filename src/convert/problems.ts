import { type Diagnostic, errorAt, type Location, placeOf, warningAt } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import { compareText } from "../support/order.js";

/** The passes recurse on the nesting of patterns, so it stops here whatever the depth limit says. */
const MOST_NESTED = 500;

export function schemaError(at: Location, code: string, message: string, hint?: string): SchemaError {
  return new SchemaError([errorAt(at, code, message, hint)]);
}

export function checkDepth(depth: number, at: Location, limits: Limits): void {
  if (depth > limits.depth) throw new SchemaError([limitExceeded(at, "depth", limits, "the patterns nest too deeply")]);
  if (depth <= MOST_NESTED) return;
  throw schemaError(at, "limit-pattern-depth", `the patterns nest deeper than the limit of ${MOST_NESTED} levels`);
}

/** Collects warnings, each once for its place. */
export class Warnings {
  private readonly found = new Map<string, Diagnostic>();

  add(warning: Diagnostic): void {
    this.found.set(`${placeOf(warning)} ${warning.message}`, warning);
  }

  /** The result accepts documents that the source refuses. */
  loosened(at: Location, message: string): void {
    this.add(warningAt(at, "convert-loosened", message));
  }

  /** The target has no way at all to accept something that the source does. */
  narrowed(at: Location, message: string, hint?: string): void {
    this.add(warningAt(at, "convert-narrowed", message, hint));
  }

  sorted(): Diagnostic[] {
    return [...this.found.values()].sort(
      (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
    );
  }
}
