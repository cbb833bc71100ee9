// Finds the patterns that no document can reach.
import { lazy } from "../../support/memo.js";
import { type Simplified, type SimplifiedGrammar, subpatternsOf } from "./model.js";

/** Gives a test for the patterns that the start does not lead to. In a module, which has no start, all may be used. */
export function unusedIn({ start }: SimplifiedGrammar): (pattern: Simplified) => boolean {
  if (!start) return () => false;
  const used = lazy(() => {
    // The set grows while it is walked.
    const reached = new Set([start.pattern]);
    for (const pattern of reached) {
      for (const part of "content" in pattern ? [pattern.content] : subpatternsOf(pattern)) reached.add(part);
      if (pattern.kind === "data" && pattern.except) reached.add(pattern.except);
    }
    return reached;
  });
  return (pattern) => !used().has(pattern);
}
