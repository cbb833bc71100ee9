import { BOUND_FACETS, type BoundName, DIGIT_FACETS, holds, type PatternFacet, RELATIONS } from "../facets.js";
import { lengthRange } from "../fast/strings.js";
import { parsePattern } from "../pattern/parse.js";
import type { SimpleType } from "../simple-type.js";
import { compareValues, type Value } from "../value.js";
import { comparedWith, decimalOf, spellingsPattern, withDigits } from "./decimal-language.js";
import { enumeratedValues } from "./implied-facets.js";
import {
  allOf,
  anyOf,
  beforeWhiteSpace,
  counted,
  EVERYTHING,
  type Language,
  literals,
  matching,
  NOTHING,
  not,
  wordsOf,
} from "./language.js";
import { DECIMAL, fromSource, lexicalSpace, type Side } from "./lexical-patterns.js";

/** Unions that share members can unfold to exponential size; past this many the answer is the trivial one. */
const MOST_MEMBERS = 2000;

/**
 * The raw strings that a type accepts. Both sides are the same, and exact, but for the bounds and enumerations of
 * floats, dates and durations, names that need a context, and IPv6 hosts.
 */
export function languageOf(type: SimpleType, side: Side): Language {
  return build(type, side, [], { left: MOST_MEMBERS });
}

/** What a union or an enumerated list around a type asks of the value that the type makes of a literal. */
interface Layer {
  readonly patterns: readonly PatternFacet[];
  readonly values: readonly Value[] | undefined;
}

function build(type: SimpleType, side: Side, outer: readonly Layer[], budget: { left: number }): Language {
  if (budget.left-- < 0) return side === "upper" ? EVERYTHING : NOTHING;
  const { facets, memberTypes, itemType } = type;
  const layers = [...outer, { patterns: facets.patterns, values: enumeratedValues(type) }];
  if (type.variety === "union") {
    const members = memberTypes.map((member) => build(member, side, layers, budget));
    if (layers.every(({ values, patterns }) => !values && patterns.length === 0)) return anyOf(members);
    // The first member that takes a literal decides its value.
    const taken = memberTypes.map((member) => build(member, side === "upper" ? "lower" : "upper", [], budget));
    return anyOf(members.map((member, i) => allOf([member, not(anyOf(taken.slice(0, i)))])));
  }
  const listed = (item: SimpleType, value: Value) => {
    if (value.kind !== "list") return NOTHING;
    const words = value.items.map((atom) => build(item, side, [{ patterns: [], values: [atom] }], budget));
    return wordsOf(words, words.length, words.length);
  };
  const parts = itemType
    ? [wordsOf([build(itemType, side, [], budget)], ...lengthRange(facets))]
    : atomParts(type, side);
  for (const { patterns, values } of layers) {
    parts.push(...patterns.map(({ tree }) => matching(tree)));
    if (values)
      parts.push(itemType ? anyOf(values.map((value) => listed(itemType, value))) : enumerated(type, values, side));
  }
  return beforeWhiteSpace(facets.whiteSpace.value, allOf(parts));
}

function atomParts(type: SimpleType, side: Side): Language[] {
  const { facets, primitive } = type;
  const [min, max] = lengthRange(facets);
  const parts = [lexicalSpace(type, side)];
  if (primitive === "string" || primitive === "anyURI") parts.push(counted(min, max));
  if (primitive === "hexBinary") parts.push(counted(min * 2, max * 2));
  if (primitive === "base64Binary") parts.push(counted(Math.ceil((min * 4) / 3), Math.ceil((max * 4) / 3), [32, 61]));
  for (const name of DIGIT_FACETS) parts.push(withDigits(facets[name]?.value, name));
  for (const name of BOUND_FACETS) {
    const bound = facets[name]?.value;
    if (bound) parts.push(bounded(name, bound, side));
  }
  return parts;
}

function bounded(name: BoundName, bound: Value, side: Side): Language {
  if (bound.kind === "decimal") return comparedWith(RELATIONS[name], bound.value);
  if (bound.kind !== "floating") return side === "upper" ? EVERYTHING : NOTHING;
  // Rounding keeps the order, so a literal without an exponent is decided unless it is very near the bound.
  const inward = (name.startsWith("min") ? 1 : -1) * (Math.abs(bound.value) * 1e-6 + 1e-40);
  const shift = side === "upper" ? -inward : name.endsWith("Exclusive") ? inward : 0;
  const edge = Number.isFinite(bound.value + shift) ? decimalOf(bound.value + shift) : undefined;
  if (!edge) return side === "upper" ? EVERYTHING : NOTHING;
  const plain = fromSource(DECIMAL);
  const inside = allOf([plain, comparedWith(RELATIONS[name], edge)]);
  return side === "upper" ? anyOf([inside, not(plain)]) : inside;
}

/** The normalized literals of an atomic type that have one of the values. */
function enumerated(type: SimpleType, all: readonly Value[], side: Side): Language {
  const isWithinBounds = (value: Value) =>
    BOUND_FACETS.every((name) => {
      const bound = type.facets[name];
      return !bound || holds(RELATIONS[name], compareValues(value, bound.value));
    });
  const values = all.filter(
    (value) =>
      value.kind !== "list" &&
      (value.type.primitive ?? "string") === (type.primitive ?? "string") &&
      isWithinBounds(value),
  );
  if (values.length === 0) return NOTHING;
  const patterns = values.flatMap((value) => spellings(value) ?? []);
  if (patterns.length === values.length) return matching(parsePattern(patterns.join("|")));
  if (values[0].kind !== "string" && side === "upper") return EVERYTHING;
  return values[0].kind === "qname" ? NOTHING : literals(values.map(({ text }) => text));
}

/** A pattern for every literal of a value, where a short one exists. */
function spellings(value: Value): string | undefined {
  if (value.kind === "decimal") return spellingsPattern(value.value);
  if (value.kind === "boolean") return value.value ? "true|1" : "false|0";
  if (value.kind === "moment") {
    // A zone can be traded against the other fields, and midnight is also 24:00:00.
    if (value.value.zoned || /(00|24):00:00/.test(value.text)) return undefined;
    const { fraction } = value.value;
    return value.text.replace(/(:\d\d)(\.\d+)?$/, fraction ? `$1\\.${fraction}0*` : "$1(\\.0+)?");
  }
  if (value.kind !== "binary") return undefined;
  if (value.type.primitive === "hexBinary") return value.value.replace(/[A-F]/g, (x) => `[${x}${x.toLowerCase()}]`);
  return value.value.replace(/./g, "[$&] ?");
}
