// Makes readable names for inferred types out of the names of their elements.
import { nameKey, parseNameKey, type QName } from "../../support/qname.js";
import { commonestFirst } from "../collections.js";
import { misspellingsAmong } from "../learn/misspellings.js";
import { wordsOf } from "../learn/names.js";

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

function capitalisedWordsOf(key: string): string[] {
  return wordsOf(key).map((word) => word.replace(/^[a-z]/, (letter) => letter.toUpperCase()));
}

/** The names to try, in order. For `ship-to` under `order` they are ShipToType and OrderShipToType. */
export function candidateNames(suffix: "Type" | "Enum", own: string, parent: string | undefined): string[] {
  return [nameFor([own], suffix), ...(parent ? [nameFor([parent, own], suffix)] : [])];
}

function nameFor(keys: readonly string[], suffix: string): string {
  const name = keys.flatMap(capitalisedWordsOf).join("") + suffix;
  // Splitting "_1" into words drops the underscore, and a name cannot start with a digit.
  return /^[A-Z]/.test(name) || name[0] === parseNameKey(keys[0]).local[0] ? name : `_${name}`;
}

/**
 * One name for several elements, given how often each occurs: the words that they all end with, or else start with, or
 * else the commonest name. For `billing-address` and `shipping-address` it is Address. Misspellings have no say.
 */
export function commonName(uses: ReadonlyMap<string, { count: number }>): string {
  const misspelled = new Set(misspellingsAmong(uses).map(([rare]) => rare));
  const ranked = commonestFirst(uses);
  const keys = ranked.map(([key]) => key).filter((key) => !misspelled.has(key));
  if (keys.length === 1) return keys[0];
  const words = keys.map((key) => capitalisedWordsOf(key.replace(/(?<=\p{L})\d+$/u, "")));
  const endings = sharedStart(words.map((each) => each.toReversed())).reverse();
  return [endings.join(""), sharedStart(words).join("")].find((shared) => /^[A-Z].{2}/.test(shared)) ?? keys[0];
}

function sharedStart([first, ...others]: readonly string[][]): string[] {
  const differs = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return differs < 0 ? first : first.slice(0, differs);
}
