import { isGroup } from "../../content/index.js";
import type { LeafTerm, Particle } from "../../schema/index.js";

export {
  type ContentIndex as Content,
  type ContentLeaf as Leaf,
  contentOf,
  type DeclaredChild,
  type LeafTerm,
  leavesOf,
  NO_CHILDREN,
  substitutionGroupOf as membersOf,
  type WildcardLeaf,
} from "../../schema/index.js"; // TEMPORARY

/** Whether two models are the same tree, given a test of their leaves. */
export function haveOneShape(a: Particle, b: Particle, alike: (a: LeafTerm, b: LeafTerm) => boolean): boolean {
  if (a.min !== b.min || a.max !== b.max || a.term.kind !== b.term.kind) return false;
  if (!isGroup(a.term) || !isGroup(b.term)) return alike(a.term as LeafTerm, b.term as LeafTerm);
  const [ours, theirs] = [a.term.particles, b.term.particles];
  return ours.length === theirs.length && ours.every((member, i) => haveOneShape(member, theirs[i], alike));
}

/** The least sum of costs over the contents that a particle accepts. */
export function leastCost({ min, term }: Particle, cost: (term: LeafTerm) => number): number {
  if (min === 0) return 0;
  if (!isGroup(term)) return min * cost(term);
  let total = term.kind === "choice" ? Infinity : 0;
  for (const member of term.particles) {
    const own = leastCost(member, cost);
    total = term.kind === "choice" ? Math.min(total, own) : total + own;
  }
  return min * total;
}
