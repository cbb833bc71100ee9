// Puts the properties of an object in the order of its content model, for the serializer.
//
// A sequence takes its members in turn. For a choice, each branch that has all the properties present is tried, and the
// one that fits best is kept. With `(a, b) | (b, c)` and the object { b, c }, only the second branch has both.
import { isModelGroup } from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import type { BoundParticle, CoveredProperties } from "../bound-particles.js";
import type { BoundProperty } from "../bound-type.js";
import { type Fields, metaOf } from "../fields.js";

/**
 * A child to be written: one item of a property, with its entry in `$meta`. A string in its place is an error message,
 * which the serializer throws when it gets that far.
 */
export type PendingChild = ChildItem | string;

export interface ChildItem {
  /** Absent for an item of `$unknown`. */
  readonly property: BoundProperty | undefined;
  readonly item: unknown;
  readonly meta: unknown;
  /** The object that has the property, and the item's index in its list, or -1. */
  readonly holder: Fields;
  readonly index: number;
}

export interface Arranging {
  /** If false, a missing child is no error, and neither are children from several branches of a choice. */
  readonly validates: boolean;
  /** Gives the fields of one round of a group. */
  openRound(property: BoundProperty, round: unknown): Fields;
}

/** How badly an object fits a particle. The costs of a group's members add up, and 0 is a perfect fit. */
const MISFIT = { keyOrder: 0.001, missingGroup: 1, wrongCount: 2, noBranch: 1e6 };

/** Adds the children for one particle to `into`. Returns the sum of the `MISFIT` costs. */
export function arrange(particle: BoundParticle, fields: Fields, into: PendingChild[], how: Arranging): number {
  const { property, unit, covers, min, max } = particle;
  if (!property && !unit) {
    return min === 0 && !hasAny(covers, fields) ? 0 : arrangeGroup(particle, fields, into, how);
  }
  const before = into.length;
  // Only a relaxed choice has no property of its own, but a list for each member.
  const isSound = property
    ? addItems(particle, property, fields, into, how)
    : [...covers.values()].every(([each]) => addItems(particle, each, fields, into, how));
  if (!isSound) return MISFIT.wrongCount;
  const count = into.length - before;
  if (isModelGroup(particle.term)) return count === 0 && min > 0 ? MISFIT.missingGroup : 0;
  if (count === 0 && min > 0 && how.validates) into.push(`${property?.name} is missing`);
  return count < min || count > max ? MISFIT.wrongCount : 0;
}

/** Adds the children for the items of one property. False if it should be a list and is none. */
function addItems(
  particle: BoundParticle,
  property: BoundProperty,
  fields: Fields,
  into: PendingChild[],
  how: Arranging,
): boolean {
  const { name, list } = property;
  const value = fields[name];
  if (value === undefined) return true;
  if (list && !Array.isArray(value)) {
    into.push(`${name} must be a list`);
    return false;
  }
  const hasMeta = fields.$meta !== undefined;
  for (let i = 0; i < (list ? (value as unknown[]).length : 1); i++) {
    const item = list ? (value as unknown[])[i] : value;
    const meta = hasMeta ? metaOf(fields, list ? `${name}[${i}]` : name) : undefined;
    if (particle.unit) into.push({ property, item, meta, holder: fields, index: list ? i : -1 });
    else arrangeGroup(particle, how.openRound(property, item), into, how);
  }
  return true;
}

function arrangeGroup({ term }: BoundParticle, fields: Fields, into: PendingChild[], how: Arranging): number {
  if (!("covers" in term)) return 0;
  const { kind, particles, covers } = term;
  if (kind === "sequence") return arrangeEach(particles, fields, into, how);
  // Where the schema leaves the order open, the order of the object's keys decides. `parse` took it from the document.
  const names = presentIn(covers, fields);
  if (kind === "all") {
    const holders = names.flatMap((name) => holdersOf(covers, name));
    return arrangeEach([...new Set([...holders, ...particles])], fields, into, how);
  }
  // If no branch is present at all, the validator gives the better message.
  if (names.length === 0) return misfitOfAbsence(particles);
  const candidates = holdersOf(covers, names[0]);
  const branches =
    names.length === 1 ? candidates : candidates.filter((branch) => names.every((name) => branch.covers.has(name)));
  if (branches.length === 1)
    return arrange(branches[0], fields, into, how) + orderMisfit(branches[0], candidates, names);
  if (branches.length === 0) {
    if (how.validates) into.push(`${listOf(names, "and")} cannot stand together`);
    else arrangeEveryBranch(new Set(names.map((name) => holdersOf(covers, name)[0])), fields, into, how);
    return MISFIT.noBranch;
  }
  let best: PendingChild[] = [];
  let least = Infinity;
  for (const branch of branches) {
    const children: PendingChild[] = [];
    const misfit = arrange(branch, fields, children, how) + orderMisfit(branch, candidates, names);
    if (misfit < least) [best, least] = [children, misfit];
  }
  for (const child of best) into.push(child);
  return least;
}

/** The members of a group that can write a property. */
function holdersOf(covers: CoveredProperties, name: string): readonly BoundParticle[] {
  return covers.get(name)?.[1] ?? [];
}

/** Among branches that fit equally well, as in `(a, b) | (b, a)`, the order of the keys breaks the tie. */
function orderMisfit(branch: BoundParticle, candidates: readonly BoundParticle[], names: readonly string[]): number {
  return candidates.length > 1 && !isInOrder(branch, names) ? MISFIT.keyOrder : 0;
}

/** How well the best of a choice's branches fits an object that has none of their properties. */
const misfitOfAbsence = memoized((branches: readonly BoundParticle[]): number => {
  const how: Arranging = { validates: false, openRound: () => ({}) };
  return branches.reduce((least, branch) => Math.min(least, arrange(branch, {}, [], how)), MISFIT.noBranch);
});

function arrangeEach(members: readonly BoundParticle[], fields: Fields, into: PendingChild[], how: Arranging): number {
  let misfit = 0;
  for (const member of members) misfit += arrange(member, fields, into, how);
  return misfit;
}

/** For a choice whose properties belong to different branches. Each property is written once. */
function arrangeEveryBranch(
  branches: Iterable<BoundParticle>,
  fields: Fields,
  into: PendingChild[],
  how: Arranging,
): void {
  const left = { ...fields };
  for (const branch of branches) {
    arrange(branch, left, into, how);
    for (const name of branch.covers.keys()) delete left[name];
  }
}

/** The covered properties that the object has, in the order of its keys. An empty list counts as absent. */
function presentIn(covers: CoveredProperties, fields: Fields): string[] {
  return Object.keys(fields).filter((name) => isPresent(covers, name, fields[name]));
}

function hasAny(covers: CoveredProperties, fields: Fields): boolean {
  for (const name in fields) if (isPresent(covers, name, fields[name])) return true;
  return false;
}

function isPresent(covers: CoveredProperties, name: string, value: unknown): boolean {
  const property = covers.get(name)?.[0];
  return !!property && value !== undefined && !(property.list && Array.isArray(value) && value.length === 0);
}

/** Whether a particle has these properties in the same order as `names`. */
function isInOrder({ covers }: BoundParticle, names: readonly string[]): boolean {
  const present = new Set(names);
  return [...covers.keys()].filter((name) => present.has(name)).every((name, i) => name === names[i]);
}
