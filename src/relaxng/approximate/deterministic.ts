// Finds and removes ambiguity. XSD Part 1 §3.8.6 (unique particle attribution) and XML 1.0 appendix E both ask that
// each child can match only one place in a model. `(a, b) | (a, c)` breaks that rule, and is rewritten to `a, (b | c)`.
import { findAmbiguity } from "../../content/ambiguity.js";
import type { NameSet } from "../../content/particle.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../../support/memo.js";
import { exactForm } from "./exact-form.js";
import {
  anyOrder,
  type ChildGroup,
  type ChildLeaf,
  type ChildParticle,
  type ChildTerm,
  distinctLeaves,
  group,
  isOnce,
  once,
  repeated,
} from "./particles.js";

/** Each repair looks at the whole group again, so after this many the group is rewritten in one go. */
const MOST_REPAIRS = 32;

export type LeafClash = readonly [ChildLeaf, ChildLeaf];

const namesOf = (leaf: ChildLeaf): NameSet => (leaf.kind === "wildcard" ? leaf.constraint : [leaf.name]);

/** Two leaves that can match the same child. They are one leaf at two places, unless one of them is a wildcard. */
export function clashIn(part: ChildParticle, limits: Limits): LeafClash | undefined {
  if (isPlainlyDeterministic(part, (leaf) => (leaf.kind === "element" ? leaf.key : undefined))) return undefined;
  const found = findAmbiguity<ChildLeaf>(part, namesOf, limits);
  return found && [found.first.term, found.second.term];
}

/** Nothing competes where each leaf is written once and has a key of its own. Most models are like that. */
function isPlainlyDeterministic({ term }: ChildParticle, keyOf: (leaf: ChildLeaf) => unknown): boolean {
  const leaves = distinctLeaves(term);
  if (leaves.length !== positionCount(term)) return false;
  const keys = new Set(leaves.map(keyOf));
  return keys.size === leaves.length && !keys.has(undefined);
}

/** How many leaves a term has, counting each place where one is written. */
const positionCount: (term: ChildTerm) => number = memoized((term) =>
  "particles" in term ? term.particles.reduce((sum, part) => sum + positionCount(part.term), 0) : 1,
);

/**
 * Removes the clashes of a leaf with itself. It rewrites as small a piece as it can, so that the rest keeps its named
 * groups. A piece with no exact form becomes its elements in any order, and `onLoosened` is told the leaf at fault.
 */
export function withoutSelfClashes(
  root: ChildParticle,
  limits: Limits,
  onLoosened: (leaf: ChildLeaf) => void,
): ChildParticle {
  // Each leaf is given a name of its own, so that wildcards compete only with themselves.
  const names = new Map(distinctLeaves(root.term).map((leaf, index) => [leaf, [{ namespace: "", local: `${index}` }]]));
  const selfClash = (part: ChildParticle): ChildLeaf | undefined =>
    isPlainlyDeterministic(part, (leaf) => leaf)
      ? undefined
      : findAmbiguity<ChildLeaf>(part, (leaf) => names.get(leaf) ?? [], limits)?.first.term;
  const rewrite = (part: ChildParticle, leaf: ChildLeaf): ChildParticle => {
    const exact = exactForm(part);
    if (exact && !selfClash(exact)) return exact;
    onLoosened(leaf);
    return anyOrder(part);
  };
  const repairGroup = ({ kind, particles }: ChildGroup): ChildParticle => {
    let members = particles.map(repair);
    for (let round = 0; ; round++) {
      const whole = group(kind, members);
      const leaf = selfClash(whole);
      if (!leaf) return whole;
      const holds = members.map(({ term }) => distinctLeaves(term).includes(leaf));
      const [first, last] = [holds.indexOf(true), holds.lastIndexOf(true)];
      const isPicked = (_: ChildParticle, index: number): boolean =>
        kind === "choice" ? holds[index] : index >= first && index <= last;
      const piece = group(kind, members.filter(isPicked));
      if (round === MOST_REPAIRS || !selfClash(piece)) return rewrite(whole, leaf);
      const rewritten = rewrite(piece, leaf);
      members = members.flatMap((member, index) =>
        index === first ? rewritten : isPicked(member, index) ? [] : member,
      );
    }
  };
  const repair = (part: ChildParticle): ChildParticle => {
    const { term, min, max } = part;
    if (!("particles" in term) || !selfClash(part)) return part;
    // A loop can hide what its body has no exact form for, so the whole is tried first.
    const exact = max > 1 ? exactForm(part) : undefined;
    if (exact && !selfClash(exact)) return exact;
    const repaired = repeated(isOnce(part) || selfClash(once(term)) ? repairGroup(term) : once(term), min, max);
    const leaf = selfClash(repaired);
    return leaf ? rewrite(repaired, leaf) : repaired;
  };
  return repair(root);
}
