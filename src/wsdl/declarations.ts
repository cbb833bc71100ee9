// Builds the declarations for the parts of a SOAP message that no schema declares.
import {
  ANY_TYPE,
  type ElementDeclaration,
  type Particle,
  plainElement,
  type Term,
  type Wildcard,
} from "../schema/index.js";
import type { QName } from "../support/qname.js";

/** Matches any element or attribute, and does not look at it. */
export const UNCHECKED: Wildcard = {
  kind: "wildcard",
  constraint: { variety: "not", namespaces: [] },
  processContents: "skip",
};

export function once(term: Term): Particle {
  return { min: 1, max: 1, term };
}

/** An element with these children in this order, and any attributes. */
export function declare(name: QName, particles: readonly Particle[]): ElementDeclaration {
  const content = { variety: "element-only", particle: once({ kind: "sequence", particles }) } as const;
  return plainElement(name, { ...ANY_TYPE, name: undefined, base: ANY_TYPE, attributeWildcard: UNCHECKED, content });
}
