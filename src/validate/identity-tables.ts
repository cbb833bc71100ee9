// Hands tables of keys up from the elements that declare a key to an ancestor that has a keyref (Part 1 §3.11.5).
//
// If two <shelf>s hold the keys {1, 2} and {2, 3}, their parent inherits {1, 3}. The key 2 identifies no single
// element there, so a keyref on the parent does not find it.
import type { KeyTable } from "./key-table.js";

interface InheritedKeys {
  readonly depth: number;
  keys: KeyTable;
  /** The keys that came from more than one child, and so identify nothing. */
  readonly clashes: string[];
}

/** What closed elements hand to their ancestors, for one key or unique constraint. */
export class InheritedKeyTables {
  /** How many open keyrefs refer to the constraint. With none, no table needs to be handed up. */
  keyrefs = 0;
  /** What each open element has inherited so far, innermost last. */
  private readonly open: InheritedKeys[] = [];

  /** The table of the element that ends: its own keys, and those of its children that do not clash. */
  close(depth: number, own: KeyTable | undefined): KeyTable | undefined {
    const inherited = this.open.at(-1)?.depth === depth ? this.open.pop() : undefined;
    if (!inherited) return own;
    for (const key of inherited.clashes) inherited.keys.delete(key);
    return own ? merge(inherited.keys, own, []) : inherited.keys;
  }

  /** Hands a child's table to the element at `depth`. */
  raise(depth: number, keys: KeyTable): void {
    const parent = this.open.at(-1);
    if (parent?.depth === depth) parent.keys = merge(parent.keys, keys, parent.clashes);
    else this.open.push({ depth, keys, clashes: [] });
  }
}

/** The smaller table goes into the larger, so that no key is moved more than log n times. */
function merge(a: KeyTable, b: KeyTable, clashes: string[]): KeyTable {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  for (const [key, line] of small.entries()) if (large.add(key, line) !== undefined) clashes.push(key);
  return large;
}
