import type { NameSet } from "../content/particle.js";
import type { ElementDeclaration, Wildcard } from "./components.js";

/** The names that a term claims in a content model. An abstract element claims its own, though it cannot be used. */
export function leafNames(leaf: ElementDeclaration | Wildcard): NameSet {
  return leaf.kind === "wildcard" ? leaf.constraint : [leaf.name, ...leaf.substitutes.map(({ name }) => name)];
}
