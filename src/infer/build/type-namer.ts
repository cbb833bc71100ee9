import { compareText } from "../../support/order.js";
import { nameKey, parseNameKey, type QName } from "../../support/qname.js";

/** Hands out readable type names, each once in its namespace. */
export class TypeNamer {
  private readonly taken: Set<string>;
  private readonly counters = new Map<string, number>();

  /** @param reserved the keys of the names that `xsi:type` fixes */
  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** The first of the wishes that is free, or else the last with a number. */
  claim(namespace: string, ...wishes: string[]): QName {
    const isFree = (local: string): boolean => !this.taken.has(nameKey({ namespace, local }));
    const stem = wishes[wishes.length - 1];
    let local = wishes.find(isFree) ?? stem;
    while (!isFree(local)) {
      const counter = nameKey({ namespace, local: stem });
      this.counters.set(counter, (this.counters.get(counter) ?? 1) + 1);
      local = `${stem}${this.counters.get(counter)}`;
    }
    this.taken.add(nameKey({ namespace, local }));
    return { namespace, local };
  }
}

function wordsOf(key: string): string[] {
  const words = parseNameKey(key).local.split(/[-_.]+|(?<=[a-z\d])(?=[A-Z])/);
  return words.filter(Boolean).map((word) => word.replace(/^[a-z]/, (letter) => letter.toUpperCase()));
}

/** `ship-to` under `order` gives ShipToType, and then OrderShipToType. */
export function wishesFor(suffix: "Type" | "Enum", own: string, parent: string | undefined): string[] {
  return [nameFor([own], suffix), ...(parent ? [nameFor([parent, own], suffix)] : [])];
}

function nameFor(keys: readonly string[], suffix: string): string {
  const name = keys.flatMap(wordsOf).join("") + suffix;
  // A name such as "_1" loses its only legal first character with the underscore.
  return /^[A-Z]/.test(name) || name[0] === parseNameKey(keys[0]).local[0] ? name : `_${name}`;
}

/** What several elements are called together: the words that all end with, or else the first of them. */
export function commonName(keys: readonly string[]): string {
  const sorted = [...new Set(keys)].sort(compareText);
  if (sorted.length === 1) return sorted[0];
  const [first, ...others] = sorted.map((key) => wordsOf(key).reverse());
  const differs = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  const shared = first
    .slice(0, differs < 0 ? first.length : differs)
    .reverse()
    .join("");
  return /^[A-Z].{2}/.test(shared) ? shared : keys[0];
}
