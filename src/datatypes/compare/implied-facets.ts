// Finds the facets of one type that the facets of another already guarantee, as maxLength 5 guarantees maxLength 10.
import type { Mutable } from "../../support/mutable.js";
import {
  allowsZone,
  BOUND_FACETS,
  type BoundFacetName,
  boundsOf,
  DIGIT_FACETS,
  enumeratedValues,
  type Facets,
  holds,
  LENGTH_FACETS,
  lengthRange,
  type PatternFacet,
  RELATIONS,
  type ValueBound,
} from "../facets.js";
import type { SimpleType } from "../simple-type.js";
import { compareValues, valueKey } from "../value.js";

/** A string that is equal for two pattern facets with the same text. */
export const patternKey = ({ specs }: PatternFacet) => JSON.stringify(specs.map(({ value }) => value));

/** A string that is equal for two assertions that differ only in their spelling. */
export function assertionKey({ value, spec }: NonNullable<Facets["assertions"]>[number]): string {
  return value.outline?.().key ?? spec.value;
}

export function isFloating({ primitive }: SimpleType): boolean {
  return primitive === "float" || primitive === "double";
}

/**
 * The facets of `b` that the facets of `a` do not already guarantee. The two types must be comparable: two lists, two
 * unions of the same members, a float and a double, or types with one primitive type and one whiteSpace rule.
 */
export function unimpliedFacets(a: SimpleType, b: SimpleType): Facets {
  const open: Mutable<Facets> = { ...b.facets };
  const known = new Set(a.facets.patterns.map(patternKey));
  open.patterns = open.patterns.filter((pattern) => !known.has(patternKey(pattern)));
  const values = a.facets.enumeration && enumeratedValues(a.facets);
  const hasSameValues = a.itemType
    ? a.itemType.primitive && a.itemType.primitive === b.itemType?.primitive
    : a.primitive === b.primitive;
  if (hasSameValues && values?.every((value) => open.enumeration?.has(valueKey(value)))) open.enumeration = undefined;
  if ([true, false].every((zoned) => allowsZone(open, zoned) || !allowsZone(a.facets, zoned)))
    open.explicitTimezone = undefined;
  // A test can tell the built-in types apart, so the same text says the same only of values of the same type.
  const [ours, theirs] = [a.itemType ?? a, b.itemType ?? b];
  const isSameKind = ours.builtin === theirs.builtin && ours.facets.whiteSpace.value === theirs.facets.whiteSpace.value;
  const seesSameValues = isSameKind && a.itemType?.variety !== "union";
  const tests = new Set(a.facets.assertions?.map(assertionKey));
  const isGuaranteed = (test: NonNullable<Facets["assertions"]>[number]): boolean =>
    tests.has(assertionKey(test)) ||
    test.value.followsFrom?.(a) === true ||
    // Equal decimals or strings are the same to a test, which cannot be said of instants in different zones.
    (/^(decimal|string)$/.test(a.primitive ?? "") && values?.every((value) => test.value.holds(value)) === true);
  if (seesSameValues && open.assertions?.every(isGuaranteed)) open.assertions = undefined;
  const lengths = lengthRange(a.facets);
  for (const name of LENGTH_FACETS) {
    const limit = open[name]?.value ?? Number.NaN;
    if (lengths.every((length) => holds(RELATIONS[name], length - limit))) open[name] = undefined;
  }
  for (const name of DIGIT_FACETS) {
    if ((a.facets[name]?.value ?? Infinity) <= (open[name]?.value ?? -1)) open[name] = undefined;
  }
  for (const bound of boundsOf(b.facets)) {
    const { name } = bound;
    const holdsForAll =
      hasSameValues && values?.every((value) => holds(RELATIONS[name], compareValues(value, bound.value)));
    if (holdsForAll || boundsOf(a.facets).some((own) => implies(a, own, bound))) open[name] = undefined;
  }
  return open;
}

/** Whether every value within `own`, a bound of the type `a`, is also within the other bound. */
function implies(a: SimpleType, own: ValueBound, { value: bound, side, inclusive }: ValueBound): boolean {
  if (own.side !== side) return false;
  const { value } = own;
  if (value.kind === "floating" && bound.kind === "floating" && a.primitive !== bound.type.primitive) {
    // A float and a double round the same literal differently. Only a double within a float's inclusive bound is safe
    // without a margin.
    if (a.primitive === "double" && inclusive) return (value.value - bound.value) * side >= 0;
    return (value.value - bound.value) * side > Math.abs(value.value) * 1e-6 + 1e-40;
  }
  const order = compareValues(value, bound) * side;
  return order > 0 || (order === 0 && (!own.inclusive || inclusive));
}

/** Whether any facet other than whiteSpace is present. */
export function hasFacets(facets: Facets): boolean {
  const names = [
    ...LENGTH_FACETS,
    ...DIGIT_FACETS,
    ...BOUND_FACETS,
    "enumeration",
    "explicitTimezone",
    "assertions",
  ] as const;
  return facets.patterns.length > 0 || names.some((name) => facets[name]);
}

/** Whether an exclusive bound meets the opposite bound, so that no value lies between the two. */
export function isEmptyRange({ facets }: SimpleType): boolean {
  const meet = (min: BoundFacetName, max: BoundFacetName) => {
    const [low, high] = [facets[min], facets[max]];
    return low !== undefined && high !== undefined && compareValues(low.value, high.value) >= 0;
  };
  return (
    meet("minExclusive", "maxExclusive") || meet("minExclusive", "maxInclusive") || meet("minInclusive", "maxExclusive")
  );
}
