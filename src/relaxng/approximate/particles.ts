// Models of child elements as XSD and DTDs have them, with the occurrence counts 0, 1 and unbounded.
import { isEmptiable } from "../../content/occurrence-range.js";
import type { NamespaceConstraint } from "../../content/particle.js";
import { memoized } from "../../support/memo.js";
import type { ElementPattern, NamedPattern, SpelledName } from "../simplified/model.js";

/** There is one object for each distinct leaf, so leaves are compared by identity. */
export type ChildLeaf = ChildElement | ChildWildcard;

export interface ChildElement {
  readonly kind: "element";
  readonly name: SpelledName;
  /** The same for names that the target language cannot tell apart. */
  readonly key: string;
  /** The element accepts what any of these patterns does. */
  readonly patterns: readonly ElementPattern[];
}

export interface ChildWildcard {
  readonly kind: "wildcard";
  readonly constraint: NamespaceConstraint;
}

/** The kind "all" is an interleave. Unlike `xs:all`, it can have any members. */
export interface ChildGroup {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ChildParticle[];
  /** Set if the group is the whole of a named pattern, so that it can keep the name. */
  readonly definition?: NamedPattern;
}

export type ChildTerm = ChildLeaf | ChildGroup;

export interface ChildParticle {
  readonly min: number;
  readonly max: number;
  readonly term: ChildTerm;
}

export const once = (term: ChildTerm): ChildParticle => ({ min: 1, max: 1, term });
export const NO_ELEMENTS: ChildParticle = once({ kind: "sequence", particles: [] });
export const isOnce = ({ min, max }: ChildParticle): boolean => min === 1 && max === 1;

/** Multiplies the counts of a particle: `a?` repeated 1 to unbounded times is `a*`. */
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

/** The members of a choice, without the leaves that an earlier member already offers. */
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

const choosesLeaves: (term: ChildTerm) => boolean = memoized(
  (term) => !("particles" in term) || (term.kind === "choice" && term.particles.every(isLeafChoice)),
);

/** Whether a particle matches exactly one element, which may be any of its leaves, as `a | (b | c)` does. */
export function isLeafChoice(part: ChildParticle): boolean {
  return isOnce(part) && choosesLeaves(part.term);
}

/** The leaves of a term, each once and in order. */
export const distinctLeaves: (term: ChildTerm) => readonly ChildLeaf[] = memoized((term) =>
  "particles" in term ? [...new Set(term.particles.flatMap((part) => distinctLeaves(part.term)))] : [term],
);

/** Puts other leaves in the place of some. A group that holds a replaced leaf is rebuilt, and so loses its name. */
export function replaceLeaves(root: ChildParticle, replacements: ReadonlyMap<ChildLeaf, ChildLeaf>): ChildParticle {
  const rebuild: (term: ChildTerm) => ChildParticle | undefined = memoized((term) => {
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
  found = new Set<ChildTerm>(),
  seen = new Set<ChildTerm>(),
): Set<ChildTerm> {
  const { term } = part;
  if (choosesLeaves(term)) found.add(term);
  else if ("particles" in term && !seen.has(term))
    for (const member of term.particles) leafChoicesIn(member, found, seen.add(term));
  return found;
}

/** A model's elements in any order and number. This is the fallback when nothing tighter can be stated. */
export function anyOrder(part: ChildParticle): ChildParticle {
  return repeated(group("choice", [...leafChoicesIn(part)].map(once)), isEmptiable(part) ? 0 : 1, Infinity);
}
