// Compares the type alternatives of two element declarations (XSD 1.1 Part 1 §3.8.6.3).
import type { ElementDeclaration, XPathSource } from "../../schema/index.js";

/** Matches each string literal and each name. The group is set for a name that a single colon follows. */
const PREFIX = /"[^"]*"|'[^']*'|([\p{L}_][\p{L}\p{M}\p{N}_.·-]*):(?!:)|[\p{L}_][\p{L}\p{M}\p{N}_.·-]*/gu;

/** Whether both have no alternatives, or the same tests and types in the same order. */
export function haveSameAlternatives(
  { typeTable: a }: ElementDeclaration,
  { typeTable: b }: ElementDeclaration,
): boolean {
  if (!a || !b) return a === b;
  if (a.defaultType !== b.defaultType || a.alternatives.length !== b.alternatives.length) return false;
  return a.alternatives.every(
    ({ test, type }, i) => type === b.alternatives[i].type && isSameTest(test, b.alternatives[i].test),
  );
}

/** A prefix that the text does not use may be bound differently. */
function isSameTest(a: XPathSource, b: XPathSource): boolean {
  if (a.text.trim() !== b.text.trim() || a.defaultNamespace !== b.defaultNamespace) return false;
  const prefixes = Array.from(a.text.matchAll(PREFIX), ([, prefix]) => prefix);
  return prefixes.every((prefix) => !prefix || a.namespaces[prefix] === b.namespaces[prefix]);
}
