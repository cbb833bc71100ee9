// Merges profiles and their parts. Threads, shards and saved profiles are all merged here, and so are the contexts that
// become one type. Each function adds `from` to `into`, and keeps no reference to `from`.

import { remember } from "../../support/memo.js";
import { KIND } from "./lexical-kinds.js";
import {
  type ChildUsage,
  type ContextUsage,
  emptyAttribute,
  emptyChild,
  emptyUsage,
  isKnownString,
  MOST_VALUES,
  type Profile,
  type SeenValues,
  type Tally,
} from "./profile.js";

export function mergeProfile(into: Profile, from: Profile): void {
  for (const [key, usage] of from.contexts) mergeUsage(remember(into.contexts, key, emptyUsage), usage);
  for (const [namespace, prefix] of from.prefixes) mergePrefix(into.prefixes, namespace, prefix);
}

export function mergePrefix(prefixes: Map<string, string>, namespace: string, prefix: string): void {
  const known = prefixes.get(namespace);
  if (known === undefined || prefix < known) prefixes.set(namespace, prefix);
}

export function mergeUsage(into: ContextUsage, from: ContextUsage): void {
  mergeTally(into, from);
  into.nils += from.nils;
  into.hasText ||= from.hasText;
  mergeValues(into.text, from.text);
  for (const [name, attribute] of from.attributes) {
    const target = remember(into.attributes, name, emptyAttribute);
    mergeTally(target, attribute);
    mergeValues(target.values, attribute.values);
  }
  for (const [name, child] of from.children) mergeChild(remember(into.children, name, emptyChild), child);
}

function mergeChild(into: ChildUsage, from: ChildUsage): void {
  mergeTally(into, from);
  into.repeats += from.repeats;
  into.first += from.first;
  into.last += from.last;
  for (const [name, count] of from.next) into.next.set(name, (into.next.get(name) ?? 0) + count);
  into.untyped ||= from.untyped;
  for (const type of from.types) into.types.add(type);
  into.nillable ||= from.nillable;
  into.broken ||= from.broken;
}

export function mergeValues(into: SeenValues, from: SeenValues): void {
  into.kinds |= from.kinds;
  if (into.distinct && from.distinct) {
    for (const [value, tally] of from.distinct) mergeTally(remember(into.distinct, value, emptyTally), tally);
  }
  if (!from.distinct || (into.distinct?.size ?? 0) > MOST_VALUES) into.distinct = undefined;
  // The collector stops reading values once they are known strings. Which other kinds it saw before that depends on the
  // order of the input, so they are forgotten.
  if (isKnownString(into)) into.kinds = KIND.text;
}

function emptyTally(): Tally {
  return { count: 0, documents: 0 };
}

function mergeTally(into: Tally, from: Tally): void {
  into.count += from.count;
  into.documents += from.documents;
}
