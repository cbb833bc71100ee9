// Small helpers for the lists and maps that inference works on.
import { append } from "../support/memo.js";
import { compareText } from "../support/order.js";

/** The entries in the order of their keys, so that no result depends on the order in which samples were read. */
export function sortedEntries<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** The entries with the greatest count first. Equal ones are in the order of their keys. */
export function commonestFirst<T extends { count: number }>(map: ReadonlyMap<string, T>): [string, T][] {
  return sortedEntries(map).sort(([, a], [, b]) => b.count - a.count);
}

/** The same for the groups of `groupBy`, by their size. */
export function largestFirst<T>(groups: ReadonlyMap<string, T[]>): [string, T[]][] {
  return sortedEntries(groups).sort(([, a], [, b]) => b.length - a.length);
}

/** Maps each item to the index of the part that holds it. */
export function numbered<T>(parts: readonly (readonly T[])[]): Map<T, number> {
  return new Map(parts.flatMap((part, index) => part.map((item): [T, number] => [item, index])));
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function sum<T>(items: Iterable<T>, amountOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}
