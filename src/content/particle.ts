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
