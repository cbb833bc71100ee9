// Splits the characters of XML into the few classes that an automaton can tell apart, so that a search tries one
// character of each class and not a million. The sets [a-z] and [aeiou] give three classes: the vowels, the other
// lower-case letters, and the rest.
//
// A "cut" is a code point at which some set starts or stops. All characters between two cuts are in the same sets.

import { append, remember } from "../../support/memo.js";
import { type CodePointRange, isXmlChar } from "../../xml/characters.js";
import { fromCodeUnits } from "../../xml/encodings.js";
import { type CharSet, contains, LAST_CODE_POINT } from "../pattern/char-set.js";

/** Characters that an automaton treats alike. The ranges that look most natural in a sample come first. */
export type CharacterClass = readonly CodePointRange[];

const PREFERRED = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890-._:/+ ";
/** Where the characters that XML allows start and stop, and where the signs and the letters of Latin-1 start. */
const FIXED_CUTS = [0x80, 0xa1, 0xc0, 0xd800, 0xe000, 0xfffe, 0x10000, LAST_CODE_POINT + 1];

/** Lower for a character that looks more natural in a sample: letters first, and control characters last. */
function rank(code: number): number {
  const preferred = code < 128 ? PREFERRED.indexOf(String.fromCharCode(code)) : -1;
  if (preferred >= 0) return preferred - PREFERRED.length;
  return code < 32 || (code >= 127 && code < 0xc0) ? LAST_CODE_POINT + 0xc0 - code : code;
}

/** The classes of XML characters within which none of the sets makes a difference. */
export function characterClassesOf(sets: readonly CharSet[]): CharacterClass[] {
  const distinct = [...new Map(sets.map((set) => [JSON.stringify(set), set])).values()];
  const cuts = new Set([...Array(128).keys(), ...FIXED_CUTS]);
  // An enumeration gives thousands of single characters, and each is a class by itself.
  const singles = new Set<number>();
  const wide = distinct.filter((set) => {
    addCuts(set, cuts);
    if (set.kind !== "ranges" || set.ranges.length > 1 || set.ranges[0][0] !== set.ranges[0][1]) return true;
    singles.add(set.ranges[0][0]);
    return false;
  });
  const sorted = [...cuts].sort((a, b) => a - b);
  const ranges = sorted.slice(1).map((next, i): CodePointRange => [sorted[i], next - 1]);
  const classes = new Map<string | number, CodePointRange[]>();
  for (const range of ranges.filter(([first]) => isXmlChar(first)).sort((a, b) => rank(a[0]) - rank(b[0]))) {
    const key = singles.has(range[0]) ? range[0] : wide.map((set) => (contains(set, range[0]) ? 1 : 0)).join("");
    append(classes, key, range);
  }
  return [...classes.values()];
}

function addCuts(set: CharSet, cuts: Set<number>): void {
  if (set.kind === "ranges") for (const [first, last] of set.ranges) cuts.add(first).add(last + 1);
  else if (set.kind === "category") for (const cut of categoryCuts(set.name)) cuts.add(cut);
  else for (const part of set.kind === "union" ? set.sets : [set.set, set.without]) addCuts(part, cuts);
}

const cutsByCategory = new Map<string, number[]>();
let everyCharacter: string | undefined;

/** Where a Unicode category starts and stops. The engine's tables can be read only by matching all of Unicode. */
function categoryCuts(name: string): number[] {
  return remember(cutsByCategory, name, () => {
    everyCharacter ??= spellUnicode();
    const cuts: number[] = [];
    for (const { index, 0: run } of everyCharacter.matchAll(new RegExp(`\\p{${name}}{1,4096}`, "gu"))) {
      cuts.push(everyCharacter.codePointAt(index) ?? 0, everyCharacter.codePointAt(index + run.length) ?? 0);
    }
    return cuts;
  });
}

/** A string of every code point in order, without the surrogates. */
function spellUnicode(): string {
  const units = new Uint16Array(0x10000 - 0x800 + 0x200000);
  let at = 0;
  for (let code = 0; code < 0x10000; code++) if (code < 0xd800 || code > 0xdfff) units[at++] = code;
  for (let offset = 0; offset < 0x100000; offset++) {
    units[at++] = 0xd800 + (offset >> 10);
    units[at++] = 0xdc00 + (offset & 0x3ff);
  }
  return fromCodeUnits(units);
}
