// Makes readable names for inferred types out of the names of their elements.
import { compareText } from "../../support/order.js";
import { nameKey, parseNameKey, type QName } from "../../support/qname.js";

/** Hands out each name once in its namespace. */
export class TypeNamer {
  private readonly taken: Set<string>;
  private readonly counters = new Map<string, number>();

  /** @param reserved the `nameKey`s of the types that `xsi:type` names, which no other type may take */
  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** Takes the first candidate that is free, or else the last candidate with a number after it. */
  claim(namespace: string, ...candidates: string[]): QName {
    const isFree = (local: string): boolean => !this.taken.has(nameKey({ namespace, local }));
    const stem = candidates[candidates.length - 1];
    let local = candidates.find(isFree) ?? stem;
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

/** The names to try, in order. For `ship-to` under `order` they are ShipToType and OrderShipToType. */
export function candidateNames(suffix: "Type" | "Enum", own: string, parent: string | undefined): string[] {
  return [nameFor([own], suffix), ...(parent ? [nameFor([parent, own], suffix)] : [])];
}

function nameFor(keys: readonly string[], suffix: string): string {
  const name = keys.flatMap(wordsOf).join("") + suffix;
  // Splitting "_1" into words drops the underscore, and a name cannot start with a digit.
  return /^[A-Z]/.test(name) || name[0] === parseNameKey(keys[0]).local[0] ? name : `_${name}`;
}

/**
 * One name for several elements: the words that they all end with, or else the first element's name. For
 * `billing-address` and `shipping-address` it is Address.
 */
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
