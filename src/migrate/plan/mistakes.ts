// How a mistake in a plan is reported.
import { type Diagnostic, errorAt, quote, type SourceRange } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import type { JsonFormat } from "../../support/json.js";
import { nearest } from "../../support/suggest.js";

export const PLAN_FORMAT: JsonFormat = {
  noun: "plan",
  code: "bad-plan",
  commentHint: 'JSON has no comments; a step may have a "note"',
  refusesDuplicates: true,
};

export function planError(at: SourceRange, message: string, hint?: string): UsageError {
  return new UsageError([errorAt(at, PLAN_FORMAT.code, message, hint)]);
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

/** A hint that names the candidate nearest to a misspelled word, if any is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates);
  return meant && `did you mean ${quote(meant)}?`;
}
