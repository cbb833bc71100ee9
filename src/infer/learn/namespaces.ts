// Which namespaces of the samples a schema can name. A document may use any text as a namespace; a schema needs a URI.
import type { NamespaceConstraint } from "../../content/index.js";
import { applyWhiteSpace, isAnyUri } from "../../datatypes/index.js";
import { compareText } from "../../support/order.js";
import { parseNameKey, XSI_NAMESPACE } from "../../support/qname.js";

/** The distinct namespaces of some `nameKey`s, sorted. */
export function namespacesOf(keys: Iterable<string>): string[] {
  return [...new Set(Array.from(keys, (key) => parseNameKey(key).namespace))].sort(compareText);
}

/** Whether a namespace can be the target namespace of a schema. */
export function canBeTarget(namespace: string): boolean {
  return namespace !== XSI_NAMESPACE && isAnyUri(namespace) && applyWhiteSpace("collapse", namespace) === namespace;
}

/** The narrowest wildcard that allows the namespaces: a list if they can be written in one, else ##other or ##any. */
export function constraintFor(namespaces: readonly string[], targetNamespace: string): NamespaceConstraint | undefined {
  if (namespaces.length === 0) return undefined;
  const listable = namespaces.every((namespace) => isAnyUri(namespace) && !/[ \t\r\n]/.test(namespace));
  if (listable) return { variety: "only", namespaces };
  const isOther = !namespaces.includes(targetNamespace) && !namespaces.includes("");
  return { variety: "not", namespaces: isOther ? [targetNamespace, ""] : [] };
}

export function describeNamespace(namespace: string): string {
  return namespace || "no namespace";
}
