// Content models as XSD and DTDs have them, with the occurrence counts 0, 1 and unbounded.
import type { NamespaceConstraint } from "../../content/particle.js";
import { type ElementPattern, memoized, type NamedPattern, type SpelledName } from "../simplified/model.js";

/** Leaves are interned, so they are compared by identity. */
export type ChildLeaf = ChildElement | ChildWildcard;

export interface ChildElement {
  readonly kind: "element";
  readonly name: SpelledName;
  /** The same for names that the target cannot tell apart. */
  readonly key: string;
  /** It accepts what any of these does. */
  readonly patterns: readonly ElementPattern[];
}

export interface ChildWildcard {
  readonly kind: "wildcard";
  readonly constraint: NamespaceConstraint;
}

/** "all" is an interleave, of any members. */
export interface ChildGroup {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ChildParticle[];
  /** The definition that it is the body of. */
  readonly definition?: NamedPattern;
}

export interface ChildParticle {
  readonly min: number;
  readonly max: number;
  readonly term: ChildLeaf | ChildGroup;
}

export const once = (term: ChildLeaf | ChildGroup): ChildParticle => ({ min: 1, max: 1, term });
export const NO_ELEMENTS: ChildParticle = once({ kind: "sequence", particles: [] });
export const isOnce = ({ min, max }: ChildParticle): boolean => min === 1 && max === 1;

export function repeated(part: ChildParticle, min: number, max: number): ChildParticle {
  if (part === NO_ELEMENTS || (min === 1 && max === 1)) return part;
  return { min: part.min * min, max: part.max * max, term: part.term };
}

/** A group without empty members, needless nesting or, in a choice, a second copy of a leaf. */
export function group(kind: ChildGroup["kind"], parts: readonly ChildParticle[]): ChildParticle {
  const spliced = parts.flatMap((part) => {
    const { term } = part;
    return term.kind === kind && isOnce(part) && (!term.definition || kind === "all") ? term.particles : part;
  });
  const filled = spliced.filter((part) => part !== NO_ELEMENTS);
  const particles = kind === "choice" ? withoutRepeats(filled, new Set()) : filled;
  const whole = particles.length > 1 ? once({ kind, particles }) : (particles[0] ?? NO_ELEMENTS);
  return kind === "choice" && parts.includes(NO_ELEMENTS) ? repeated(whole, 0, 1) : whole;
}

function withoutRepeats(parts: readonly ChildParticle[], seen: Set<ChildLeaf>): ChildParticle[] {
  return parts.flatMap((part) => {
    if (!isLeafChoice(part)) return part;
    const leaves = distinctLeaves(part.term);
    if (leaves.some((leaf) => seen.has(leaf)))
      return "particles" in part.term ? withoutRepeats(part.term.particles, seen) : [];
    for (const leaf of leaves) seen.add(leaf);
    return part;
  });
}

const choosesLeaves: (term: ChildLeaf | ChildGroup) => boolean = memoized(
  (term) => !("particles" in term) || (term.kind === "choice" && term.particles.every(isLeafChoice)),
);

/** Whether it matches exactly one element, which is any of its leaves. */
export function isLeafChoice(part: ChildParticle): boolean {
  return isOnce(part) && choosesLeaves(part.term);
}

/** Each once, in order. */
export const distinctLeaves: (term: ChildLeaf | ChildGroup) => readonly ChildLeaf[] = memoized((term) =>
  "particles" in term ? [...new Set(term.particles.flatMap((part) => distinctLeaves(part.term)))] : [term],
);

const acceptsNothing: (term: ChildLeaf | ChildGroup) => boolean = memoized((term) => {
  if (!("particles" in term)) return false;
  return term.kind === "choice" ? term.particles.some(isOptional) : term.particles.every(isOptional);
});

export function isOptional(part: ChildParticle): boolean {
  return part.min === 0 || acceptsNothing(part.term);
}

/** A group that holds a replaced leaf is rebuilt, and so loses its name. */
export function replaceLeaves(root: ChildParticle, replacements: ReadonlyMap<ChildLeaf, ChildLeaf>): ChildParticle {
  const rebuild: (term: ChildLeaf | ChildGroup) => ChildParticle | undefined = memoized((term) => {
    if (!distinctLeaves(term).some((leaf) => (replacements.get(leaf) ?? leaf) !== leaf)) return undefined;
    return "particles" in term ? group(term.kind, term.particles.map(visit)) : once(replacements.get(term) ?? term);
  });
  const visit = (part: ChildParticle): ChildParticle => {
    const changed = rebuild(part.term);
    return changed ? repeated(changed, part.min, part.max) : part;
  };
  return visit(root);
}

/** The largest pieces of a model that are choices between leaves. */
export function leafChoicesIn(
  part: ChildParticle,
  found = new Set<ChildLeaf | ChildGroup>(),
  seen = new Set<ChildLeaf | ChildGroup>(),
): Set<ChildLeaf | ChildGroup> {
  const { term } = part;
  if (choosesLeaves(term)) found.add(term);
  else if ("particles" in term && !seen.has(term))
    for (const member of term.particles) leafChoicesIn(member, found, seen.add(term));
  return found;
}

/** The model's elements in any order and number: what is left when no better can be said. */
export function anyOrder(part: ChildParticle): ChildParticle {
  return repeated(group("choice", [...leafChoicesIn(part)].map(once)), isOptional(part) ? 0 : 1, Infinity);
}
