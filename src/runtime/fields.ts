// Small helpers for the plain objects that `parse` builds and `serialize` takes.
import type { BoundProperty } from "./bound-type.js";

/** An object of a generated type, as the runtime sees it. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** Adds an item to a list property, and gives the item's index. */
export function appendItem(holder: Fields, { name }: BoundProperty, item: unknown): number {
  const list = holder[name] as unknown[] | undefined;
  if (list) return list.push(item) - 1;
  // V8 would grow an empty list to room for seventeen items, and most lists have one.
  holder[name] = [item];
  return 0;
}

/** Stores the `$` fields of a child whose value is no object. `key` is `property` or `property[index]`. */
export function attachMeta(holder: Fields, key: string, meta: Fields): void {
  holder.$meta ??= {};
  (holder.$meta as Fields)[key] = meta;
}

export function metaOf({ $meta }: Fields, key: string): unknown {
  return isObject($meta) ? $meta[key] : undefined;
}
