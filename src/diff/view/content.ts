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

export { leastCost } from "../../instances/index.js"; // TEMPORARY
