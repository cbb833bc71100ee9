// Checks a literal against a simple type: Datatype Valid, Part 2 §4.1.4. White space is normalized, the literal is read
// as a value, and the value is tested against each facet.
import type { Limits } from "../support/limits.js";
import type { Decimal } from "./decimal.js";
import {
  allowsZone,
  BOUND_FACETS,
  type BoundFacetName,
  type CountFacetName,
  type Facet,
  type Facets,
  holds,
  LENGTH_FACETS,
  type PatternFacet,
  RELATIONS,
} from "./facets.js";
import { readAtom } from "./lexical.js";
import { matcherFor } from "./pattern/matcher.js";
import type { SimpleType, ValueContext, ValueTest } from "./simple-type.js";
import { type AtomicValue, compareValues, lengthOf, type Value, valueKey } from "./value.js";
import { normalizeWhiteSpace } from "./white-space.js";

/** The rule "form" is the syntax of the built-in type, and "entity" is that an ENTITY must be declared. */
type BrokenRule =
  | { readonly rule: "form" | "entity" | "enumeration" | "explicitTimezone" | BoundFacetName }
  | {
      readonly rule: "assertion";
      readonly assertion: Facet<ValueTest>;
      readonly value: Value;
      readonly limits?: Limits;
    }
  | { readonly rule: CountFacetName; readonly found: number }
  | { readonly rule: "pattern"; readonly pattern: PatternFacet }
  | { readonly rule: "item"; readonly index: number; readonly cause: Fault }
  | { readonly rule: "union"; readonly causes: readonly Fault[] };

/**
 * Why a literal is not valid. A fault has no message, because a union tries members that are expected to fail, and
 * wording those failures would be wasted. `explain` in parse-value.ts words one.
 */
export type Fault = BrokenRule & { readonly kind: "fault"; readonly type: SimpleType; readonly text: string };

/** The value of a literal, or the first rule that it breaks. */
export function readValue(type: SimpleType, raw: string, context?: ValueContext): Value | Fault {
  return read(type, raw, context, undefined);
}

export function isValid(type: SimpleType, text: string, context?: ValueContext): boolean {
  return readValue(type, text, context).kind !== "fault";
}

/**
 * @param failed the nested unions that have already refused this literal. Without it, unions that share members would
 * take exponential time.
 */
function read(
  type: SimpleType,
  raw: string,
  context: ValueContext | undefined,
  failed: Set<SimpleType> | undefined,
): Value | Fault {
  const text = normalizeWhiteSpace(type, raw);
  let value: Value | Fault | undefined;
  if (type.variety === "union") value = readUnion(type, text, context, failed);
  else value = type.itemType ? readList(type, type.itemType, text, context) : readAtom(type, text, context);
  if (!value) return { kind: "fault", rule: "form", type, text };
  if (value.kind === "fault") return value;
  const undeclared = type.builtin === "ENTITY" && context?.isUnparsedEntity?.(text) === false;
  const broken: BrokenRule | undefined =
    brokenFacet(type, value) ??
    brokenAssertion(type, value, context?.limits) ??
    (undeclared ? { rule: "entity" } : undefined);
  return broken ? { ...broken, kind: "fault", type, text: value.text } : value;
}

function readList(type: SimpleType, itemType: SimpleType, text: string, context?: ValueContext): Value | Fault {
  const items: AtomicValue[] = [];
  for (const word of text ? text.split(" ") : []) {
    const item = readValue(itemType, word, context);
    if (item.kind === "fault") return { kind: "fault", rule: "item", index: items.length, cause: item, type, text };
    if (item.kind !== "list") items.push(item);
  }
  return { kind: "list", items, type, text };
}

/** The first member that accepts the literal decides its value. */
function readUnion(
  type: SimpleType,
  text: string,
  context: ValueContext | undefined,
  failed: Set<SimpleType> | undefined,
): Value | Fault {
  const causes: Fault[] = [];
  let refused = failed;
  for (const member of type.memberTypes) {
    if (member.variety === "union") {
      refused ??= new Set();
      if (refused.has(member)) continue;
    }
    const value = read(member, text, context, refused);
    if (value.kind !== "fault") return value;
    refused?.add(member);
    causes.push(value);
  }
  return { kind: "fault", rule: "union", causes, type, text };
}

function brokenAssertion({ facets }: SimpleType, value: Value, limits: Limits | undefined): BrokenRule | undefined {
  const assertion = facets.assertions?.find((facet) => !facet.value.holds(value, limits));
  return assertion && { rule: "assertion", assertion, value, limits };
}

function brokenFacet({ facets }: SimpleType, value: Value): BrokenRule | undefined {
  if (facets.enumeration && !facets.enumeration.has(valueKey(value))) return { rule: "enumeration" };
  for (const pattern of facets.patterns) {
    if (!matcherFor(pattern.tree).matches(value.text)) return { rule: "pattern", pattern };
  }
  // Most types have few facets, and looking each one up by a variable name is slow. A type with a length has no order.
  if (facets.length || facets.minLength || facets.maxLength) return brokenLength(facets, value);
  const isBounded = facets.minInclusive || facets.minExclusive || facets.maxInclusive || facets.maxExclusive;
  const broken = isBounded && brokenBound(facets, value);
  if (broken) return broken;
  if (value.kind === "moment") return allowsZone(facets, value.value.zoned) ? undefined : { rule: "explicitTimezone" };
  return value.kind === "decimal" ? brokenDigits(facets, value.value) : undefined;
}

function brokenLength(facets: Facets, value: Value): BrokenRule | undefined {
  const found = lengthOf(value);
  if (found === undefined) return undefined;
  for (const rule of LENGTH_FACETS) {
    const facet = facets[rule];
    if (facet && !holds(RELATIONS[rule], found - facet.value)) return { rule, found };
  }
  return undefined;
}

function brokenBound(facets: Facets, value: Value): BrokenRule | undefined {
  for (const rule of BOUND_FACETS) {
    const facet = facets[rule];
    if (facet && !holds(RELATIONS[rule], compareValues(value, facet.value))) return { rule };
  }
  return undefined;
}

function brokenDigits({ totalDigits, fractionDigits }: Facets, { whole, fraction }: Decimal): BrokenRule | undefined {
  const digits = whole.length + fraction.length;
  if (totalDigits && digits > totalDigits.value) return { rule: "totalDigits", found: digits };
  if (fractionDigits && fraction.length > fractionDigits.value)
    return { rule: "fractionDigits", found: fraction.length };
  return undefined;
}
