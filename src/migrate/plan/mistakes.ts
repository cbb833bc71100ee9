// How a mistake in a plan is reported.
import { type Diagnostic, errorAt, listOf, type SourceRange } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import type { JsonFormat } from "../../support/json.js";
import { nearest } from "../../support/suggest.js";
import { label } from "../document/index.js";

export const PLAN_FORMAT: JsonFormat = {
  noun: "plan",
  code: "bad-plan",
  commentHint: 'JSON has no comments; a step may have a "note"',
  refusesDuplicates: true,
};

export function planError(at: SourceRange, message: string, hint?: string): UsageError {
  return new UsageError([errorAt(at, PLAN_FORMAT.code, message, hint)]);
}

/**
 * The range of a part of the JSON string at `whole`, whose value is `text`. Where the file has escapes that need not be
 * there, offsets cannot be told from the value, and it is the range of the whole string.
 */
export function rangeIn(whole: SourceRange, text: string, start: number, end: number): SourceRange {
  const columnAt = (offset: number): number => whole.column + [...JSON.stringify(text.slice(0, offset))].length - 1;
  if (columnAt(text.length) + 1 !== whole.endColumn) return whole;
  return { ...whole, column: columnAt(start), endColumn: columnAt(end) };
}

/** Runs a check, and returns the diagnostics of its UsageError instead of throwing, so that later checks still run. */
export function mistakesOf(check: () => void): readonly Diagnostic[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof UsageError) return error.diagnostics;
    throw error;
  }
}

/** A hint for an unknown element or attribute: the nearest of the known names, or else all of them. */
export function nameHint(kind: "element" | "attribute", local: string, known: readonly string[]): string | undefined {
  const meant = nearest(local, known);
  if (meant) return `did you mean ${label({ kind, local: meant })}?`;
  const labels = known.map((each) => label({ kind, local: each }));
  return labels.length > 0 ? `it has ${listOf(labels, "and")}` : undefined;
}
