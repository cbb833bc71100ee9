// Content models as XSD and DTDs have them, with the occurrence counts 0, 1 and unbounded.
import type { NamespaceConstraint } from "../../content/particle.js";
import { type Definition, type Element, type FlatName, memoized } from "../simplified/model.js";

/** Leaves are interned, so they are compared by identity. */
export type Leaf = ElementLeaf | WildcardLeaf;

export interface ElementLeaf {
  readonly kind: "element";
  readonly name: FlatName;
  /** The same for names that the target cannot tell apart. */
  readonly key: string;
  /** It accepts what any of these does. */
  readonly patterns: readonly Element[];
}

export interface WildcardLeaf {
  readonly kind: "wildcard";
  readonly constraint: NamespaceConstraint;
}

/** "all" is an interleave, of any members. */
export interface Group {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Part[];
  /** The definition that it is the body of. */
  readonly definition?: Definition;
}

export interface Part {
  readonly min: number;
  readonly max: number;
  readonly term: Leaf | Group;
}

export const once = (term: Leaf | Group): Part => ({ min: 1, max: 1, term });
export const NOTHING: Part = once({ kind: "sequence", particles: [] });
export const isOnce = ({ min, max }: Part): boolean => min === 1 && max === 1;

export function repeat(part: Part, min: number, max: number): Part {
  if (part === NOTHING || (min === 1 && max === 1)) return part;
  return { min: part.min * min, max: part.max * max, term: part.term };
}

/** A group without empty members, needless nesting or, in a choice, a second copy of a leaf. */
export function group(kind: Group["kind"], parts: readonly Part[]): Part {
  const spliced = parts.flatMap((part) => {
    const { term } = part;
    return term.kind === kind && isOnce(part) && (!term.definition || kind === "all") ? term.particles : part;
  });
  const filled = spliced.filter((part) => part !== NOTHING);
  const particles = kind === "choice" ? withoutRepeats(filled, new Set()) : filled;
  const whole = particles.length > 1 ? once({ kind, particles }) : (particles[0] ?? NOTHING);
  return kind === "choice" && parts.includes(NOTHING) ? repeat(whole, 0, 1) : whole;
}

function withoutRepeats(parts: readonly Part[], seen: Set<Leaf>): Part[] {
  return parts.flatMap((part) => {
    if (!isLeafChoice(part)) return part;
    const leaves = leavesOf(part.term);
    if (leaves.some((leaf) => seen.has(leaf)))
      return "particles" in part.term ? withoutRepeats(part.term.particles, seen) : [];
    for (const leaf of leaves) seen.add(leaf);
    return part;
  });
}

const choosesLeaves: (term: Leaf | Group) => boolean = memoized(
  (term) => !("particles" in term) || (term.kind === "choice" && term.particles.every(isLeafChoice)),
);

/** Whether it matches exactly one element, which is any of its leaves. */
export function isLeafChoice(part: Part): boolean {
  return isOnce(part) && choosesLeaves(part.term);
}

/** Each once, in order. */
export const leavesOf: (term: Leaf | Group) => readonly Leaf[] = memoized((term) =>
  "particles" in term ? [...new Set(term.particles.flatMap((part) => leavesOf(part.term)))] : [term],
);

const acceptsNothing: (term: Leaf | Group) => boolean = memoized((term) => {
  if (!("particles" in term)) return false;
  return term.kind === "choice" ? term.particles.some(isOptional) : term.particles.every(isOptional);
});

export function isOptional(part: Part): boolean {
  return part.min === 0 || acceptsNothing(part.term);
}

/** A group that holds a replaced leaf is rebuilt, and so loses its name. */
export function replaceLeaves(root: Part, replacements: ReadonlyMap<Leaf, Leaf>): Part {
  const rebuild: (term: Leaf | Group) => Part | undefined = memoized((term) => {
    if (!leavesOf(term).some((leaf) => (replacements.get(leaf) ?? leaf) !== leaf)) return undefined;
    return "particles" in term ? group(term.kind, term.particles.map(visit)) : once(replacements.get(term) ?? term);
  });
  const visit = (part: Part): Part => {
    const changed = rebuild(part.term);
    return changed ? repeat(changed, part.min, part.max) : part;
  };
  return visit(root);
}

/** The largest pieces of a model that are choices between leaves. */
export function leafChoicesIn(
  part: Part,
  found = new Set<Leaf | Group>(),
  seen = new Set<Leaf | Group>(),
): Set<Leaf | Group> {
  const { term } = part;
  if (choosesLeaves(term)) found.add(term);
  else if ("particles" in term && !seen.has(term))
    for (const member of term.particles) leafChoicesIn(member, found, seen.add(term));
  return found;
}

/** The model's elements in any order and number: what is left when no better can be said. */
export function anyOrder(part: Part): Part {
  return repeat(group("choice", [...leafChoicesIn(part)].map(once)), isOptional(part) ? 0 : 1, Infinity);
}
