// The profile: all that `infer` remembers of its samples.
//
// Elements are grouped by "context", the last three steps of their path. In <order><item><id>, the <id> has the context
// order/item/id. For each context, the profile counts the attributes, the children, which child follows which, and the
// kinds of value.
//
// Every field is a sum, a union or a least value. So profiles can be merged in any order with the same result, and
// their size depends on the vocabulary, not on the amount of input.
//
// The fields that hold a `Location` serve the notes alone. They are not saved, and have no effect on the schema.

import type { Location } from "../../support/diagnostic.js";
import { compareText } from "../../support/order.js";
import { sum } from "../collections.js";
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
  /** Whether any child is allowed, as where the children are named by data. `children` is then empty. */
  open: boolean;
  /** Where the first element stands. */
  at?: Location;
}

/** One attribute in one context. `count` leaves out defaults from a DTD, since a validator may not read the DTD. */
export interface AttributeUsage extends Tally {
  readonly values: SeenValues;
  /** The first element that has the attribute, and the first that lacks it. */
  at?: Location;
  missingAt?: Location;
}

/** One name among the children in one context. `count` is the number of parents that hold such a child. */
export interface ChildUsage extends Tally {
  /** The number of documents in which some parent holds the child more than once. */
  repeats: number;
  /** The number of parents that hold the child more than once. */
  repeaters: number;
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
  /** The first such child, the first parent that lacks one, and the first that is a repeat. */
  at?: Location;
  missingAt?: Location;
  repeatedAt?: Location;
  /** For each sibling in `next`, the first place where it came straight after this child. */
  readonly nextAt: Map<string, Location>;
}

/** The values of one attribute, or the texts of the elements of one context. */
export interface SeenValues {
  /** The `KIND` bits of all the values. */
  kinds: number;
  /** The distinct values, trimmed. Undefined once there are too many, or one of them is unfit for an enumeration. */
  distinct: Map<string, Tally> | undefined;
  /** By `KIND` bit, the values of that kind. Undefined for free text, and in a profile of version 1. */
  byKind: Map<number, KindSummary> | undefined;
}

/** The values of one kind. */
export interface KindSummary {
  count: number;
  /** The ends of the range, in the order of `compareOfKind`. Each is cut to `LONGEST_VALUE` bytes. */
  least: string;
  greatest: string;
  first?: Location & { readonly value: string };
}

/** After this many values of the kind "text", values that are no enumeration are free text, and are no longer read. */
export const MOST_TEXTS = 1000;
/** A context with more names among its children than this is open. That bounds the profile where names are data. */
export const MOST_CHILD_NAMES = 2000;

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

/** The last step of a context: the `nameKey` of its elements. */
export function nameOfContext(key: string): string {
  return contextSteps(key).at(-1) as string;
}

export function emptyProfile(): Profile {
  return { contexts: new Map(), prefixes: new Map() };
}

export function emptyValues(): SeenValues {
  return { kinds: 0, distinct: new Map(), byKind: new Map() };
}

export function emptyUsage(): ContextUsage {
  const text = emptyValues();
  const flags = { hasText: false, open: false };
  return { count: 0, documents: 0, nils: 0, text, attributes: new Map(), children: new Map(), ...flags };
}

export function emptyAttribute(): AttributeUsage {
  return { count: 0, documents: 0, values: emptyValues() };
}

export function emptyChild(): ChildUsage {
  const flags = { untyped: false, nillable: false, broken: false };
  const counts = { count: 0, documents: 0, repeats: 0, repeaters: 0, first: 0, last: 0 };
  return { ...counts, next: new Map(), nextAt: new Map(), types: new Set(), ...flags };
}

/** How often a child was seen, with its repeats. */
export function occurrencesOf({ last, next }: Pick<ChildUsage, "last" | "next">): number {
  return last + sum(next.values(), Number);
}

/** The keys of the contexts that the occurrences of a child belong to. */
export function contextsOfChild(parent: string, name: string, { untyped, types }: ChildUsage): string[] {
  return [...(untyped ? [childContext(parent, name)] : []), ...[...types].sort(compareText).map(typeContext)];
}

/** Removes the contexts that no document leads to any more, as after a context was made open. */
export function dropUnreachable({ contexts }: Profile): void {
  const reached = new Set([DOCUMENT]);
  for (const key of reached) {
    for (const [name, child] of contexts.get(key)?.children ?? []) {
      for (const inner of contextsOfChild(key, name, child)) reached.add(inner);
    }
  }
  for (const key of contexts.keys()) if (!reached.has(key)) contexts.delete(key);
}

export function makeOpen(usage: ContextUsage): void {
  usage.open = true;
  usage.children.clear();
}

/** Whether the values are plain strings and no enumeration. No further value can change that. */
export function isKnownString({ kinds, distinct, byKind }: SeenValues): boolean {
  if (distinct !== undefined || (kinds & KIND.text) === 0) return false;
  return byKind === undefined || (byKind.get(KIND.text)?.count ?? 0) > MOST_TEXTS;
}
