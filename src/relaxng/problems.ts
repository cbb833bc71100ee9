// The errors and warnings of reading and writing grammars.
import {
  byPosition,
  type Diagnostic,
  errorAt,
  listOf,
  placeOf,
  type SourceRange,
  startOf,
  warningAt,
} from "../support/diagnostic.js";
import { DocumentError, SchemaError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import { compareText } from "../support/order.js";

/** The passes recurse on the nesting of patterns, so nesting stops here even if the depth limit allows more. */
const MOST_NESTED = 500;

/** What the writers of XSD and of DTDs are given. */
export interface WriterOptions {
  readonly warnings: Warnings;
  readonly limits: Limits;
  /** In a DTD any element may be the root, EMPTY allows no white space, and the only wildcard is ANY. */
  readonly fromDtd: boolean;
}

/** Takes an error of a check that goes on after it. */
export type ReportError = (error: Diagnostic) => void;

export function schemaError(at: SourceRange, code: string, message: string, hint?: string): SchemaError {
  return new SchemaError([errorAt(at, code, message, hint)]);
}

/** Names for a warning: "a, b and c", with at most five spelled out. */
export function briefList(names: readonly string[]): string {
  return listOf(names, "and", 5);
}

export function checkDepth(depth: number, at: SourceRange, limits: Limits): void {
  if (depth > limits.depth) throw new SchemaError([limitExceeded(at, "depth", limits, "the patterns nest too deeply")]);
  if (depth <= MOST_NESTED) return;
  throw schemaError(at, "limit-pattern-depth", `the patterns nest deeper than the limit of ${MOST_NESTED} levels`);
}

/**
 * Runs a reader or a writer, and makes every fault of the schema a SchemaError. That includes a stack overflow, since
 * kinds of nesting that are each within their limit can still add up.
 */
export function withSchemaErrors<T>(file: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof DocumentError) throw new SchemaError(error.diagnostics);
    if (!(error instanceof RangeError && /call stack|string length/.test(error.message))) throw error;
    throw schemaError(startOf(file), "limit-pattern-depth", "the schema is too deep or too large");
  }
}

/** Collects warnings. A pattern may be visited many times, so a message is kept once for each place. */
export class Warnings {
  private readonly found = new Map<string, Diagnostic>();

  add(warning: Diagnostic): void {
    this.found.set(`${placeOf(warning)} ${warning.message}`, warning);
  }

  /** Warns that the result accepts documents that the source refuses. */
  loosened(at: SourceRange, message: string): void {
    this.add(warningAt(at, "convert-loosened", message));
  }

  /**
   * Warns that the result refuses documents that the source accepts, because its language has no way to accept them.
   */
  narrowed(at: SourceRange, message: string, hint?: string): void {
    this.add(warningAt(at, "convert-narrowed", message, hint));
  }

  sorted(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => compareText(a.file, b.file) || byPosition(a, b));
  }
}
