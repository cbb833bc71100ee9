import type { QName } from "../support/qname.js";
import { allowsNamespace, isConstraint, type Leaf, type NameSet } from "./particle.js";
import type { Position } from "./positions.js";

/**
 * Makes wildcards finite. Gives, for a set of names, one name of every kind that the positions can tell apart:
 * made-up names first, since those belong to no declaration.
 */
export function alphabetOf(positions: readonly Position<Leaf>[]): (names: NameSet) => readonly QName[] {
  const locals = new Map<string, Set<string>>([["", new Set()]]);
  for (const { names } of positions) {
    const namespaces = isConstraint(names) ? names.namespaces : names.map(({ namespace }) => namespace);
    for (const namespace of namespaces) if (!locals.has(namespace)) locals.set(namespace, new Set());
    if (!isConstraint(names)) for (const { namespace, local } of names) locals.get(namespace)?.add(local);
  }
  const letters: QName[] = [{ namespace: unused("urn:example:other", locals), local: "other" }];
  for (const [namespace, taken] of locals) letters.push({ namespace, local: unused("other", taken) });
  for (const [namespace, taken] of locals) for (const local of taken) letters.push({ namespace, local });
  return (names) =>
    isConstraint(names) ? letters.filter(({ namespace }) => allowsNamespace(names, namespace)) : names;
}

function unused(stem: string, taken: { has(name: string): boolean }): string {
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) name = `${stem}${suffix}`;
  return name;
}
