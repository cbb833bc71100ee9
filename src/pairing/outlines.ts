// Pairs named types, or abstract elements, by what they contain. This is the last resort, for those that no content
// model places. The "outline" of a type is its facets and the local names of its children and attributes.
import { contentOf, simpleContentOf, type TypeDefinition, usesOf } from "../schema/index.js";
import { append } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { editDistance } from "../support/suggest.js";
import { foldName } from "./names.js";
import type { Both } from "./sides.js";

interface NamedWithType {
  readonly name: QName;
  readonly type: TypeDefinition;
}

/** Past this many pairs with one outline, names are not compared. */
const MOST_PAIRS = 2500;

/**
 * Among the things whose types have the same outline, pairs those with similar names, and then the last two if only
 * one is left on each side. Where two choices are equally good, neither is taken.
 */
export function pairByOutline<T extends NamedWithType>(removed: readonly T[], added: readonly T[]): Both<T>[] {
  if (removed.length === 0) return [];
  const addedByOutline = groupByOutline(added);
  return [...groupByOutline(removed)].flatMap(([outline, olds]) => {
    const news = addedByOutline.get(outline) ?? [];
    const byName = olds.length * news.length > MOST_PAIRS ? [] : pairByName(olds, news);
    const taken = new Set(byName.flat());
    const [oldRest, newRest] = [olds, news].map((side) => side.filter((each) => !taken.has(each)));
    return oldRest.length === 1 && newRest.length === 1 ? [...byName, [oldRest[0], newRest[0]] as const] : byName;
  });
}

/** Whether one name contains the other, or a quarter of their letters differ at most. Case and `-_.` do not count. */
export function areSimilarNames(a: string, b: string): boolean {
  const [short, long] = [a, b].map(foldName).sort((x, y) => x.length - y.length);
  if (long.length > 100) return short === long;
  const most = Math.floor(long.length / 4);
  return (short.length >= 4 && long.includes(short)) || editDistance(short, long, most + 1) <= most;
}

function pairByName<T extends NamedWithType>(olds: readonly T[], news: readonly T[]): Both<T>[] {
  const pairs = olds.flatMap((a) =>
    news.filter((b) => areSimilarNames(a.name.local, b.name.local)).map((b): Both<T> => [a, b]),
  );
  const counts = new Map<T, number>();
  for (const each of pairs.flat()) counts.set(each, (counts.get(each) ?? 0) + 1);
  return pairs.filter((pair) => pair.every((each) => counts.get(each) === 1));
}

function groupByOutline<T extends NamedWithType>(items: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) append(groups, outlineOf(item.type), item);
  return groups;
}

/** A string that is equal for two types with the same outline. */
function outlineOf(type: TypeDefinition): string {
  const text = simpleContentOf(type);
  const enumerated = [...(text?.facets.enumeration?.values() ?? [])].map(({ spec }) => spec.value);
  const facets = text?.source && text.declaredFacets.map(({ name, value }) => `${name}=${value}`);
  const children = contentOf(type).leaves.map(({ term }) => (term.kind === "element" ? term.name.local : "*"));
  const attributes = [...usesOf(type).values()].map(({ declaration }) => declaration.name.local).sort();
  return JSON.stringify([type.kind, text?.builtin, text?.variety, enumerated, facets, children, attributes]);
}
