// Compares the value of an item with one that a plan gives, as the old schema reads both: `1` is `true` for a boolean,
// `01` is `1` for a number, and an empty element has its default.
import { normalizeWhiteSpace } from "../../datatypes/index.js";
import { isSameValue, valueKeyOf } from "../../pairing/index.js";
import { memoized, remember } from "../../support/memo.js";
import { defaultOf, itemValue, type MigratingItem, oldSlotOf } from "../document/index.js";

/** An item's value or default, after the white space rule of its old type. */
export function normalizedValue(item: MigratingItem): string {
  const value = defaultOf(item) ?? itemValue(item).value;
  const slot = oldSlotOf(item);
  return slot ? normalizeWhiteSpace(slot.type, value) : value;
}

/** The ways to write an item's value that need no parsing: as its type reads it, as it stands, and a QName's local name. */
function spellingsOf(item: MigratingItem): string[] {
  const { value, tokens } = itemValue(item);
  const [name] = tokens?.length === 1 ? tokens : [];
  return [defaultOf(item) ?? value, normalizedValue(item), value, ...(typeof name === "object" ? [name.local] : [])];
}

export function spells(item: MigratingItem, value: string): boolean {
  return spellingsOf(item).includes(value);
}

export function hasValue(item: MigratingItem, value: string): boolean {
  const spellings = spellingsOf(item);
  const type = oldSlotOf(item)?.type;
  return spellings.includes(value) || (type !== undefined && isSameValue(type, spellings[0], value));
}

/** For each table, and each type that it has met, its keys by their values. */
const keysByValue = memoized((_: ReadonlyMap<string, unknown>) => new Map<unknown, Map<string | undefined, string>>());

/** The key of a table that is the item's value. A key in the item's own spelling comes first. */
export function keyFor(item: MigratingItem, table: ReadonlyMap<string, unknown>): string | undefined {
  const spellings = spellingsOf(item);
  const spelled = spellings.find((spelling) => table.has(spelling));
  const type = oldSlotOf(item)?.type;
  const value = spelled === undefined && type ? valueKeyOf(type, spellings[0]) : undefined;
  if (!type || value === undefined) return spelled;
  const index = () => new Map([...table.keys()].reverse().map((key) => [valueKeyOf(type, key), key]));
  return remember(keysByValue(table), type, index).get(value);
}
