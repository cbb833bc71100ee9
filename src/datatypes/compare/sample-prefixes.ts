// Prefixes for the QNames in samples and counter-examples. A QName means nothing without a binding for its prefix, and
// two schemas may bind one prefix differently. So each namespace gets a prefix that is a hash of its name.
import { XML_NAMESPACE } from "../../support/qname.js";
import { enumeratedValues } from "../facets.js";
import { type SimpleType, typesIn, type ValueContext } from "../simple-type.js";
import type { Value } from "../value.js";

function prefixFor(namespace: string): string {
  if (namespace === XML_NAMESPACE) return "xml";
  let hash = 0;
  for (let i = 0; i < namespace.length; i++) hash = (Math.imul(hash, 31) + namespace.charCodeAt(i)) >>> 0;
  return `ns${hash.toString(36)}`;
}

/** A literal for an enumerated value. A QName in it gets the prefix that `sampleNamespaces` binds. */
export function literalOf(value: Value): string {
  if (value.kind === "list") return value.items.map(literalOf).join(" ");
  if (value.kind !== "qname") return value.text;
  const { namespace, local } = value.value;
  return namespace === "" ? local : `${prefixFor(namespace)}:${local}`;
}

/**
 * The bindings, from prefix to namespace, that a document needs for the samples and counter-examples of these types.
 * There are none unless a type enumerates QNames. A name without a prefix is meant to be in no namespace.
 */
export function sampleNamespaces(...types: readonly SimpleType[]): Map<string, string> {
  const bindings = new Map<string, string>();
  for (const { facets, primitive } of typesIn(...types)) {
    if (primitive && primitive !== "QName" && primitive !== "NOTATION") continue;
    for (const value of enumeratedValues(facets)) {
      for (const atom of value.kind === "list" ? value.items : [value]) {
        if (atom.kind === "qname" && atom.value.namespace)
          bindings.set(prefixFor(atom.value.namespace), atom.value.namespace);
      }
    }
  }
  return bindings;
}

/** The context in which to validate the samples and counter-examples of these types. */
export function sampleContext(...types: readonly SimpleType[]): ValueContext {
  const bindings = sampleNamespaces(...types)
    .set("", "")
    .set("xml", XML_NAMESPACE);
  return { resolvePrefix: (prefix) => bindings.get(prefix) };
}
