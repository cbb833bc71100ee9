// Puts the properties of an object in the order of its content model, for the serializer.
//
// A sequence takes its members in turn. For a choice, each branch that has all the properties present is tried, and the
// one that fits best is kept. With `(a, b) | (b, c)` and the object { b, c }, only the second branch has both.
import { isModelGroup } from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import type { BoundParticle, CoveredProperties } from "./bound-particles.js";
import type { BoundProperty } from "./bound-type.js";
import { type Fields, metaOf } from "./fields.js";

/**
 * A child to be written: one item of a property, with its entry in `$meta`. A string in its place is an error message,
 * which the serializer throws when it gets that far.
 */
export type PendingChild = readonly [property: BoundProperty, item: unknown, meta: unknown] | string;

/** Gives the fields of one round of a group. */
type OpenRound = (property: BoundProperty, round: unknown) => Fields;

/** How badly an object fits a particle. The costs of a group's members add up, and 0 is a perfect fit. */
const MISFIT = { keyOrder: 0.001, missingGroup: 1, wrongCount: 2, noBranch: 1e6 };

/** Adds the children for one particle to `into`. Returns the sum of the `MISFIT` costs. */
export function arrange(particle: BoundParticle, fields: Fields, into: PendingChild[], openRound: OpenRound): number {
  const { property, unit, covers, min, max } = particle;
  if (!property && !unit) {
    return min === 0 && presentIn(covers, fields).length === 0 ? 0 : arrangeGroup(particle, fields, into, openRound);
  }
  const before = into.length;
  for (const [each] of covers.values()) {
    const { name, list } = each;
    const value = fields[name];
    if (value === undefined) continue;
    if (list && !Array.isArray(value)) {
      into.push(`${name} must be a list`);
      return MISFIT.wrongCount;
    }
    for (const [i, item] of (list ? (value as unknown[]) : [value]).entries()) {
      if (unit) into.push([each, item, metaOf(fields, list ? `${name}[${i}]` : name)]);
      else arrangeGroup(particle, openRound(each, item), into, openRound);
    }
  }
  const count = into.length - before;
  if (isModelGroup(particle.term)) return count === 0 && min > 0 ? MISFIT.missingGroup : 0;
  if (count === 0 && min > 0) into.push(`${property?.name} is missing`);
  return count < min || count > max ? MISFIT.wrongCount : 0;
}

function arrangeGroup({ term }: BoundParticle, fields: Fields, into: PendingChild[], openRound: OpenRound): number {
  if (!("covers" in term)) return 0;
  const { kind, particles, covers } = term;
  // Where the schema leaves the order open, the order of the object's keys decides. `parse` took it from the document.
  const names = kind === "sequence" ? [] : presentIn(covers, fields);
  // For each of those names, the members of the group that can write the property.
  const holders = names.map((name) => covers.get(name)?.[1] ?? []);
  if (kind !== "choice") {
    const members = kind === "all" ? new Set([...holders.flat(), ...particles]) : particles;
    let misfit = 0;
    for (const member of members) misfit += arrange(member, fields, into, openRound);
    return misfit;
  }
  let best: PendingChild[] = [`${listOf(names, "and")} cannot stand together`];
  let least = Infinity;
  for (const branch of holders[0] ?? particles) {
    if (!names.every((name) => branch.covers.has(name))) continue;
    const children: PendingChild[] = [];
    let misfit = arrange(branch, fields, children, openRound);
    // Among branches that fit equally well, as in `(a, b) | (b, a)`, the order of the keys breaks the tie.
    if (holders[0]?.length > 1 && !isInOrder(branch, names)) misfit += MISFIT.keyOrder;
    if (misfit < least) [best, least] = [children, misfit];
  }
  // If no branch is present at all, the validator gives the better message, on the finished document.
  if (names.length > 0) for (const child of best) into.push(child);
  return Math.min(least, MISFIT.noBranch);
}

/** The covered properties that the object has, in the order of its keys. An empty list counts as absent. */
function presentIn(covers: CoveredProperties, fields: Fields): string[] {
  return Object.keys(fields).filter((name) => {
    const value = fields[name];
    const property = covers.get(name)?.[0];
    return property && value !== undefined && !(property.list && Array.isArray(value) && value.length === 0);
  });
}

/** Whether a particle has these properties in the same order as `names`. */
function isInOrder({ covers }: BoundParticle, names: readonly string[]): boolean {
  const present = new Set(names);
  return [...covers.keys()].filter((name) => present.has(name)).every((name, i) => name === names[i]);
}
