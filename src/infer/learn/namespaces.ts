import type { NamespaceConstraint } from "../../content/particle.js";
import { isAnyUri } from "../../datatypes/any-uri.js";
import { compareText } from "../../support/order.js";
import { parseNameKey, XSI_NAMESPACE } from "../../support/qname.js";

export function namespacesOf(keys: Iterable<string>): string[] {
  return [...new Set(Array.from(keys, (key) => parseNameKey(key).namespace))].sort(compareText);
}

/** Whether a schema may declare names in it. A document takes any text as a namespace, but a schema only a URI. */
export function canBeTarget(namespace: string): boolean {
  return namespace !== XSI_NAMESPACE && isAnyUri(namespace) && !/^ | $| {2}|[\t\r\n]/.test(namespace);
}

/** The least that a wildcard in the document of `home` can allow and still take these namespaces. */
export function constraintFor(namespaces: readonly string[], home: string): NamespaceConstraint | undefined {
  if (namespaces.length === 0) return undefined;
  const listable = namespaces.every((namespace) => isAnyUri(namespace) && !/[ \t\r\n]/.test(namespace));
  if (listable) return { variety: "only", namespaces };
  return { variety: "not", namespaces: namespaces.includes(home) || namespaces.includes("") ? [] : [home, ""] };
}

export function describeNamespace(namespace: string): string {
  return namespace || "no namespace";
}
