import { isNullable } from "./counting-automaton.js";
import { Matcher } from "./matcher.js";
import type { PatternNode } from "./parse.js";

const matchers = new WeakMap<PatternNode, Matcher>();

/** Built on first use, since a run meets few of a large schema's patterns. */
export function matcherFor(tree: PatternNode): Matcher {
  let matcher = matchers.get(tree);
  if (!matcher) {
    matcher = new Matcher(tree);
    matchers.set(tree, matcher);
  }
  return matcher;
}

/**
 * An estimate of the states that can be live at once, which is what one character can cost. Rounds that are owed
 * must be told apart; optional rounds merge, and cost only where counts nest.
 */
export function liveStates(node: PatternNode): number {
  if (node.kind === "set") return 1;
  if (node.kind !== "repeat") return node.items.reduce((sum, item) => sum + liveStates(item), 0);
  const owed = isNullable(node.item) ? 0 : node.min;
  return liveStates(node.item) * Math.max(owed, isCounted(node) && holdsCount(node.item) ? 4 : 1);
}

function isCounted({ min, max }: { min: number; max: number }): boolean {
  return min > 1 || (max > 1 && max < Infinity);
}

function holdsCount(node: PatternNode): boolean {
  if (node.kind === "set") return false;
  return node.kind === "repeat" ? isCounted(node) || holdsCount(node.item) : node.items.some(holdsCount);
}
