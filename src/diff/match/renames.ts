// Which of the things that went is likely to be which of those that came.
import type { TypeDefinition } from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { editDistance } from "../../support/suggest.js";
import { append } from "../memo.js";
import type { Both } from "../sides.js";
import { contentOf } from "../view/content.js";
import { simpleContentOf, usesOf } from "../view/slots.js";

export interface RenameCandidate {
  readonly name: QName;
  /** Only candidates with the same signature can be one thing. */
  readonly signature: string;
  /** Where it stands among the things that stayed. */
  readonly place: string;
}

/** Past this many pairs of one signature, names are not compared. */
const MOST_PAIRS = 2500;

/** Pairs those of one signature that have alike names, then those that are alone in one place. It never picks among equals. */
export function findRenames<T extends RenameCandidate>(gone: readonly T[], come: readonly T[]): Both<T>[] {
  const arrivals = groupBy(come, ({ signature }) => signature);
  const renames: Both<T>[] = [];
  for (const [signature, ours] of groupBy(gone, ({ signature }) => signature)) {
    const theirs = arrivals.get(signature) ?? [];
    const byName = ours.length * theirs.length > MOST_PAIRS ? [] : alikeInName(ours, theirs);
    const taken = new Set(byName.flat());
    const [before, after] = [ours, theirs].map((side) =>
      groupBy(
        side.filter((each) => !taken.has(each)),
        ({ place }) => place,
      ),
    );
    renames.push(...byName);
    for (const [place, alone] of before) {
      const other = after.get(place);
      if (alone.length === 1 && other?.length === 1) renames.push([alone[0], other[0]]);
    }
  }
  return renames;
}

function alikeInName<T extends RenameCandidate>(ours: readonly T[], theirs: readonly T[]): Both<T>[] {
  const pairs = ours.flatMap((a) => theirs.filter((b) => areAlike(a.name, b.name)).map((b): Both<T> => [a, b]));
  const uses = groupBy(pairs.flat(), (each) => each);
  return pairs.filter((pair) => pair.every((each) => uses.get(each)?.length === 1));
}

function areAlike(a: QName, b: QName): boolean {
  const [short, long] = [a, b]
    .map(({ local }) => local.toLowerCase().replace(/[-_.]/g, ""))
    .sort((x, y) => x.length - y.length);
  if (long.length > 100) return short === long;
  return (short.length >= 4 && long.includes(short)) || editDistance(short, long) <= long.length / 4;
}

function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** The outline of a type, one level deep and without its own name. */
export function outlineOf(type: TypeDefinition): string {
  const text = simpleContentOf(type);
  const values = text && [text.builtin, text.variety, ...(text.facets.enumeration?.keys() ?? [])];
  const facets = text?.source && text.declaredFacets.map(({ name, value }) => `${name}=${value}`);
  const children = contentOf(type).leaves.map(({ term }) => (term.kind === "element" ? term.name.local : "*"));
  return JSON.stringify([type.kind, values, facets, children, [...usesOf(type).keys()].sort()]);
}

/** For each of some names in order, the last before it that the other side has too. */
export function placesAmong(names: Iterable<QName>, stays: (key: string) => boolean): Map<string, string> {
  const places = new Map<string, string>();
  let last = "";
  for (const name of names) {
    const key = nameKey(name);
    if (stays(key)) last = key;
    else places.set(key, last);
  }
  return places;
}
