// Changes built values so that they are equal, as a reference and its key must be, or distinct, as two keys must be.
import { sampleContext } from "../datatypes/compare/index.js";
import { isValid, parseValue, type SimpleType, valueKey } from "../datatypes/index.js";
import { remember } from "../support/memo.js";
import type { ElementBuilder } from "./builder.js";
import type { BuiltValue } from "./built-element.js";

/** How often a value's own `another` is asked, before the plain values of its type take over. */
const MOST_TRIES = 12;

/** A string that is the same for two lists exactly if their values are equal, as the integers `1` and `01` are. */
export function sequenceKey(values: readonly Pick<BuiltValue, "type" | "value">[]): string {
  const keys = values.map(({ type, value }) => {
    const parsed = parseValue(type, value, sampleContext(type));
    return parsed.ok ? valueKey(parsed.value) : value;
  });
  return keys.join("\0");
}

/** Gives two values one text, and pins both. Returns false if neither can take the other's text. */
export function makeEqual(a: BuiltValue, b: BuiltValue): boolean {
  const takes = ({ type, value, pinned }: BuiltValue, text: string): boolean =>
    value === text || (!pinned && isValid(type, text, sampleContext(type)));
  if (takes(a, b.value)) a.value = b.value;
  else if (takes(b, a.value)) b.value = a.value;
  else return false;
  a.pinned = b.pinned = true;
  return true;
}

/** Changes values that are not pinned until no two of the lists are equal, or their types have no more values. */
export function makeDistinct(builder: ElementBuilder, sequences: readonly (readonly BuiltValue[])[]): void {
  const seen = new Set<string>();
  const unused = new Map<SimpleType, Iterator<string>>();
  // Lists that cannot change come first, so that the others give way to them.
  const isPinned = (values: readonly BuiltValue[]): boolean => values.every(({ pinned }) => pinned);
  for (const values of [...sequences.filter(isPinned), ...sequences.filter((each) => !isPinned(each))]) {
    for (const each of values) {
      const mustChange = (): boolean => !each.pinned && seen.has(sequenceKey(values));
      for (let tries = 0; each.another && tries < MOST_TRIES && mustChange(); tries++) {
        each.value = each.another() ?? each.value;
      }
      while (mustChange()) {
        const next = remember(unused, each.type, () => builder.textsOf(each.type)).next();
        if (next.done) break;
        each.value = next.value;
      }
    }
    seen.add(sequenceKey(values));
  }
}
