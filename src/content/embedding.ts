// Proves from the shapes of two content models that one accepts all that the other does.
//
// `(a, b{1,5})` fits into `(a, x?, b{0,9})`: each member has a counterpart, in order, with a count at least as wide,
// and the extra member is optional. That covers the usual changes to a schema in about linear time, whatever the
// counts. The idea is that of Part 1 §3.9.6, Particle Valid (Restriction). A failure proves nothing, and inclusion.ts
// then searches.

import { remember } from "../support/memo.js";
import { isWildcardSubset } from "./namespaces.js";
import { type AnyLeaf, isConstraint } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { type ModelLayout, type ModelNode, ModelPosition } from "./positions.js";

type AnyModelNode = ModelNode<AnyLeaf>;

/** True if `outer` surely accepts every sequence of children that `inner` does. False means "not proved". */
export function embeds(inner: ModelLayout<AnyLeaf>, outer: ModelLayout<AnyLeaf>): boolean {
  if (inner.emptiable && !outer.emptiable) return false;
  if (!inner.root || !outer.root) return !inner.root;
  // The proof backtracks, so it gets a budget in proportion to the size of the models.
  let stepsLeft = 200 * (inner.positions.length + outer.positions.length);
  const singleRoundTests = new Map<AnyModelNode, (position: ModelPosition<AnyLeaf>) => boolean>();

  /** Whether `b` accepts all that `a` does, counts included. */
  function fits(a: AnyModelNode, b: AnyModelNode): boolean {
    if (stepsLeft-- < 0 || (a.min === 0 && b.min > 0)) return false;
    if (b.min <= a.min && a.max <= b.max && roundFits(a, b)) return true;
    if (fitsOneByOne(a, b)) return true;
    if (a.kind === "choice" && a.max === 1 && a.children.every((member) => fits(member, b))) return true;
    return b.min <= 1 && membersThatFillRound(b).some((member) => fits(a, member));
  }

  /** Whether one round of the group `a` is a round of the group `b`, member by member. */
  function roundFits(a: AnyModelNode, b: AnyModelNode): boolean {
    if (a.kind === "leaf" || (a.kind !== b.kind && !(a.kind === "sequence" && b.kind === "all"))) return false;
    const unused = new Set(b.children);
    let next = 0;
    for (const member of a.children) {
      // A sequence is matched in order. In other groups the search starts after the last match, and wraps around.
      const tries = b.kind === "sequence" ? b.children.length - next : b.children.length;
      let found = -1;
      for (let i = 0; i < tries && found < 0 && stepsLeft >= 0; i++) {
        const at = (next + i) % b.children.length;
        if ((b.kind === "choice" || unused.has(b.children[at])) && fits(member, b.children[at])) found = at;
      }
      if (found < 0) return false;
      unused.delete(b.children[found]);
      next = found + 1;
    }
    return b.kind === "choice" || [...unused].every(({ min }) => min === 0);
  }

  /** Whether each child that `a` matches can be a whole round of `b`, as with `(x, y)` in `(x | y)*`. */
  function fitsOneByOne(a: AnyModelNode, b: AnyModelNode): boolean {
    if (a.min * a.shortest < b.min || (a.kind !== "leaf" && b.max === 1) || longest(a) > b.max) return false;
    const isSingleRound = remember(singleRoundTests, b, () => singleRoundTest(b));
    for (let i = a.from; i < a.to; i++) if (!isSingleRound(inner.positions[i])) return false;
    return true;
  }

  return fits(inner.root, outer.root);
}

/** The members of a group that can make up a round with no other member beside them. */
function membersThatFillRound({ kind, children }: AnyModelNode): readonly AnyModelNode[] {
  const required = kind === "choice" ? [] : children.filter(({ min }) => min > 0);
  return required.length === 0 ? children : required.length === 1 ? required : [];
}

/** Returns a test of whether each name of a position is, by itself, a whole round of `node`. */
function singleRoundTest(node: AnyModelNode): (position: ModelPosition<AnyLeaf>) => boolean {
  const leaves = (each: AnyModelNode): ModelPosition<AnyLeaf>[] =>
    each instanceof ModelPosition
      ? [each]
      : membersThatFillRound(each).flatMap((member) => (member.min <= 1 ? leaves(member) : []));
  const positions = leaves(node);
  const index = new PositionIndex(positions);
  return ({ names }) =>
    isConstraint(names)
      ? positions.some((other) => isConstraint(other.names) && isWildcardSubset(names, other.names))
      : names.every((name) => index.find(name, 0, Infinity, 1).length > 0);
}

/** The most children that a node can match. */
function longest({ kind, children, max }: AnyModelNode): number {
  const lengths = children.map(longest);
  return max * lengths.reduce((a, b) => (kind === "choice" ? Math.max(a, b) : a + b), kind === "leaf" ? 1 : 0);
}
