// The children that a type allows, and the declaration that each child is validated against.
import { findAmbiguity } from "../content/ambiguity.js";
import { ContentAutomaton } from "../content/automaton.js";
import type { LeafParticle, NameSet } from "../content/particle.js";
import { UNLIMITED_STATES } from "../support/limits.js";
import { append, lazy, remember } from "../support/memo.js";
import { nameKey, type QName, sameName } from "../support/qname.js";
import type {
  ElementDeclaration,
  OpenContent,
  Particle,
  ProcessContents,
  Schema,
  TypeDefinition,
  Wildcard,
} from "./components.js";
import { type ContentLeaf, contentParticle, type LeafTerm, leavesOf, NO_CHILDREN, openContentOf } from "./particles.js";

export type WildcardLeaf = Particle & { readonly term: Wildcard };

/** An element that a content model names, either itself or as a member of a substitution group. */
export interface DeclaredChild {
  readonly name: QName;
  readonly declaration: ElementDeclaration;
  /** The particle that matches the child. For a substitute, its term is the head of the group. */
  readonly leaf: ContentLeaf;
}

/** A content model, indexed for look-up. */
export interface ContentIndex {
  readonly particle: Particle;
  /** In the order of the model. A group that is used twice gives its leaves twice. */
  readonly leaves: readonly ContentLeaf[];
  /** By `nameKey`, abstract elements included. A name has one entry for each particle that matches it. */
  readonly declared: ReadonlyMap<string, readonly DeclaredChild[]>;
  readonly wildcards: readonly WildcardLeaf[];
  /** Its wildcard is in neither `leaves` nor `wildcards`, but the automaton follows it. */
  readonly openContent?: OpenContent;
  /** The automaton that matches sequences of children. It is built on the first call. */
  readonly automaton: () => ContentAutomaton<LeafTerm>;
}

const indexes = new WeakMap<Particle, ContentIndex>();
const openIndexes = new WeakMap<TypeDefinition, ContentIndex>();
const groupNames = new WeakMap<ElementDeclaration, NameSet>();

/** The index of a type's content model. Types that share a particle share the index, unless they have open content. */
export function contentOf(type: TypeDefinition): ContentIndex {
  const particle = contentParticle(type) ?? NO_CHILDREN;
  const openContent = openContentOf(type);
  if (openContent) return remember(openIndexes, type, () => indexContent(particle, openContent));
  return indexes.get(particle) ?? remember(indexes, particle, () => indexContent(particle));
}

function indexContent(particle: Particle, openContent?: OpenContent): ContentIndex {
  const leaves = leavesOf(particle);
  const declared = new Map<string, DeclaredChild[]>();
  const wildcards: WildcardLeaf[] = [];
  for (const leaf of new Set(leaves)) {
    if (leaf.term.kind === "wildcard") wildcards.push(leaf as WildcardLeaf);
    else {
      for (const declaration of substitutionGroupOf(leaf.term)) {
        append(declared, nameKey(declaration.name), { name: declaration.name, declaration, leaf });
      }
    }
  }
  const automaton = lazy(() => automatonFor(particle, undefined, openContent));
  return { particle, leaves, declared, wildcards, openContent, automaton };
}

/** The wildcard of a content's open content, as the particle that the content's automaton gives for its children. */
export function openLeafOf({ openContent, automaton }: ContentIndex): WildcardLeaf | undefined {
  return openContent && (automaton().layout.open?.position.particle as WildcardLeaf | undefined);
}

/** A new automaton for a particle of a loaded schema. `label` computes a value to keep on each transition. */
export function automatonFor<Label = undefined>(
  particle: Particle,
  label?: (leaf: LeafParticle<LeafTerm>, name: QName) => Label,
  openContent?: OpenContent,
): ContentAutomaton<LeafTerm, Label> {
  // The loader has already held every content model to the user's limits.
  return new ContentAutomaton<LeafTerm, Label>(particle, leafNames, { label, openContent, limits: UNLIMITED_STATES });
}

/** Whether a type breaks unique particle attribution. Only a lenient load lets such a type through. */
export function isAmbiguous({ tolerated }: Schema, type: TypeDefinition): boolean {
  const particle = tolerated?.length ? contentParticle(type) : undefined;
  return particle !== undefined && findAmbiguity(particle, leafNames, UNLIMITED_STATES) !== undefined;
}

/** An element, even an abstract one, followed by the elements that may stand in its place. */
export function substitutionGroupOf(head: ElementDeclaration): ElementDeclaration[] {
  return [head, ...head.substitutes];
}

/** The elements that a declaration names in `substitutionGroup`. */
export function headsOf({ substitutionHead, substitutionHeads }: ElementDeclaration): readonly ElementDeclaration[] {
  return substitutionHeads ?? (substitutionHead ? [substitutionHead] : []);
}

/** The heads of an element, their heads, and so on, the nearest first. */
export function headsAbove(element: ElementDeclaration): ElementDeclaration[] {
  if (!element.substitutionHead) return [];
  const heads = new Set(headsOf(element));
  for (const head of heads) for (const above of headsOf(head)) heads.add(above);
  return [...heads];
}

/** The elements that a document may have where a content model names `head`: its group, less an abstract head. */
export function concreteElementsFor(head: ElementDeclaration): readonly ElementDeclaration[] {
  return head.abstract ? head.substitutes : substitutionGroupOf(head);
}

/** The names that a term claims in a content model. An abstract element claims its own, though it cannot be used. */
export function leafNames(term: LeafTerm): NameSet {
  if (term.kind === "wildcard") return term.constraint;
  if (term.substitutes.length === 0) return [term.name];
  // Content models that get the same list also share its index, which matters for a large substitution group.
  return remember(groupNames, term, () => substitutionGroupOf(term).map(({ name }) => name));
}

/**
 * Part 1 §3.9.4: the declaration for a child that has matched `term`. Where there is none, the result says what becomes
 * of the child: "skip" leaves it unchecked, "lax" gives it anyType, and "strict" refuses it unless it has `xsi:type`.
 */
export function childDeclaration(
  schema: Pick<Schema, "elements">,
  term: LeafTerm,
  name: QName,
): ElementDeclaration | ProcessContents {
  if (term.kind === "element" && sameName(term.name, name)) return term;
  return globalDeclaration(schema, name, term.kind === "wildcard" ? term.processContents : "strict");
}

/** As `childDeclaration`, for the root of a document or an element that a wildcard lets in. */
export function globalDeclaration(
  schema: Pick<Schema, "elements">,
  name: QName,
  process: ProcessContents,
): ElementDeclaration | ProcessContents {
  return process === "skip" ? process : (schema.elements.get(nameKey(name)) ?? process);
}
