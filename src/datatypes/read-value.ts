// Checks a literal against a simple type: Datatype Valid, Part 2 §4.1.4. White space is normalized, the literal is read
// as a value, and the value is tested against each facet.
import {
  allowsZone,
  BOUND_FACETS,
  type BoundFacetName,
  type CountFacetName,
  DIGIT_FACETS,
  type Facet,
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
  | { readonly rule: "assertion"; readonly assertion: Facet<ValueTest>; readonly value: Value }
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
    brokenFacet(type, value) ?? brokenAssertion(type, value) ?? (undeclared ? { rule: "entity" } : undefined);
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

function brokenAssertion({ facets }: SimpleType, value: Value): BrokenRule | undefined {
  const assertion = facets.assertions?.find((facet) => !facet.value.holds(value));
  return assertion && { rule: "assertion", assertion, value };
}

function brokenFacet({ facets }: SimpleType, value: Value): BrokenRule | undefined {
  if (facets.enumeration && !facets.enumeration.has(valueKey(value))) return { rule: "enumeration" };
  for (const pattern of facets.patterns) {
    if (!matcherFor(pattern.tree).matches(value.text)) return { rule: "pattern", pattern };
  }
  for (const rule of LENGTH_FACETS) {
    const facet = facets[rule];
    const found = facet && lengthOf(value);
    if (facet && found !== undefined && !holds(RELATIONS[rule], found - facet.value)) return { rule, found };
  }
  for (const rule of BOUND_FACETS) {
    const facet = facets[rule];
    if (facet && !holds(RELATIONS[rule], compareValues(value, facet.value))) return { rule };
  }
  if (value.kind === "moment" && !allowsZone(facets, value.value.zoned)) return { rule: "explicitTimezone" };
  if (value.kind !== "decimal") return undefined;
  for (const rule of DIGIT_FACETS) {
    const found = value.value.fraction.length + (rule === "totalDigits" ? value.value.whole.length : 0);
    if (found > (facets[rule]?.value ?? Infinity)) return { rule, found };
  }
  return undefined;
}
