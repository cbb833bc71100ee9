// The profile: all that `infer` remembers of its samples.
//
// Elements are grouped by "context", the last three steps of their path. In <order><item><id>, the <id> has the context
// order/item/id. For each context, the profile counts the attributes, the children, which child follows which, and the
// kinds of value.
//
// Every field is a sum, a union or a least value. So profiles can be merged in any order with the same result, and
// their size depends on the vocabulary, not on the amount of input.

import { KIND } from "./lexical-kinds.js";

export interface Profile {
  /** By `contextKey`. */
  readonly contexts: Map<string, ContextUsage>;
  /** For each namespace, the alphabetically first prefix that it was written with. Side files are named after it. */
  readonly prefixes: Map<string, string>;
}

/** How often something was seen, and in how many documents. A repeat within one document is weaker evidence. */
export interface Tally {
  count: number;
  documents: number;
}

/** What the elements of one context were like. */
export interface ContextUsage extends Tally {
  /** How many had `xsi:nil="true"`. Those say nothing about the content. */
  nils: number;
  /** Whether any element held what element-only content forbids: text other than white space, or a CDATA section. */
  hasText: boolean;
  /** The text of the elements that had no children. */
  readonly text: SeenValues;
  /** Attributes and children are keyed by `nameKey`. */
  readonly attributes: Map<string, AttributeUsage>;
  readonly children: Map<string, ChildUsage>;
}

/** One attribute in one context. `count` leaves out defaults from a DTD, since a validator may not read the DTD. */
export interface AttributeUsage extends Tally {
  readonly values: SeenValues;
}

/** One name among the children in one context. `count` is the number of parents that hold such a child. */
export interface ChildUsage extends Tally {
  /** The number of documents in which some parent holds the child more than once. */
  repeats: number;
  /** How often the child came first, how often it came last, and how often each sibling came straight after it. */
  first: number;
  last: number;
  readonly next: Map<string, number>;
  /** Whether the child ever came without `xsi:type`. */
  untyped: boolean;
  /** The types that its `xsi:type` named. */
  readonly types: Set<string>;
  nillable: boolean;
  /** Whether the child broke a rule of `xsi:nil` or `xsi:type`, so that no declaration can accept it. */
  broken: boolean;
}

/** The values of one attribute, or the texts of the elements of one context. */
export interface SeenValues {
  /** The `KIND` bits of all the values. */
  kinds: number;
  /** The distinct values, trimmed. Undefined once there are too many, or one of them is unfit for an enumeration. */
  distinct: Map<string, Tally> | undefined;
}

/** The most distinct values that are kept for one attribute or context. */
export const MOST_VALUES = 256;
/** The longest value that is kept, in bytes. */
export const LONGEST_VALUE = 64;

/** A step of a context is an element's `nameKey`, `DOCUMENT`, or the name of a type after `TYPE_MARK`. */
const CONTEXT_STEPS = 3;
/** The context of the document itself. Its children are the roots. */
export const DOCUMENT = "/";
/** An element with `xsi:type` starts a new path, since a named type is the same wherever it is used. */
const TYPE_MARK = "@";

/** The context of the elements whose `xsi:type` names this type. */
export function typeContext(typeKey: string): string {
  return TYPE_MARK + typeKey;
}

/** The name of the type that a step stands for, or undefined if the step is an element. */
export function typeOfStep(step: string): string | undefined {
  return step.startsWith(TYPE_MARK) ? step.slice(1) : undefined;
}

export function contextKey(steps: readonly string[]): string {
  return steps.slice(-CONTEXT_STEPS).join("\0");
}

export function contextSteps(key: string): string[] {
  return key.split("\0");
}

export function childContext(parent: string, child: string): string {
  return contextKey([...contextSteps(parent), child]);
}

export function emptyProfile(): Profile {
  return { contexts: new Map(), prefixes: new Map() };
}

export function emptyValues(): SeenValues {
  return { kinds: 0, distinct: new Map() };
}

export function emptyUsage(): ContextUsage {
  const text = emptyValues();
  return { count: 0, documents: 0, nils: 0, hasText: false, text, attributes: new Map(), children: new Map() };
}

export function emptyAttribute(): AttributeUsage {
  return { count: 0, documents: 0, values: emptyValues() };
}

export function emptyChild(): ChildUsage {
  const flags = { untyped: false, nillable: false, broken: false };
  return { count: 0, documents: 0, repeats: 0, first: 0, last: 0, next: new Map(), types: new Set(), ...flags };
}

/** Whether the values are plain strings and no enumeration. No further value can change that. */
export function isKnownString({ kinds, distinct }: SeenValues): boolean {
  return distinct === undefined && (kinds & KIND.text) !== 0;
}
