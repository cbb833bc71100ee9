import type { QName } from "../support/qname.js";

/** What a content model is made of. This folder never looks inside a leaf: callers say which names it matches. */
export interface Leaf {
  readonly kind: "element" | "wildcard";
}

/** Part 1 §3.9. */
export interface ParticleOf<L extends Leaf> {
  readonly min: number;
  /** `Infinity` is unbounded. */
  readonly max: number;
  readonly term: L | GroupOf<L>;
}

/** Part 1 §3.8. */
export interface GroupOf<L extends Leaf> {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ParticleOf<L>[];
}

/** Part 1 §3.10.1, in the form of XSD 1.1: any namespace is `not` with an empty list. "" is no namespace. */
export interface NamespaceConstraint {
  readonly variety: "only" | "not";
  readonly namespaces: readonly string[];
}

export function allowsNamespace({ variety, namespaces }: NamespaceConstraint, namespace: string): boolean {
  return namespaces.includes(namespace) === (variety === "only");
}

/** The names that a leaf matches: an element with its substitutes, or a wildcard's namespaces. */
export type LeafNames<L extends Leaf> = (leaf: L) => NameSet;
export type NameSet = readonly QName[] | NamespaceConstraint;

/** A particle whose term is a leaf. It is the caller's own object. */
export type LeafParticle<L extends Leaf> = ParticleOf<L> & { readonly term: L };

export function isGroup<L extends Leaf>(term: L | GroupOf<L>): term is GroupOf<L> {
  return term.kind !== "element" && term.kind !== "wildcard";
}

export function isConstraint(names: NameSet): names is NamespaceConstraint {
  return "variety" in names;
}
