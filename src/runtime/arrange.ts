// Puts the properties of an object in the order of its content model.
import { listOf } from "../support/diagnostic.js";
import type { Coverage, Part } from "./particles.js";
import type { PropertyPlan } from "./plans.js";
import { type Fields, isObject } from "./simple-values.js";

/** One child: an item of a property, with what the holder says about it. A string is why there can be no more. */
export type Child = readonly [property: PropertyPlan, item: unknown, meta: unknown] | string;

/** Gives the fields of one round of a group. */
type OpenRound = (property: PropertyPlan, round: unknown) => Fields;

/** Adds the children. Gives a measure of how badly the object fits, by which a branch of a choice is picked. */
export function arrange(part: Part, fields: Fields, into: Child[], openRound: OpenRound): number {
  const { property, unit, covers, min, max } = part;
  if (!property && !unit) {
    return min === 0 && presentIn(covers, fields).length === 0 ? 0 : arrangeGroup(part, fields, into, openRound);
  }
  const before = into.length;
  for (const [each] of covers.values()) {
    const { name, list } = each;
    const value = fields[name];
    if (value === undefined) continue;
    if (list && !Array.isArray(value)) return into.push(`${name} must be a list`);
    for (const [i, item] of (list ? (value as unknown[]) : [value]).entries()) {
      if (unit) into.push([each, item, metaOf(fields, list ? `${name}[${i}]` : name)]);
      else arrangeGroup(part, openRound(each, item), into, openRound);
    }
  }
  const count = into.length - before;
  if (part.term.kind !== "element") return count === 0 && min > 0 ? 1 : 0;
  if (count === 0 && min > 0) into.push(`${property?.name} is missing`);
  return count < min || count > max ? 2 : 0;
}

export function metaOf({ $meta }: Fields, key: string): unknown {
  return isObject($meta) ? $meta[key] : undefined;
}

function arrangeGroup({ term }: Part, fields: Fields, into: Child[], openRound: OpenRound): number {
  if (term.kind === "element") return 0;
  const { kind, particles, covers } = term;
  // Where the schema leaves the order open, that of the object's keys stands, which `parse` took from the document.
  const names = kind === "sequence" ? [] : presentIn(covers, fields);
  const holders = names.map((name) => covers.get(name)?.[1] ?? []);
  let least = 0;
  if (kind !== "choice") {
    const members = kind === "all" ? new Set([...holders.flat(), ...particles]) : particles;
    for (const member of members) least += arrange(member, fields, into, openRound);
    return least;
  }
  let best: Child[] = [`${listOf(names, "and")} cannot stand together`];
  least = 1e9;
  for (const branch of holders[0] ?? particles) {
    if (!names.every((name) => branch.covers.has(name))) continue;
    const children: Child[] = [];
    let misfit = arrange(branch, fields, children, openRound);
    if (holders[0]?.length > 1 && !isInOrder(branch, names)) misfit += 1e-3;
    if (misfit < least) [best, least] = [children, misfit];
  }
  // With nothing of it there, the check of the finished document says best what is expected.
  if (names.length > 0) for (const child of best) into.push(child);
  return Math.min(least, 1e6);
}

/** In the order of the object's keys. */
function presentIn(covers: Coverage, fields: Fields): string[] {
  return Object.keys(fields).filter((name) => {
    const value = fields[name];
    const property = covers.get(name)?.[0];
    return property && value !== undefined && !(property.list && Array.isArray(value) && value.length === 0);
  });
}

function isInOrder({ covers }: Part, names: readonly string[]): boolean {
  const present = new Set(names);
  return [...covers.keys()].filter((name) => present.has(name)).every((name, i) => name === names[i]);
}
