// The order in which the errors of one document are given. They are not found in it: that an element is incomplete,
// for one, shows only after the errors inside it.
import { byPosition, type Location } from "../support/diagnostic.js";
import { append } from "../support/memo.js";

/** Sorts by position within each file. `first` leads, and included files follow in the order of their first errors. */
export function inDocumentOrder<Item extends Location>(items: readonly Item[], first: string): Item[] {
  if (items.length === 0) return [];
  const byFile = new Map<string, Item[]>([[first, []]]);
  for (const item of items) append(byFile, item.file, item);
  return [...byFile.values()].flatMap((group) => group.sort(byPosition));
}
