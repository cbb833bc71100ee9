// RELAX NG §7: the restrictions on a simplified grammar. They hold only for what the start pattern leads to.
import { SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import type { ReportError } from "../problems.js";
import { type ElementPattern, type Simplified, subpatternsOf } from "../simplified/model.js";
import { checkContentType } from "./content-types.js";
import { checkOverlaps } from "./overlaps.js";
import { ProhibitedPaths } from "./prohibited-paths.js";

/** Comparing two names is far cheaper than making a state, so the limit on states allows this many for each. */
const COMPARISONS_PER_STATE = 10;

/** `elements` are all those that `start` leads to. */
export function checkRestrictions(
  start: Simplified,
  elements: readonly ElementPattern[],
  limits: Limits,
  report: ReportError,
): void {
  const paths = new ProhibitedPaths(report);
  paths.check(start, "start");
  for (const { content } of elements) paths.check(content, "element");

  let comparisons = 0;
  // The set grows while it is walked. Lists and exceptions are not entered: §7.1 leaves nothing to check in them.
  const patterns = new Set(elements.map(({ content }) => content));
  for (const pattern of patterns) {
    checkContentType(pattern, report);
    checkOverlaps(pattern, report, (steps) => {
      comparisons += steps;
      if (comparisons <= limits.automatonStates * COMPARISONS_PER_STATE) return;
      const what = "the groups have too many names to compare";
      throw new SchemaError([limitExceeded(pattern.at, "automatonStates", limits, what)]);
    });
    const parts = pattern.kind === "attribute" ? [pattern.content] : subpatternsOf(pattern);
    for (const part of parts) if (part.kind !== "value") patterns.add(part);
  }
}
