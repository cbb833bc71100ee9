// What is remembered of the samples. Every field is a sum, a union or a least value, so merging is commutative and
// associative; and its size depends on the vocabulary, not on the amount of input.
import { KIND } from "./lexical-kinds.js";

export interface Profile {
  /** By `contextKey`. */
  readonly contexts: Map<string, Usage>;
  /** The least prefix that each namespace was written with. */
  readonly prefixes: Map<string, string>;
}

/** How often something was seen. Repeats within a document are weaker evidence than further documents. */
export interface Tally {
  count: number;
  documents: number;
}

/** What the elements of one context were like. */
export interface Usage extends Tally {
  /** Those with `xsi:nil="true"`, which say nothing about content. */
  nils: number;
  /** Whether any held what element-only content forbids: text other than white space, or a CDATA section. */
  hasText: boolean;
  /** The content of those without children. */
  readonly text: Values;
  /** By `nameKey`, as are the children. */
  readonly attributes: Map<string, AttributeUsage>;
  readonly children: Map<string, ChildUsage>;
}

/** `count` leaves out values that a DTD supplied, since a validator may not read the DTD. */
export interface AttributeUsage extends Tally {
  readonly values: Values;
}

/** A state of the automaton of neighbouring children. `count` is the number of parents that hold the child. */
export interface ChildUsage extends Tally {
  /** Documents in which some parent holds it more than once. */
  repeats: number;
  /** How often it came first, how often last, and how often each sibling came straight after it. */
  first: number;
  last: number;
  readonly next: Map<string, number>;
  /** Whether it came without `xsi:type`, and which types it named. */
  untyped: boolean;
  readonly types: Set<string>;
  nillable: boolean;
  /** Whether it broke a rule of `xsi:nil` or `xsi:type`, so that no declaration can accept it. */
  broken: boolean;
}

export interface Values {
  /** Bits of `KIND`. */
  kinds: number;
  /** The distinct values, trimmed; absent once they are too many, or one is unfit for an enumeration. */
  distinct: Map<string, Tally> | undefined;
}

export const MOST_VALUES = 256;
/** In bytes. */
export const LONGEST_VALUE = 64;

/** A context is the last three steps of an element's path. A step is an element's name, or one of the next two. */
const CONTEXT_STEPS = 3;
/** The context whose children are the roots. */
export const DOCUMENT = "/";
/** An element with `xsi:type` starts a path afresh, since a named type is the same wherever it is used. */
const TYPE_MARK = "@";

export function typeContext(typeKey: string): string {
  return TYPE_MARK + typeKey;
}

/** The name of the type that a step stands for, if it does. */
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

export function emptyValues(): Values {
  return { kinds: 0, distinct: new Map() };
}

export function emptyUsage(): Usage {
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

/** Whether no further value can change what is known: these are strings, and no enumeration. */
export function isSettled({ kinds, distinct }: Values): boolean {
  return distinct === undefined && (kinds & KIND.text) !== 0;
}

/** The entry under `key`, made first if there is none. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}
