// The facets in force on a simple type, with their values read (Part 2 §4.3).
import type { Order } from "./decimal.js";
import type { PatternNode } from "./pattern/parse.js";
import type { FacetSpec, ValueTest } from "./simple-type.js";
import type { Value } from "./value.js";
import type { WhiteSpace } from "./white-space.js";

/** A facet's value, and the facet as the schema writes it. */
export interface Facet<T> {
  readonly value: T;
  readonly spec: FacetSpec;
}

/** The patterns of one derivation step. A literal must match one of them, so they are held as one choice. */
export interface PatternFacet {
  readonly tree: PatternNode;
  readonly specs: readonly FacetSpec[];
}

export const LENGTH_FACETS = ["length", "minLength", "maxLength"] as const;
export const DIGIT_FACETS = ["totalDigits", "fractionDigits"] as const;
export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;

/** The values of explicitTimezone (1.1 Part 2 §4.3.14). */
export const TIMEZONE_RULES = ["required", "prohibited", "optional"] as const;
export type TimezoneRule = (typeof TIMEZONE_RULES)[number];

/** The facets whose value is a count: of characters, bytes, items or digits. */
export type CountFacetName = (typeof LENGTH_FACETS | typeof DIGIT_FACETS)[number];
/** The facets whose value is a value of the type itself. */
export type BoundFacetName = (typeof BOUND_FACETS)[number];

/**
 * The facets in force on a type. A value must satisfy all of them. The syntax of a built-in type, such as integer or
 * NCName, is not among the patterns: it follows from `SimpleType.builtin`.
 */
export interface Facets
  extends Readonly<Partial<Record<CountFacetName, Facet<number>>>>,
    Readonly<Partial<Record<BoundFacetName, Facet<Value>>>> {
  readonly whiteSpace: Facet<WhiteSpace>;
  /** One entry for each derivation step that has patterns. */
  readonly patterns: readonly PatternFacet[];
  /** By `valueKey`, in the schema's order. */
  readonly enumeration?: ReadonlyMap<string, Facet<Value>>;
  readonly explicitTimezone?: Facet<TimezoneRule>;
  /** Those of all derivation steps, the base's first. Absent if there are none. */
  readonly assertions?: readonly Facet<ValueTest>[];
}

/** Whether explicitTimezone lets a date or time have a zone, or lets it lack one. */
export function allowsZone({ explicitTimezone }: Facets, zoned: boolean): boolean {
  return explicitTimezone?.value !== (zoned ? "prohibited" : "required");
}

export type Relation = "equal to" | "at least" | "at most" | "greater than" | "less than";

/** How a value, or its length or number of digits, must compare with the value of each facet. */
export const RELATIONS: Readonly<Record<CountFacetName | BoundFacetName, Relation>> = {
  length: "equal to",
  minLength: "at least",
  maxLength: "at most",
  totalDigits: "at most",
  fractionDigits: "at most",
  minInclusive: "at least",
  minExclusive: "greater than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};

/** Whether the result of a comparison satisfies a relation. NaN, for values with no order, satisfies none. */
export function holds(relation: Relation, order: Order): boolean {
  if (order === 0) return relation !== "greater than" && relation !== "less than";
  if (order > 0) return relation === "at least" || relation === "greater than";
  return order < 0 && (relation === "at most" || relation === "less than");
}

export function isBoundFacet(name: string): name is BoundFacetName {
  return name.endsWith("clusive");
}

/** The least and the greatest length that the three length facets allow. */
export function lengthRange({ length, minLength, maxLength }: Facets): [min: number, max: number] {
  const min = Math.max(length?.value ?? 0, minLength?.value ?? 0);
  return [min, Math.min(length?.value ?? Infinity, maxLength?.value ?? Infinity)];
}

/** The values of the enumeration, in the schema's order. Empty if there is no enumeration. */
export function enumeratedValues({ enumeration }: Facets): Value[] {
  return Array.from(enumeration?.values() ?? [], ({ value }) => value);
}

/** One of the four bound facets. */
export interface ValueBound {
  readonly name: BoundFacetName;
  readonly value: Value;
  /** The side of the bound on which valid values lie: 1 for a minimum, and -1 for a maximum. */
  readonly side: number;
  readonly inclusive: boolean;
}

export function boundsOf(facets: Facets): ValueBound[] {
  return BOUND_FACETS.flatMap((name) => {
    const value = facets[name]?.value;
    return value ? { name, value, side: name.startsWith("min") ? 1 : -1, inclusive: name.endsWith("Inclusive") } : [];
  });
}
