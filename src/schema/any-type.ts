// xs:anyType, the one built-in complex type.
import { XSD_NAMESPACE } from "../support/qname.js";
import type { ComplexType, ContentType, Wildcard } from "./components.js";

const ANYTHING: Wildcard = { kind: "wildcard", constraint: { variety: "not", namespaces: [] }, processContents: "lax" };

function anyContent(term: Wildcard): ContentType {
  return {
    variety: "mixed",
    particle: { min: 1, max: 1, term: { kind: "sequence", particles: [{ min: 0, max: Infinity, term }] } },
  };
}

/** What an extension of xs:anyType inherits in XSD 1.1, where the wildcard gives way to the elements that follow it. */
export const ANY_CONTENT_1_1 = anyContent({ ...ANYTHING, weak: true });

/** Part 1 §3.4.7: the root of the type hierarchy. */
export const ANY_TYPE: ComplexType = {
  kind: "complex",
  name: { namespace: XSD_NAMESPACE, local: "anyType" },
  base: undefined,
  derivation: "restriction",
  abstract: false,
  block: new Set(),
  final: new Set(),
  attributeUses: new Map(),
  attributeWildcard: ANYTHING,
  content: anyContent(ANYTHING),
};
