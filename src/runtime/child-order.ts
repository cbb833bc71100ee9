// Keeps the order of children where XSD 1.1 lets those of different properties alternate: in open content, and in an
// all-group whose members repeat.
//
// Under `all(a*, b*)`, the children `a a b` give { a: [a, a], b: [b] }, whose keys say all. The children `a b a` give
// the same lists, and so the object also gets `$order: ["a", "b", "a"]`.
import { isModelGroup } from "../schema/index.js";
import type { BoundParticle } from "./bound-particles.js";
import type { BoundType } from "./bound-type.js";
import type { PendingChild } from "./write/arrange.js";
import { inRecordedOrder, orderKey } from "./write/leftovers.js";

export function mayInterleave(particle: BoundParticle | undefined, openMode: string | undefined): boolean {
  return openMode === "interleave" || allGroupMembers(particle).some(({ max }) => max > 1);
}

/** The members of the all-group that is the whole content model. An extension may have wrapped it in a sequence. */
function allGroupMembers(particle: BoundParticle | undefined): readonly BoundParticle[] {
  const term = particle?.term;
  if (!term || !isModelGroup(term)) return [];
  return term.kind === "all" ? term.particles : term.particles.flatMap(allGroupMembers);
}

/** Whether the children would be written in this order anyway: each property's together, and open content last. */
export function isImpliedOrder(type: BoundType, order: readonly string[]): boolean {
  const runs = order.filter((key, i) => key !== order[i - 1]);
  const firstOpen = type.open ? runs.indexOf(orderKey(type, type.open.property)) : -1;
  if (firstOpen >= 0 && firstOpen < runs.length - 1) return false;
  return allGroupMembers(type.particle).length === 0 || new Set(runs).size === runs.length;
}

/**
 * Puts the children of a valid element in the order of `$order`. The program may have changed the object since it was
 * read. So outside an all-group the declared children keep the order of the model, and only open content moves.
 * @param children in the order of the content model, and then those of open content
 */
export function interleave(type: BoundType, children: PendingChild[], order: readonly unknown[]): PendingChild[] {
  const property = type.open?.property;
  if (!property || allGroupMembers(type.particle).length > 0) return inRecordedOrder(type, children, order);
  const isOpen = (child: PendingChild): boolean => typeof child !== "string" && child.property === property;
  const open = children.filter(isOpen).reverse();
  const declared = children.filter((child) => !isOpen(child)).reverse();
  const placed = order.flatMap((key) => (key === property.name ? open : declared).pop() ?? []);
  return placed.concat(declared.reverse(), open.reverse());
}
