import type { SourceRange } from "../../support/diagnostic.js";
import type { Combinator } from "../grammar/model.js";
import { memoized, type Simplified, subpatternsOf } from "./model.js";

/** RELAX NG §4.20, §4.21. */
export function combined(kind: Combinator, all: readonly Simplified[], at: SourceRange): Simplified {
  const members = all.filter((member) => member.kind !== (kind === "choice" ? "notAllowed" : "empty"));
  if (kind !== "choice" && members.some((member) => member.kind === "notAllowed")) return { kind: "notAllowed", at };
  if (members.length === 0) return { kind: kind === "choice" ? "notAllowed" : "empty", at };
  return members.length === 1 ? members[0] : { kind, members, at };
}

/** With every reference written out: how many patterns there are, and how deeply they nest. */
export const extentOf: (pattern: Simplified) => { size: number; depth: number } = memoized((pattern) => {
  const inner = (
    pattern.kind === "attribute" || pattern.kind === "list" ? [pattern.content] : subpatternsOf(pattern)
  ).map(extentOf);
  return inner.reduce((sum, { size, depth }) => ({ size: sum.size + size, depth: Math.max(sum.depth, depth + 1) }), {
    size: 1,
    depth: 0,
  });
});
