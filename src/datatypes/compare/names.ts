import { XML_NAMESPACE } from "../../support/qname.js";
import type { SimpleType, ValueContext } from "../simple-type.js";
import type { Value } from "../value.js";

// A QName means nothing without its bindings. In the strings made here, each namespace has a prefix made from it.

function prefixFor(namespace: string): string {
  if (namespace === XML_NAMESPACE) return "xml";
  let hash = 0;
  for (let i = 0; i < namespace.length; i++) hash = (Math.imul(hash, 31) + namespace.charCodeAt(i)) >>> 0;
  return `ns${hash.toString(36)}`;
}

/** A literal for an enumerated value. */
export function literalOf(value: Value): string {
  if (value.kind === "list") return value.items.map(literalOf).join(" ");
  if (value.kind !== "qname") return value.text;
  const { namespace, local } = value.value;
  return namespace === "" ? local : `${prefixFor(namespace)}:${local}`;
}

/**
 * The prefixes that a document must declare for the samples and counter-examples of these types; it is empty unless
 * they enumerate QNames. A name without a prefix is meant to be in no namespace.
 */
export function sampleNamespaces(...types: readonly SimpleType[]): Map<string, string> {
  const bindings = new Map<string, string>();
  const reached = new Set(types);
  for (const { facets, itemType, memberTypes, primitive } of reached) {
    for (const part of itemType ? [itemType] : memberTypes) reached.add(part);
    if (primitive && primitive !== "QName" && primitive !== "NOTATION") continue;
    for (const { value } of facets.enumeration?.values() ?? []) {
      for (const atom of value.kind === "list" ? value.items : [value]) {
        if (atom.kind === "qname" && atom.value.namespace)
          bindings.set(prefixFor(atom.value.namespace), atom.value.namespace);
      }
    }
  }
  return bindings;
}

export function sampleContext(...types: readonly SimpleType[]): ValueContext {
  const bindings = sampleNamespaces(...types)
    .set("", "")
    .set("xml", XML_NAMESPACE);
  return { resolvePrefix: (prefix) => bindings.get(prefix) };
}
