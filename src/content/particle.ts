// The parts of a content model: particles, model groups and leaves. The types are generic in the leaf, so that the
// algorithms work on the caller's own objects.
import { memoized } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";

/** An element or a wildcard. This folder never looks inside a leaf: a `LeafNames` says which names it matches. */
export interface AnyLeaf {
  readonly kind: "element" | "wildcard";
}

/** The wildcards of XSD 1.1 have the property `weak`: they give way to an element particle that matches a child too. */
export function isWeak(leaf: AnyLeaf): boolean {
  return "weak" in leaf && leaf.weak === true;
}

/** A term with its minOccurs and maxOccurs (Part 1 §3.9). One repetition of the term is called a "round". */
export interface ParticleOf<L extends AnyLeaf> {
  readonly min: number;
  /** `Infinity` is unbounded. */
  readonly max: number;
  readonly term: L | GroupOf<L>;
}

/** A model group (Part 1 §3.8). In an all-group, other children may come between the repeats of a leaf. */
export interface GroupOf<L extends AnyLeaf> {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ParticleOf<L>[];
}

/**
 * The namespaces that a wildcard allows (Part 1 §3.10.1), in the form of XSD 1.1: only those listed, or all but those
 * listed. So ##any is "not" with an empty list. The empty string means no namespace.
 */
export interface NamespaceConstraint {
  readonly variety: "only" | "not";
  readonly namespaces: readonly string[];
  /** XSD 1.1: the names in `notQName`, which are refused though their namespace is allowed. */
  readonly notNames?: readonly QName[];
  /** XSD 1.1: present for `##defined`. It refuses these names, which are those of the global declarations. */
  readonly notDefined?: readonly QName[];
  /** XSD 1.1: `##definedSibling` refuses the names of the elements in the same content model. `layOut` applies it. */
  readonly notSiblings?: boolean;
}

/**
 * XSD 1.1 Part 1 §3.4.4.3: children that the particle does not allow may match this wildcard instead. They may stand
 * anywhere ("interleave"), or only after the particle's own ("suffix").
 */
export interface OpenContentOf<L extends AnyLeaf> {
  readonly mode: "interleave" | "suffix";
  readonly wildcard: L;
}

export function allowsNamespace({ variety, namespaces }: NamespaceConstraint, namespace: string): boolean {
  return namespaces.includes(namespace) === (variety === "only");
}

/** The `nameKey` of each name. The set is made once for each list. */
export const keysOf = memoized((names: readonly QName[]): ReadonlySet<string> => new Set(names.map(nameKey)));

/** Whether a wildcard allows a name. `##definedSibling` is left out, since it depends on the content model. */
export function allowsName(constraint: NamespaceConstraint, name: QName): boolean {
  if (!allowsNamespace(constraint, name.namespace)) return false;
  const { notNames, notDefined } = constraint;
  return !(notNames && keysOf(notNames).has(nameKey(name))) && !(notDefined && keysOf(notDefined).has(nameKey(name)));
}

/** Gives the names that a leaf matches. */
export type LeafNames<L extends AnyLeaf> = (leaf: L) => NameSet;
/** The name of an element and those of its substitutes, or the namespaces of a wildcard. */
export type NameSet = readonly QName[] | NamespaceConstraint;

/** A particle whose term is a leaf. Results hold the caller's own particles, so they can be compared by identity. */
export type LeafParticle<L extends AnyLeaf> = ParticleOf<L> & { readonly term: L };

export function isGroup<L extends AnyLeaf>(term: L | GroupOf<L>): term is GroupOf<L> {
  return term.kind !== "element" && term.kind !== "wildcard";
}

/** Whether a set of names is that of a wildcard. */
export function isConstraint(names: NameSet): names is NamespaceConstraint {
  return "variety" in names;
}
