// Set operations on the namespace constraints of wildcards (Part 1 §3.10.6), and their wording in messages.
import { listOf } from "../support/diagnostic.js";
import { allowsNamespace, type NamespaceConstraint } from "./particle.js";

/** The namespaces that both constraints allow (cos-aw-intersect). */
export function namespaceIntersection(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  if (a.variety === "only") return { variety: "only", namespaces: a.namespaces.filter((n) => allowsNamespace(b, n)) };
  if (b.variety === "only") return namespaceIntersection(b, a);
  return { variety: "not", namespaces: [...new Set([...a.namespaces, ...b.namespaces])] };
}

/** The namespaces that either constraint allows (cos-aw-union). */
export function namespaceUnion(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  return namespaceComplement(namespaceIntersection(namespaceComplement(a), namespaceComplement(b)));
}

export function namespacesOverlap(a: NamespaceConstraint, b: NamespaceConstraint): boolean {
  const { variety, namespaces } = namespaceIntersection(a, b);
  return variety === "not" || namespaces.length > 0;
}

/** Whether `superset` allows every namespace that `subset` does (cos-ns-subset). */
export function isNamespaceSubset(subset: NamespaceConstraint, superset: NamespaceConstraint): boolean {
  return !namespacesOverlap(subset, namespaceComplement(superset));
}

/**
 * Whether XSD 1.0 can write the constraint. It has lists, ##any, and ##other, which excludes names without a namespace
 * and at most one namespace besides.
 */
export function isExpressibleIn10({ variety, namespaces }: NamespaceConstraint): boolean {
  return variety === "only" || namespaces.length === 0 || (namespaces.length <= 2 && namespaces.includes(""));
}

/** Words that can follow "an element in", such as `a namespace other than "urn:a"`. */
export function describeNamespaces({ variety, namespaces }: NamespaceConstraint): string {
  const named = namespaces.filter((namespace) => namespace !== "").map((namespace) => JSON.stringify(namespace));
  const absent = namespaces.includes("");
  if (variety === "only") {
    if (namespaces.length === 0) return "an empty list of namespaces";
    return listOf([...named.map((name) => `namespace ${name}`), ...(absent ? ["no namespace"] : [])]);
  }
  if (named.length === 0) return absent ? "some namespace" : "any namespace";
  return `a namespace other than ${listOf(named, "and")}${absent ? "" : ", or in none"}`;
}

/** The namespaces that the constraint refuses. */
export function namespaceComplement({ variety, namespaces }: NamespaceConstraint): NamespaceConstraint {
  return { variety: variety === "only" ? "not" : "only", namespaces };
}
