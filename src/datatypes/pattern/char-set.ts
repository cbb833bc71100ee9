// The sets of characters in a pattern, such as [a-z], \p{Lu} or [\w-[aeiou]].
import { remember } from "../../support/memo.js";
import type { CodePointRange } from "../../xml/characters.js";

/** A set of code points. A category is kept by name, so that the JavaScript engine's Unicode tables can test it. */
export type CharSet =
  | { readonly kind: "ranges"; readonly ranges: readonly CodePointRange[] }
  | { readonly kind: "category"; readonly name: string }
  | { readonly kind: "union"; readonly sets: readonly CharSet[] }
  | { readonly kind: "minus"; readonly set: CharSet; readonly without: CharSet };

export const LAST_CODE_POINT = 0x10ffff;

export function rangeSet(first: number, last = first): CharSet {
  return { kind: "ranges", ranges: [[first, last]] };
}

export function complement(set: CharSet): CharSet {
  return { kind: "minus", set: rangeSet(0, LAST_CODE_POINT), without: set };
}

const categoryTests = new Map<string, RegExp>();

export function contains(set: CharSet, code: number): boolean {
  switch (set.kind) {
    case "ranges":
      return set.ranges.some((range) => range[0] <= code && code <= range[1]);
    case "union":
      return set.sets.some((member) => contains(member, code));
    case "minus":
      return contains(set.set, code) && !contains(set.without, code);
    case "category":
      return remember(categoryTests, set.name, () => new RegExp(`\\p{${set.name}}`, "u")).test(
        String.fromCodePoint(code),
      );
  }
}
