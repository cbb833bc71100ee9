// Makes simplified patterns, and measures them.
import type { SourceRange } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import type { Combinator } from "../grammar/model.js";
import {
  type AttributePattern,
  type ElementPattern,
  type NamedPattern,
  type Simplified,
  subpatternsOf,
} from "./model.js";

/** RELAX NG §4.20, §4.21: a group, interleave or choice, with `notAllowed` and `empty` worked out of it. */
export function combined(kind: Combinator, all: readonly Simplified[], at: SourceRange): Simplified {
  const members = all.filter((member) => member.kind !== (kind === "choice" ? "notAllowed" : "empty"));
  if (kind !== "choice" && members.some((member) => member.kind === "notAllowed")) return { kind: "notAllowed", at };
  if (members.length === 0) return { kind: kind === "choice" ? "notAllowed" : "empty", at };
  return members.length === 1 || members.every((member) => member.kind === "empty")
    ? members[0]
    : { kind, members, at };
}

/** A choice of the contents of several elements or attributes that have one name. */
export function anyContentOf(patterns: readonly (ElementPattern | AttributePattern)[]): Simplified {
  const contents = patterns.map(({ content }) => content);
  return combined("choice", contents, patterns[0].at);
}

interface Extent {
  readonly size: number;
  readonly depth: number;
}

/** How many patterns there would be, and how deeply they would nest, if every reference were written out. */
export function extentOf(pattern: Simplified): Extent {
  if (pattern.kind === "ref") return extentOfReference(pattern.definition);
  return extentAround(
    pattern.kind === "attribute" || pattern.kind === "list" ? [pattern.content] : subpatternsOf(pattern),
  );
}

/** Only definitions are shared, so only they need a cache. */
const extentOfReference = memoized(({ pattern }: NamedPattern) => extentAround([pattern]));

function extentAround(parts: readonly Simplified[]): Extent {
  const extent = { size: 1, depth: 0 };
  for (const part of parts) {
    const { size, depth } = extentOf(part);
    extent.size += size;
    extent.depth = Math.max(extent.depth, depth + 1);
  }
  return extent;
}
