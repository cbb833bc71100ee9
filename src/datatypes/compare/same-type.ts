import { BOUND_FACETS, DIGIT_FACETS, LENGTH_FACETS } from "../facets.js";
import type { SimpleType } from "../simple-type.js";
import { valueKey } from "../value.js";
import { sourceOf } from "./implied-facets.js";

const answers = new WeakMap<SimpleType, WeakMap<SimpleType, boolean>>();

/** Whether two types have the same definition but for their names and the steps that they were derived in. */
export function isSame(a: SimpleType, b: SimpleType): boolean {
  if (a === b) return true;
  if (a.variety !== b.variety || a.builtin !== b.builtin) return false;
  const known = answers.get(a) ?? new WeakMap<SimpleType, boolean>();
  answers.set(a, known);
  const answer = known.get(b) ?? (facetKey(a) === facetKey(b) && haveSameParts(a, b));
  known.set(b, answer);
  return answer;
}

export function haveSameParts(a: SimpleType, b: SimpleType): boolean {
  const [ours, theirs] = [a, b].map(({ itemType, memberTypes }) => (itemType ? [itemType] : memberTypes));
  return ours.length === theirs.length && ours.every((part, i) => isSame(part, theirs[i]));
}

function facetKey({ facets }: SimpleType): string {
  return JSON.stringify([
    facets.whiteSpace.value,
    facets.patterns.map(sourceOf),
    [...(facets.enumeration?.keys() ?? [])],
    [...LENGTH_FACETS, ...DIGIT_FACETS].map((name) => facets[name]?.value),
    BOUND_FACETS.map((name) => facets[name] && valueKey(facets[name].value)),
  ]);
}
