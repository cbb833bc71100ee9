// The flag "i" (F&O §7.6.1.1). Two characters are case variants if they have the same lower case or the same upper
// case, so the variants of "k" are "K" and the Kelvin sign.
import { type CharSet, rangeSet } from "../../datatypes/pattern/char-set.js";
import { append, lazy } from "../../support/memo.js";
import type { CodePointRange } from "../../xml/characters.js";

/** No character above the first two planes has a case. */
const LAST_CASED = 0x1ffff;

/** For each character that has a case, its variants, with itself among them. */
const variants = lazy(() => {
  const byLower = new Map<string, number[]>();
  const byUpper = new Map<string, number[]>();
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    if (!/\p{Changes_When_Casemapped}/u.test(character)) continue;
    append(byLower, character.toLowerCase(), code);
    append(byUpper, character.toUpperCase(), code);
  }
  const table = new Map<number, number[]>();
  for (const group of [...byLower.values(), ...byUpper.values()]) {
    for (const code of group) table.set(code, [...new Set([...(table.get(code) ?? []), ...group])]);
  }
  return table;
});

/** A range of characters, with their variants. */
export function caseBlindSet(first: number, last: number): CharSet {
  const cased = first === last ? [first] : [...variants().keys()].filter((code) => code >= first && code <= last);
  const others = cased.flatMap((code) => variants().get(code) ?? []).filter((code) => code < first || code > last);
  if (others.length === 0) return rangeSet(first, last);
  return { kind: "ranges", ranges: [[first, last], ...others.map((code): CodePointRange => [code, code])] };
}

export function areCaseVariants(a: number, b: number): boolean {
  return variants().get(a)?.includes(b) ?? false;
}
