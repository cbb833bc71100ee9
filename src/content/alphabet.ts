// Picks a few names to stand for the endless names that a wildcard matches, so that a search can try them all.
//
// The model `(a, xs:any)` tells only three kinds of name apart: `a`, another name in the namespace of `a`, and a name
// in another namespace. Names of one kind behave alike, so one name of each kind is enough.

import { remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { type AnyLeaf, allowsName, isConstraint, type NameSet } from "./particle.js";
import type { ModelPosition } from "./positions.js";

/**
 * Returns a function that lists the names to try for a leaf. An element gets its own names. A wildcard gets one name of
 * each kind that `positions` can tell apart, with made-up names first, since no declaration constrains those.
 */
export function alphabetOf(positions: readonly ModelPosition<AnyLeaf>[]): (names: NameSet) => readonly QName[] {
  const locals = new Map<string, Set<string>>([["", new Set()]]);
  const localsIn = (namespace: string): Set<string> => remember(locals, namespace, () => new Set());
  for (const { names } of positions) {
    for (const namespace of isConstraint(names) ? names.namespaces : []) localsIn(namespace);
    const listed = isConstraint(names) ? [...(names.notNames ?? []), ...(names.notDefined ?? [])] : names;
    for (const { namespace, local } of listed) localsIn(namespace).add(local);
  }
  const letters: QName[] = [{ namespace: unusedName("urn:example:other", locals), local: "other" }];
  for (const [namespace, taken] of locals) letters.push({ namespace, local: unusedName("other", taken) });
  for (const [namespace, taken] of locals) for (const local of taken) letters.push({ namespace, local });
  return (names) => (isConstraint(names) ? letters.filter((letter) => allowsName(names, letter)) : names);
}

function unusedName(stem: string, taken: { has(name: string): boolean }): string {
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) name = `${stem}${suffix}`;
  return name;
}
