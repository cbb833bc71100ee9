export type Range = readonly [first: number, last: number];

/** A set of code points. Categories stay symbolic, so that the engine's own Unicode tables serve for ours. */
export type CharSet =
  | { readonly kind: "ranges"; readonly ranges: readonly Range[] }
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
    case "category": {
      const test = categoryTests.get(set.name) ?? new RegExp(`\\p{${set.name}}`, "u");
      categoryTests.set(set.name, test);
      return test.test(String.fromCodePoint(code));
    }
  }
}
