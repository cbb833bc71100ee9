// Finds the groups that name an element twice and yet keep their members in one order, such as `(id, c*) | c+`.
// xjc makes one catch-all list of such a group. Written as `id?, c*`, it gives typed fields, and no order is lost.
import { isModelGroup, leavesOf, type Particle, particlesIn } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { memberKey } from "./member-key.js";
import { replacementFor } from "./replacement.js";

/** For each member, by `memberKey`, the members that must stand before it. */
export type Predecessors = ReadonlyMap<string, ReadonlySet<string>>;

/** Whether two of a group's own particles hold the same member. */
export function sharesMembers({ term }: Particle): boolean {
  const keys = isModelGroup(term) ? term.particles.flatMap((member) => [...keysIn(member)]) : [];
  return new Set(keys).size < keys.length;
}

/** The order that the group's sequences give its members. Gives nothing if no one sequence of them keeps to it. */
export function fixedOrderOf(group: Particle): Predecessors | undefined {
  const predecessors = new Map<string, Set<string>>();
  for (const particle of particlesIn(group)) {
    const { term, max } = particle;
    if (!isModelGroup(term)) continue;
    if (max > 1 && keysIn(particle).size > 1) return undefined;
    const steps = term.kind === "sequence" ? term.particles.map(keysIn).filter(({ size }) => size > 0) : [];
    for (let at = 1; at < steps.length; at++) {
      for (const key of steps[at]) {
        const before = remember(predecessors, key, () => new Set());
        for (const earlier of steps[at - 1]) if (earlier !== key) before.add(earlier);
      }
    }
  }
  const placed = replacementFor(group, () => false, predecessors);
  return placed !== group && leavesOf(placed).length === keysIn(group).size ? predecessors : undefined;
}

function keysIn(particle: Particle): Set<string> {
  return new Set(leavesOf(particle).map(memberKey));
}
