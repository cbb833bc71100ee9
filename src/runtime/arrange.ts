// Puts the properties of an object in the order of its content model.
import { listOf } from "../support/diagnostic.js";
import type { Part } from "./particles.js";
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
    return min === 0 && presentIn(part, fields).length === 0 ? 0 : arrangeGroup(part, fields, into, openRound);
  }
  const before = into.length;
  for (const each of covers) {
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
  const { kind, particles } = term;
  // Where the schema leaves the order open, that of the object's keys stands, which `parse` took from the document.
  const ranks = new Map(kind === "sequence" ? [] : Object.keys(fields).map((key, i) => [key, i]));
  const rankOf = (property: PropertyPlan | undefined): number => ranks.get(property?.name ?? "") ?? 0;
  if (kind !== "choice") {
    const members = kind === "all" ? particles.toSorted((a, b) => rankOf(a.property) - rankOf(b.property)) : particles;
    return members.reduce((sum, member) => sum + arrange(member, fields, into, openRound), 0);
  }
  const present = particles.map((branch) => presentIn(branch, fields));
  const names = [...new Set(present.flat())].map(({ name }) => name);
  let best: Child[] = [`${listOf(names, "and")} cannot stand together`];
  let least = Infinity;
  for (const [i, branch] of particles.entries()) {
    if (present[i].length < names.length) continue;
    const children: Child[] = [];
    const isReordered = present[i].some((each, j) => j > 0 && rankOf(each) < rankOf(present[i][j - 1]));
    const misfit = arrange(branch, fields, children, openRound) + Number(isReordered) / 1e6;
    if (misfit < least) [best, least] = [children, misfit];
  }
  // With nothing of it there, the check of the finished document says best what is expected.
  if (names.length > 0) for (const child of best) into.push(child);
  return Math.min(least, 1e3);
}

function presentIn({ covers }: Part, fields: Fields): PropertyPlan[] {
  return [...covers].filter(({ name, list }) => {
    const value = fields[name];
    return value !== undefined && !(list && Array.isArray(value) && value.length === 0);
  });
}
