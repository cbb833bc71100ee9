import type { NameSet } from "../content/particle.js";
import type { ElementDeclaration, Wildcard } from "./components.js";

/** One list for each head, so that the many content models that use a large group share its index too. */
const groups = new WeakMap<ElementDeclaration, NameSet>();

/** The names that a term claims in a content model. An abstract element claims its own, though it cannot be used. */
export function leafNames(leaf: ElementDeclaration | Wildcard): NameSet {
  if (leaf.kind === "wildcard") return leaf.constraint;
  if (leaf.substitutes.length === 0) return [leaf.name];
  const names = groups.get(leaf) ?? [leaf.name, ...leaf.substitutes.map(({ name }) => name)];
  groups.set(leaf, names);
  return names;
}
