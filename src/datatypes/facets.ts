import type { Order } from "./decimal.js";
import type { PatternNode } from "./pattern/parse.js";
import type { FacetSpec } from "./simple-type.js";
import type { Value } from "./value.js";
import type { WhiteSpace } from "./white-space.js";

export interface Facet<T> {
  readonly value: T;
  readonly spec: FacetSpec;
}

/** The patterns of one derivation step, as one choice. */
export interface PatternFacet {
  readonly tree: PatternNode;
  readonly specs: readonly FacetSpec[];
}

export const LENGTH_FACETS = ["length", "minLength", "maxLength"] as const;
export const DIGIT_FACETS = ["totalDigits", "fractionDigits"] as const;
export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;

export type CountName = (typeof LENGTH_FACETS | typeof DIGIT_FACETS)[number];
export type BoundName = (typeof BOUND_FACETS)[number];

/**
 * The facets in force on a type, all of which hold at once. The forms of the built-in types (integer, NCName and so
 * on) are not among the patterns: they follow from `SimpleType.builtin`.
 */
export interface Facets
  extends Readonly<Partial<Record<CountName, Facet<number>>>>,
    Readonly<Partial<Record<BoundName, Facet<Value>>>> {
  readonly whiteSpace: Facet<WhiteSpace>;
  /** One for each derivation step that has any. */
  readonly patterns: readonly PatternFacet[];
  /** By `valueKey`, in the schema's order. */
  readonly enumeration?: ReadonlyMap<string, Facet<Value>>;
}

export type Relation = "equal to" | "at least" | "at most" | "greater than" | "less than";

/** How a value, or its length or number of digits, must stand to the value of each facet. */
export const RELATIONS: Readonly<Record<CountName | BoundName, Relation>> = {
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

export function holds(relation: Relation, order: Order): boolean {
  if (order === 0) return relation !== "greater than" && relation !== "less than";
  if (order > 0) return relation === "at least" || relation === "greater than";
  return order < 0 && (relation === "at most" || relation === "less than");
}

export function isBoundName(name: string): name is BoundName {
  return name.endsWith("clusive");
}
