// Part 1 §3.11.5: the tables of keys, and how they rise to the element whose keyref needs them.
import type { KeyTable } from "./key-table.js";

interface InheritedKeys {
  readonly depth: number;
  keys: KeyTable;
  /** The keys that came from more than one child, and so identify nothing. */
  readonly clashes: string[];
}

/** What closed elements hand to their ancestors, for one key or unique constraint. */
export class InheritedKeyTables {
  /** The open keyrefs that refer to the constraint. Without one, nothing needs to rise. */
  keyrefs = 0;
  /** Innermost last. */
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

/** The smaller goes into the larger, so that no key is moved more than log n times. */
function merge(a: KeyTable, b: KeyTable, clashes: string[]): KeyTable {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  for (const [key, line] of small.entries()) if (large.add(key, line) !== undefined) clashes.push(key);
  return large;
}
