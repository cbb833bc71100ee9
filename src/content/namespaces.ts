// Set operations on the namespace constraints of wildcards (Part 1 §3.10.6), and their wording in messages.
import { listOf } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import { allowsName, allowsNamespace, type NamespaceConstraint } from "./particle.js";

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

/** XSD 1.1 cos-aw-intersect: as `namespaceIntersection`, less each name that either constraint refuses. */
export function wildcardIntersection(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  const both = namespaceIntersection(a, b);
  const notNames = listedNames(a, b).filter(({ namespace }) => allowsNamespace(both, namespace));
  return withExceptions(both, notNames, a.notDefined ?? b.notDefined);
}

/** XSD 1.1 cos-aw-union: as `namespaceUnion`, less each name that both constraints refuse. */
export function wildcardUnion(a: NamespaceConstraint, b: NamespaceConstraint): NamespaceConstraint {
  const notNames = listedNames(a, b).filter((name) => !allowsListed(a, name) && !allowsListed(b, name));
  const union = withExceptions(namespaceUnion(a, b), notNames, a.notDefined && b.notDefined);
  return a.notSiblings && b.notSiblings ? { ...union, notSiblings: true } : union;
}

/** XSD 1.1 cos-ns-subset: as `isNamespaceSubset`, and `subset` refuses the names and keywords that `superset` does. */
export function isWildcardSubset(subset: NamespaceConstraint, superset: NamespaceConstraint): boolean {
  if ((superset.notDefined && !subset.notDefined) || (superset.notSiblings && !subset.notSiblings)) return false;
  // Two schemas can mean different names by `##defined`.
  if (superset.notDefined !== subset.notDefined && superset.notDefined?.some((name) => allowsName(subset, name)))
    return false;
  return isNamespaceSubset(subset, superset) && !superset.notNames?.some((name) => allowsListed(subset, name));
}

function listedNames(a: NamespaceConstraint, b: NamespaceConstraint): QName[] {
  return [...(a.notNames ?? []), ...(b.notNames ?? [])];
}

/** The spec's set operations go by the names that are written out, and treat `##defined` as a keyword apart. */
function allowsListed(constraint: NamespaceConstraint, name: QName): boolean {
  return allowsName({ ...constraint, notDefined: undefined }, name);
}

function withExceptions(
  namespaces: NamespaceConstraint,
  notNames: readonly QName[],
  notDefined: readonly QName[] | undefined,
): NamespaceConstraint {
  return { ...namespaces, ...(notNames.length > 0 && { notNames }), ...(notDefined && { notDefined }) };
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
