// Merges profiles and their parts. Threads, shards and saved profiles are all merged here, and so are the contexts that
// become one type. Each function adds `from` to `into`, and keeps no reference to `from`.

import { byPosition, type Location } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { KIND } from "./lexical-kinds.js";
import {
  type AttributeUsage,
  type ChildUsage,
  type ContextUsage,
  DOCUMENT,
  dropUnreachable,
  emptyAttribute,
  emptyChild,
  emptyUsage,
  isKnownString,
  type KindSummary,
  MOST_CHILD_NAMES,
  MOST_VALUES,
  makeOpen,
  type Profile,
  type SeenValues,
  type Tally,
} from "./profile.js";
import { compareOfKind } from "./value-order.js";

export function mergeProfile(into: Profile, from: Profile): void {
  let anyOpen = false;
  for (const [key, usage] of from.contexts) {
    const target = remember(into.contexts, key, emptyUsage);
    mergeUsage(target, usage);
    if (target.children.size > MOST_CHILD_NAMES && key !== DOCUMENT) makeOpen(target);
    anyOpen ||= target.open;
  }
  if (anyOpen) dropUnreachable(into);
  for (const [namespace, prefix] of from.prefixes) mergePrefix(into.prefixes, namespace, prefix);
}

/** The earlier of two places, by file name and then by position. */
export function earlier<Place extends Location>(a: Place | undefined, b: Place | undefined): Place | undefined {
  if (!a || !b) return a ?? b;
  return (compareText(a.file, b.file) || byPosition(a, b)) <= 0 ? a : b;
}

export function mergePrefix(prefixes: Map<string, string>, namespace: string, prefix: string): void {
  const known = prefixes.get(namespace);
  if (known === undefined || prefix < known) prefixes.set(namespace, prefix);
}

export function mergeUsage(into: ContextUsage, from: ContextUsage): void {
  // What one side never had was missing from its first element.
  for (const side of ["attributes", "children"] as const) {
    for (const [name, own] of into[side]) if (!from[side].has(name)) own.missingAt = earlier(own.missingAt, from.at);
  }
  const missingAt = into.at;
  mergeTally(into, from);
  into.at = earlier(into.at, from.at);
  into.nils += from.nils;
  into.hasText ||= from.hasText;
  mergeValues(into.text, from.text);
  for (const [name, attribute] of from.attributes) {
    const target = remember(into.attributes, name, () => ({ ...emptyAttribute(), missingAt }));
    mergeMember(target, attribute);
    mergeValues(target.values, attribute.values);
  }
  if (into.open || from.open) makeOpen(into);
  else {
    for (const [name, child] of from.children) {
      mergeChild(
        remember(into.children, name, () => ({ ...emptyChild(), missingAt })),
        child,
      );
    }
  }
}

function mergeMember(into: AttributeUsage | ChildUsage, from: AttributeUsage | ChildUsage): void {
  mergeTally(into, from);
  into.at = earlier(into.at, from.at);
  into.missingAt = earlier(into.missingAt, from.missingAt);
}

function mergeChild(into: ChildUsage, from: ChildUsage): void {
  mergeMember(into, from);
  into.repeats += from.repeats;
  into.repeaters += from.repeaters;
  into.repeatedAt = earlier(into.repeatedAt, from.repeatedAt);
  for (const [name, at] of from.nextAt) into.nextAt.set(name, earlier(into.nextAt.get(name), at) ?? at);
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
  if (into.byKind && from.byKind) for (const [kind, summary] of from.byKind) mergeKind(into.byKind, kind, summary);
  else into.byKind = undefined;
  // The collector stops reading values once they are known strings. Which other kinds it saw before that depends on the
  // order of the input, so they are forgotten.
  if (isKnownString(into)) [into.kinds, into.byKind] = [KIND.text, undefined];
}

function mergeKind(byKind: Map<number, KindSummary>, kind: number, from: KindSummary): void {
  const into = byKind.get(kind);
  if (!into) {
    byKind.set(kind, { ...from });
    return;
  }
  into.count += from.count;
  if (compareOfKind(kind, from.least, into.least) < 0) into.least = from.least;
  if (compareOfKind(kind, from.greatest, into.greatest) > 0) into.greatest = from.greatest;
  into.first = earlier(into.first, from.first);
}

function emptyTally(): Tally {
  return { count: 0, documents: 0 };
}

function mergeTally(into: Tally, from: Tally): void {
  into.count += from.count;
  into.documents += from.documents;
}
