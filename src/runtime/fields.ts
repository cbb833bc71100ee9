// Small helpers for the plain objects that `parse` builds and `serialize` takes.
import type { BoundProperty } from "./bound-type.js";

/** An object of a generated type, as the runtime sees it. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** As `String`, which throws for an object such as `{ "toString": 1 }`. */
export function printed(value: unknown): string {
  try {
    return String(value);
  } catch {
    return "[object Object]";
  }
}

/** Adds an item to a list property, and gives the item's index. */
export function appendItem(holder: Fields, { name }: Pick<BoundProperty, "name">, item: unknown): number {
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

/**
 * Whether a lenient reading has left this value as it was read, so that its adapter must not get it.
 * An instance of a class is what the program has put there since.
 * @param property a property of `fields`, or "" for the value of their element
 */
export function isUnadapted(fields: unknown, property: string, value: unknown): boolean {
  if (!isObject(fields) || !Array.isArray(fields.$unadapted) || !fields.$unadapted.includes(property)) return false;
  return isObject(value) ? Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype : true;
}
