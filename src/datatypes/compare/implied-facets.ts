import {
  BOUND_FACETS,
  type BoundName,
  DIGIT_FACETS,
  type Facets,
  holds,
  LENGTH_FACETS,
  type PatternFacet,
  RELATIONS,
} from "../facets.js";
import { lengthRange } from "../fast/strings.js";
import type { SimpleType } from "../simple-type.js";
import { compareValues, type Value } from "../value.js";

export const sourceOf = ({ specs }: PatternFacet) => JSON.stringify(specs.map(({ value }) => value));

export function isFloating({ primitive }: SimpleType): boolean {
  return primitive === "float" || primitive === "double";
}

/**
 * The facets of `b` that those of `a` do not already guarantee. Both are lists, or unions of the same members, or
 * floating, or have one primitive type and one white space rule. What intervals settle here never reaches the automata.
 */
export function unsettledFacets(a: SimpleType, b: SimpleType): Facets {
  const open: { -readonly [Name in keyof Facets]: Facets[Name] } = { ...b.facets };
  const known = new Set(a.facets.patterns.map(sourceOf));
  open.patterns = open.patterns.filter((pattern) => !known.has(sourceOf(pattern)));
  const values = enumeratedValues(a);
  const hasSameValues = a.itemType
    ? a.itemType.primitive && a.itemType.primitive === b.itemType?.primitive
    : a.primitive === b.primitive;
  if (
    hasSameValues &&
    a.facets.enumeration &&
    [...a.facets.enumeration.keys()].every((key) => open.enumeration?.has(key))
  ) {
    open.enumeration = undefined;
  }
  const lengths = lengthRange(a.facets);
  for (const name of LENGTH_FACETS) {
    const limit = open[name]?.value ?? Number.NaN;
    if (lengths.every((length) => holds(RELATIONS[name], length - limit))) open[name] = undefined;
  }
  for (const name of DIGIT_FACETS) {
    if ((a.facets[name]?.value ?? Infinity) <= (open[name]?.value ?? -1)) open[name] = undefined;
  }
  for (const name of BOUND_FACETS) {
    const bound = open[name]?.value;
    if (!bound) continue;
    const holdsForAll = hasSameValues && values?.every((value) => holds(RELATIONS[name], compareValues(value, bound)));
    if (holdsForAll || BOUND_FACETS.some((own) => implies(a, own, name, bound))) open[name] = undefined;
  }
  return open;
}

export function enumeratedValues({ facets }: SimpleType): Value[] | undefined {
  return facets.enumeration && [...facets.enumeration.values()].map(({ value }) => value);
}

function implies(a: SimpleType, own: BoundName, name: BoundName, bound: Value): boolean {
  const value = a.facets[own]?.value;
  if (!value || own.slice(0, 3) !== name.slice(0, 3)) return false;
  const side = name.startsWith("min") ? 1 : -1;
  if (value.kind === "floating" && bound.kind === "floating" && a.primitive !== bound.type.primitive) {
    // The two round one literal differently. Only a float's inclusive bound is safe without a margin.
    if (a.primitive === "double" && name.endsWith("Inclusive")) return (value.value - bound.value) * side >= 0;
    return (value.value - bound.value) * side > Math.abs(value.value) * 1e-6 + 1e-40;
  }
  const order = compareValues(value, bound) * side;
  return order > 0 || (order === 0 && (own.endsWith("Exclusive") || name.endsWith("Inclusive")));
}

export function hasFacets(facets: Facets): boolean {
  const names = [...LENGTH_FACETS, ...DIGIT_FACETS, ...BOUND_FACETS, "enumeration"] as const;
  return facets.patterns.length > 0 || names.some((name) => facets[name]);
}

/** Whether the bounds leave no value between them. */
export function isEmptyRange({ facets }: SimpleType): boolean {
  const meet = (min: BoundName, max: BoundName) => {
    const [low, high] = [facets[min], facets[max]];
    return low !== undefined && high !== undefined && compareValues(low.value, high.value) >= 0;
  };
  return (
    meet("minExclusive", "maxExclusive") || meet("minExclusive", "maxInclusive") || meet("minInclusive", "maxExclusive")
  );
}
