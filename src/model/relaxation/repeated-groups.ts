// Finds the candidates for relaxing: the model groups that repeat and hold more than one element or wildcard.
import { isEmptiable } from "../../content/index.js";
import { type ContentLeaf, isModelGroup, leavesOf, type Particle } from "../../schema/index.js";
import type { ContentDefinition } from "./content-definitions.js";
import { fixedOrderOf, type Predecessors, sharesMembers } from "./shared-members.js";

/**
 * An outermost model group that repeats and holds several elements or wildcards, such as `(A | B)+` in
 * `head, (A | B)+`. A binder makes one untyped list of such a group. The JSON report calls it a place.
 */
export interface RepeatedGroup {
  readonly definedIn: ContentDefinition;
  /** The particle that repeats. It is the schema's own object, so it may lie in a named group that types share. */
  readonly particle: Particle;
  /** The particles around `particle`, outermost first. */
  readonly ancestors: readonly Particle[];
  /** The element and wildcard particles inside `particle`, at any depth. */
  readonly members: readonly ContentLeaf[];
  /** Whether members repeat together, as in `(key, val?)+`. */
  readonly paired: boolean;
  /** Present on a group that does not repeat, but names a member twice. See shared-members.ts. */
  readonly fixedOrder?: Predecessors;
}

/** Why a repeated group is left as it is. docs/relax-choice.md explains each code. */
export interface ReasonToLeave {
  readonly code:
    | "not-selected"
    | "mixed"
    | "wildcard-overlap"
    | "two-properties"
    | "assertion"
    | "pairs"
    | "attribute-clash"
    | "name-clash"
    | "one-list"
    | "nil"
    | "keep-order"
    | "interleaved"
    | "entity"
    | "ambiguous"
    | "restriction"
    | "shared"
    | "not-whole"
    | "inexact"
    | "extension"
    | "open-content"
    | "version"
    | "unverified";
  readonly message: string;
}

/** The particle that holds all that the group's own type states. An `xs:all` takes the place of this one. */
export function outermostParticleOf({ ancestors, particle }: RepeatedGroup): Particle {
  return ancestors[0] ?? particle;
}

/** @param thorough whether to take the shapes that only look hard too, as `--for xjc` does */
export function findRepeatedGroups(definedIn: ContentDefinition, thorough: boolean): RepeatedGroup[] {
  // Two references to one named group lead to the same particle, which must be listed only once.
  const groups = new Map<Particle, RepeatedGroup>();
  const ancestors: Particle[] = [];
  function visit(particle: Particle): void {
    const { term } = particle;
    if (!isModelGroup(term)) return;
    const fixedOrder = thorough && particle.max === 1 && sharesMembers(particle) ? fixedOrderOf(particle) : undefined;
    if (particle.max === 1 && !fixedOrder) {
      ancestors.push(particle);
      for (const member of term.particles) visit(member);
      ancestors.pop();
      return;
    }
    const members = leavesOf(particle);
    if (members.length < 2) return;
    const paired = !fixedOrder && isPaired(particle, thorough);
    groups.set(particle, { definedIn, particle, ancestors: [...ancestors], members, paired, fixedOrder });
  }
  if (definedIn.ownParticle) visit(definedIn.ownParticle);
  return [...groups.values()];
}

/**
 * Whether the members of a repeated particle belong together, as each `key` does with its `val` in `(key, val?)+`.
 * The members of `(A*, B*)*` do not, since that is another spelling of `(A | B)*`. The same is true of `(A?, B?)*`,
 * but it counts as paired: authors write it for records, as MusicXML does for a MIDI device and its instrument.
 * @param thorough whether to see through nested groups, as in `(A*, (B*))*`
 */
export function isPaired(particle: Particle, thorough = false): boolean {
  return membersPerRepetition(particle, false, thorough) > 1;
}

/** The most members that one repetition ties together: 1 for `A | B`, and 2 for `(A, B) | C`. */
function membersPerRepetition({ term, max }: Particle, insideUnbounded: boolean, thorough: boolean): number {
  if (!isModelGroup(term)) return 1;
  const isUnbounded = insideUnbounded || max === Infinity;
  const isStarred = (member: Particle): boolean => {
    if (member.max === Infinity && isEmptiable(member)) return true;
    if (!thorough || !isModelGroup(member.term) || !isEmptiable(member)) return false;
    const { kind, particles } = member.term;
    const isLone = kind === "choice" || particles.length === 1;
    return particles.every((inner) => isStarred(isLone ? { ...inner, min: 0 } : inner));
  };
  const isChoice = term.kind === "choice" || (isUnbounded && term.particles.every(isStarred));
  const counts = term.particles.map((member) => membersPerRepetition(member, isUnbounded, thorough));
  return counts.reduce((a, b) => (isChoice ? Math.max(a, b) : a + b), 0);
}
