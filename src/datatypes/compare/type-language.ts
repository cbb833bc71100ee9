// Builds the automaton of the strings that a simple type accepts. It is the intersection of the lexical space with one
// automaton for each facet, wrapped in the whiteSpace rule. So xs:byte is "an integer literal, and at least -128, and
// at most 127, with any white space around it".
import {
  boundsOf,
  DIGIT_FACETS,
  enumeratedValues,
  holds,
  lengthRange,
  type PatternFacet,
  RELATIONS,
  type ValueBound,
} from "../facets.js";
import { parsePattern } from "../pattern/parse.js";
import type { SimpleType } from "../simple-type.js";
import { compareValues, type Value } from "../value.js";
import { comparedWith, decimalOf, spellingsPattern, withDigits } from "./decimal-language.js";
import {
  allOf,
  anyOf,
  beforeWhiteSpace,
  counted,
  EVERYTHING,
  type Language,
  listsOfItems,
  literals,
  matching,
  NOTHING,
  not,
} from "./language.js";
import { type Approximation, DECIMAL, fromSource, lexicalSpace } from "./lexical-space.js";

/** Unions that share members can unfold to exponential size. Past this many, the rest is everything or nothing. */
const MOST_MEMBERS = 2000;

/**
 * The strings that a type accepts, before white space is normalized. The result is exact, and the same for both
 * approximations, except for: the bounds and enumerations of floats, dates and durations; QNames, NOTATIONs and
 * ENTITYs; URIs with an IPv6 host; and assertions.
 */
export function languageOf(type: SimpleType, approximation: Approximation): Language {
  return build(type, approximation, [], { left: MOST_MEMBERS });
}

/** The patterns and enumeration of an enclosing union or list, which apply to the value that a member reads. */
interface OuterFacets {
  readonly patterns: readonly PatternFacet[];
  readonly values: readonly Value[] | undefined;
}

function build(
  type: SimpleType,
  approximation: Approximation,
  outer: readonly OuterFacets[],
  budget: { left: number },
): Language {
  if (budget.left-- < 0) return approximation === "upper" ? EVERYTHING : NOTHING;
  const { facets, memberTypes, itemType } = type;
  if (facets.assertions && approximation === "lower") return NOTHING;
  const facetLayers = [...outer, { patterns: facets.patterns, values: facets.enumeration && enumeratedValues(facets) }];
  if (type.variety === "union") {
    const members = memberTypes.map((member) => build(member, approximation, facetLayers, budget));
    if (facetLayers.every(({ values, patterns }) => !values && patterns.length === 0)) return anyOf(members);
    // The first member that accepts a literal decides its value, so each member gets only what the earlier ones refuse.
    const taken = memberTypes.map((member) => build(member, approximation === "upper" ? "lower" : "upper", [], budget));
    return anyOf(members.map((member, i) => allOf([member, not(anyOf(taken.slice(0, i)))])));
  }
  const listed = (item: SimpleType, value: Value) => {
    if (value.kind !== "list" && type.xsdVersion === "1.0") return NOTHING;
    const words = (value.kind === "list" ? value.items : [value]).map((atom) =>
      build(item, approximation, [{ patterns: [], values: [atom] }], budget),
    );
    return listsOfItems(words, words.length, words.length);
  };
  const parts = itemType
    ? [listsOfItems([build(itemType, approximation, [], budget)], ...lengthRange(facets))]
    : atomicConstraints(type, approximation);
  for (const { patterns, values } of facetLayers) {
    parts.push(...patterns.map(({ tree }) => matching(tree)));
    if (values)
      parts.push(
        itemType ? anyOf(values.map((value) => listed(itemType, value))) : enumerated(type, values, approximation),
      );
  }
  return beforeWhiteSpace(facets.whiteSpace.value, allOf(parts));
}

function atomicConstraints(type: SimpleType, approximation: Approximation): Language[] {
  const { facets, primitive } = type;
  const [min, max] = lengthRange(facets);
  const parts = [lexicalSpace(type, approximation)];
  if (primitive === "string" || primitive === "anyURI") parts.push(counted(min, max));
  if (primitive === "hexBinary") parts.push(counted(min * 2, max * 2));
  if (primitive === "base64Binary") parts.push(counted(Math.ceil((min * 4) / 3), Math.ceil((max * 4) / 3), [32, 61]));
  for (const name of DIGIT_FACETS) parts.push(withDigits(facets[name]?.value, name));
  for (const bound of boundsOf(facets)) parts.push(bounded(bound, approximation));
  return parts;
}

/** The literals that satisfy a bound. */
function bounded({ name, value: bound, side, inclusive }: ValueBound, approximation: Approximation): Language {
  if (bound.kind === "decimal") return comparedWith(RELATIONS[name], bound.value);
  if (bound.kind !== "floating") return approximation === "upper" ? EVERYTHING : NOTHING;
  // Rounding keeps the order, so a literal without an exponent is decided unless it is very near the bound.
  const inward = side * (Math.abs(bound.value) * 1e-6 + 1e-40);
  const shift = approximation === "upper" ? -inward : inclusive ? 0 : inward;
  const edge = Number.isFinite(bound.value + shift) ? decimalOf(bound.value + shift) : undefined;
  if (!edge) return approximation === "upper" ? EVERYTHING : NOTHING;
  const plain = fromSource(DECIMAL);
  const inside = allOf([plain, comparedWith(RELATIONS[name], edge)]);
  return approximation === "upper" ? anyOf([inside, not(plain)]) : inside;
}

/** The normalized literals of an atomic type whose value is one of `all`. */
function enumerated(type: SimpleType, all: readonly Value[], approximation: Approximation): Language {
  const bounds = boundsOf(type.facets);
  const isWithinBounds = (value: Value) =>
    bounds.every((bound) => holds(RELATIONS[bound.name], compareValues(value, bound.value)));
  const values = all
    .map((value) =>
      type.xsdVersion === "1.1" && value.kind === "list" && value.items.length === 1 ? value.items[0] : value,
    )
    .filter(
      (value) =>
        value.kind !== "list" &&
        (value.type.primitive ?? "string") === (type.primitive ?? "string") &&
        isWithinBounds(value),
    );
  if (values.length === 0) return NOTHING;
  const patterns = values.flatMap((value) => spellings(value) ?? []);
  if (patterns.length === values.length) return matching(parsePattern(patterns.join("|")));
  if (values[0].kind !== "string" && approximation === "upper") return EVERYTHING;
  return values[0].kind === "qname" ? NOTHING : literals(values.map(({ text }) => text));
}

/** A pattern that matches every literal of a value. Returns undefined if there is no short one. */
function spellings(value: Value): string | undefined {
  if (value.kind === "decimal") return spellingsPattern(value.value);
  if (value.kind === "boolean") return value.value ? "true|1" : "false|0";
  if (value.kind === "moment") {
    // One zoned instant can be written in every zone, and midnight can also be written as 24:00:00.
    if (value.value.zoned || /(00|24):00:00/.test(value.text)) return undefined;
    const { fraction } = value.value;
    return value.text.replace(/(:\d\d)(\.\d+)?$/, fraction ? `$1\\.${fraction}0*` : "$1(\\.0+)?");
  }
  if (value.kind !== "binary") return undefined;
  if (value.type.primitive === "hexBinary") return value.value.replace(/[A-F]/g, (x) => `[${x}${x.toLowerCase()}]`);
  return value.value.replace(/./g, "[$&] ?");
}
