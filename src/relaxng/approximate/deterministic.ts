// XSD Part 1 §3.8.6 (unique particle attribution) and XML 1.0 appendix E ask the same of a content model.
import { findAmbiguity } from "../../content/ambiguity.js";
import type { NameSet } from "../../content/particle.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../simplified/model.js";
import { exactForm } from "./exact-form.js";
import { anyOrder, type Group, group, isOnce, type Leaf, leavesOf, once, type Part, repeat } from "./particles.js";

/** Each repair looks at the whole group again, so after this many the group is rewritten in one go. */
const MOST_REPAIRS = 32;

export type Clash = readonly [Leaf, Leaf];

const namesOf = (leaf: Leaf): NameSet => (leaf.kind === "wildcard" ? leaf.constraint : [leaf.name]);

/** Two leaves that compete for one element. They are the same leaf unless one is a wildcard. */
export function clashIn(part: Part, limits: Limits): Clash | undefined {
  if (isPlainlyDeterministic(part, (leaf) => (leaf.kind === "element" ? leaf.key : undefined))) return undefined;
  const found = findAmbiguity<Leaf>(part, namesOf, limits);
  return found && [found.first.term, found.second.term];
}

/** Nothing competes where each leaf is written once and has a key of its own. Most models are like that. */
function isPlainlyDeterministic({ term }: Part, keyOf: (leaf: Leaf) => unknown): boolean {
  const leaves = leavesOf(term);
  if (leaves.length !== positionCount(term)) return false;
  const keys = new Set(leaves.map(keyOf));
  return keys.size === leaves.length && !keys.has(undefined);
}

const positionCount: (term: Leaf | Group) => number = memoized((term) =>
  "particles" in term ? term.particles.reduce((sum, part) => sum + positionCount(part.term), 0) : 1,
);

/**
 * Removes the clashes of a leaf with itself. It rewrites as small a piece as it can, so that the rest keeps its named
 * groups. A piece with no exact form becomes its elements in any order, and `onLoosened` is told the leaf at fault.
 */
export function withoutSelfClashes(root: Part, limits: Limits, onLoosened: (leaf: Leaf) => void): Part {
  // Each leaf is given a name of its own, so that wildcards compete only with themselves.
  const names = new Map(leavesOf(root.term).map((leaf, index) => [leaf, [{ namespace: "", local: `${index}` }]]));
  const selfClash = (part: Part): Leaf | undefined =>
    isPlainlyDeterministic(part, (leaf) => leaf)
      ? undefined
      : findAmbiguity<Leaf>(part, (leaf) => names.get(leaf) ?? [], limits)?.first.term;
  const rewrite = (part: Part, leaf: Leaf): Part => {
    const exact = exactForm(part);
    if (exact && !selfClash(exact)) return exact;
    onLoosened(leaf);
    return anyOrder(part);
  };
  const repairGroup = ({ kind, particles }: Group): Part => {
    let members = particles.map(repair);
    for (let round = 0; ; round++) {
      const whole = group(kind, members);
      const leaf = selfClash(whole);
      if (!leaf) return whole;
      const holds = members.map(({ term }) => leavesOf(term).includes(leaf));
      const [first, last] = [holds.indexOf(true), holds.lastIndexOf(true)];
      const isPicked = (_: Part, index: number): boolean =>
        kind === "choice" ? holds[index] : index >= first && index <= last;
      const piece = group(kind, members.filter(isPicked));
      if (round === MOST_REPAIRS || !selfClash(piece)) return rewrite(whole, leaf);
      const rewritten = rewrite(piece, leaf);
      members = members.flatMap((member, index) =>
        index === first ? rewritten : isPicked(member, index) ? [] : member,
      );
    }
  };
  const repair = (part: Part): Part => {
    const { term, min, max } = part;
    if (!("particles" in term) || !selfClash(part)) return part;
    // A loop can hide what its body has no exact form for, so the whole is tried first.
    const exact = max > 1 ? exactForm(part) : undefined;
    if (exact && !selfClash(exact)) return exact;
    const repaired = repeat(isOnce(part) || selfClash(once(term)) ? repairGroup(term) : once(term), min, max);
    const leaf = selfClash(repaired);
    return leaf ? rewrite(repaired, leaf) : repaired;
  };
  return repair(root);
}
