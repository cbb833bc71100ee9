// Whether two simple types have the same definition. Most types are unchanged between two versions of a schema, and
// this test spares them any further comparison.
import { remember } from "../../support/memo.js";
import { BOUND_FACETS, DIGIT_FACETS, LENGTH_FACETS } from "../facets.js";
import { partsOf, type SimpleType } from "../simple-type.js";
import { valueKey } from "../value.js";
import { assertionKey, patternKey } from "./implied-facets.js";

const answers = new WeakMap<SimpleType, WeakMap<SimpleType, boolean>>();

/** Whether two types are the same apart from their names and the steps by which they were derived. */
export function isSame(a: SimpleType, b: SimpleType): boolean {
  if (a === b) return true;
  if (a.variety !== b.variety || a.builtin !== b.builtin || differByVersion(a, b)) return false;
  const answersForA = remember(answers, a, () => new WeakMap());
  return remember(answersForA, b, () => facetKey(a) === facetKey(b) && haveSameParts(a, b));
}

/** The primitive types to which XSD 1.1 gives more literals: +INF, the year 0000, and any text as a URI. */
const WIDER_IN_1_1 = /^(?:float|double|anyURI|date|gYear)/;

/** Whether the types follow different versions of XSD, and that changes the literals of `a`. */
export function differByVersion(a: SimpleType, b: SimpleType): boolean {
  return a.xsdVersion !== b.xsdVersion && WIDER_IN_1_1.test(a.primitive ?? "");
}

/** Whether two lists have the same item type, or two unions the same members in the same order. */
export function haveSameParts(a: SimpleType, b: SimpleType): boolean {
  const [ours, theirs] = [a, b].map(partsOf);
  return ours.length === theirs.length && ours.every((part, i) => isSame(part, theirs[i]));
}

function facetKey({ facets }: SimpleType): string {
  return JSON.stringify([
    facets.whiteSpace.value,
    facets.patterns.map(patternKey),
    facets.explicitTimezone?.value ?? "optional",
    facets.assertions?.map(assertionKey).sort(),
    [...(facets.enumeration?.keys() ?? [])],
    [...LENGTH_FACETS, ...DIGIT_FACETS].map((name) => facets[name]?.value),
    BOUND_FACETS.map((name) => facets[name] && valueKey(facets[name].value)),
  ]);
}
