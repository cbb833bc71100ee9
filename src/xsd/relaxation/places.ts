import { isEmptiable, type OccurrenceRange } from "../../content/index.js";
import type { ElementDeclaration, ModelGroup, Particle, Wildcard } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import type { Owner } from "./owners.js";

export type Leaf = Particle & { readonly term: ElementDeclaration | Wildcard };

/** An outermost group that repeats and has several elements or wildcards in it: what a binder makes one list of. */
export interface Place {
  readonly owner: Owner;
  /** The particle that repeats. It is the schema's own object, and may lie in a named group that others share. */
  readonly particle: Particle;
  /** The particles around it, from the owner's own inwards. */
  readonly ancestors: readonly Particle[];
  readonly members: readonly Leaf[];
  /** Whether a round ties members together, as in `(key, val?)+`. */
  readonly paired: boolean;
}

export type ReasonCode =
  | "not-selected"
  | "mixed"
  | "wildcard-overlap"
  | "two-properties"
  | "pairs"
  | "attribute-clash"
  | "entity"
  | "ambiguous"
  | "restriction"
  | "shared"
  | "unverified";

export interface Reason {
  readonly code: ReasonCode;
  readonly message: string;
}

/** Other processors hold a bound in 30 or 32 bits. */
const LARGEST_BOUND = 2 ** 30 - 1;

export function findPlaces(owner: Owner): Place[] {
  const places = new Map<Particle, Place>();
  const ancestors: Particle[] = [];
  function visit(particle: Particle): void {
    const { term } = particle;
    if (!isModelGroup(term)) return;
    if (particle.max === 1) {
      ancestors.push(particle);
      for (const member of term.particles) visit(member);
      ancestors.pop();
      return;
    }
    const members = leavesOf(particle);
    if (members.length < 2) return;
    places.set(particle, { owner, particle, ancestors: [...ancestors], members, paired: isPaired(particle) });
  }
  if (owner.own) visit(owner.own);
  return [...places.values()];
}

export function leavesOf(root: Particle): Leaf[] {
  return particlesIn(root).filter((particle): particle is Leaf => !isModelGroup(particle.term));
}

/** The particle and all below it, in the order of the model. */
export function particlesIn(root: Particle): Particle[] {
  const found: Particle[] = [];
  const pending = [root];
  for (let particle = pending.pop(); particle; particle = pending.pop()) {
    found.push(particle);
    const { term } = particle;
    if (isModelGroup(term)) for (let i = term.particles.length - 1; i >= 0; i--) pending.push(term.particles[i]);
  }
  return found;
}

/**
 * Whether members belong together. Those of `(A*, B*)*` do not: it is another spelling of `(A | B)*`. So is
 * `(A?, B?)*`, but authors write that for records, as MusicXML does with a MIDI device and its instrument.
 */
export function isPaired(particle: Particle): boolean {
  return mostInRound(particle, false) > 1;
}

/** How many members one round ties together. */
function mostInRound({ term, max }: Particle, inEndlessRepeat: boolean): number {
  if (!isModelGroup(term)) return 1;
  const isEndless = inEndlessRepeat || max === Infinity;
  const isStarred = (member: Particle): boolean => member.max === Infinity && isEmptiable(member);
  const isChoice = term.kind === "choice" || (isEndless && term.particles.every(isStarred));
  const counts = term.particles.map((member) => mostInRound(member, isEndless));
  return counts.reduce((a, b) => (isChoice ? Math.max(a, b) : a + b), 0);
}

/** Equal for the leaves that become one list. */
export function memberKey({ term }: Leaf): string {
  if (term.kind === "element") return nameKey(term.name);
  return `*${term.constraint.variety} ${JSON.stringify(term.constraint.namespaces.toSorted())}`;
}

/**
 * The place with each group turned into a plain sequence, and each member given the least and the most times that it
 * can occur in all rounds together. A member that is named twice stays where it is named first.
 */
export function replacementFor({ particle }: Place, isSingle: (member: Leaf) => boolean): Particle {
  const totals = totalsOf(particle);
  function rewrite(original: Particle): Particle | undefined {
    const { term } = original;
    if (isModelGroup(term)) {
      const particles = term.particles.map(rewrite).filter((member) => member !== undefined);
      if (particles.length === 0 && term.particles.length > 0) return undefined;
      const group: ModelGroup = { ...term, kind: "sequence", particles };
      return { ...original, min: 1, max: 1, term: group };
    }
    const leaf = { ...original, term };
    const total = totals.get(memberKey(leaf));
    if (!total) return undefined;
    totals.delete(memberKey(leaf));
    const max = isSingle(leaf) ? 1 : total.max > LARGEST_BOUND ? Infinity : total.max;
    return { ...leaf, min: Math.min(total.min, max, LARGEST_BOUND), max };
  }
  return rewrite(particle) ?? particle;
}

function totalsOf(particle: Particle): Map<string, OccurrenceRange> {
  const { min, max, term } = particle;
  if (!isModelGroup(term)) return new Map([[memberKey({ ...particle, term }), { min, max }]]);
  const ranges = new Map<string, OccurrenceRange[]>();
  for (const member of term.particles) {
    for (const [key, range] of totalsOf(member)) if (!ranges.get(key)?.push(range)) ranges.set(key, [range]);
  }
  const totals = new Map<string, OccurrenceRange>();
  for (const [key, found] of ranges) {
    const isChoice = term.kind === "choice";
    const round = found.reduce((a, b) =>
      isChoice
        ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
        : { min: a.min + b.min, max: a.max + b.max },
    );
    const isAvoidable = isChoice && found.length < term.particles.length;
    totals.set(key, { min: isAvoidable ? 0 : Math.min(round.min * min, LARGEST_BOUND), max: round.max * max });
  }
  return totals;
}
