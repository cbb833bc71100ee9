// Compares the type alternatives of two element declarations (XSD 1.1 Part 1 §3.8.6.3).
import type { ElementDeclaration, XPathSource } from "../../schema/index.js";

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
  return Object.entries(a.namespaces).every(
    ([prefix, bound]) => !a.text.includes(`${prefix}:`) || b.namespaces[prefix] === bound,
  );
}
