// Works out the particle that replaces a repeated group.
//
// Each model group inside becomes a sequence that occurs once. Each member gets the least and the most times that it
// could occur over all repetitions. So `(A | B{2}){1,3}` becomes `A{0,3}, B{0,6}`, and `(key, val?)+` becomes
// `key+, val*`. A member that is named twice stays where it is named first.
import type { OccurrenceRange } from "../../content/index.js";
import { type ContentLeaf, isModelGroup, type Particle } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import { memberKey } from "./member-key.js";

/** Other schema processors hold `minOccurs` and `maxOccurs` in 30 or 32 bits. */
const LARGEST_BOUND = 2 ** 30 - 1;

/**
 * @param isSingle whether the user asked for a member to get `maxOccurs="1"`
 * @param predecessors for a member that is named twice, the members that must have their places before it has one
 * @param kind what each model group becomes
 */
export function replacementFor(
  repeated: Particle,
  isSingle: (member: ContentLeaf) => boolean,
  predecessors?: ReadonlyMap<string, ReadonlySet<string>>,
  kind: "sequence" | "all" = "sequence",
): Particle {
  const unplaced = totalRanges(repeated);
  function rewrite(original: Particle): Particle | undefined {
    const { term } = original;
    if (isModelGroup(term)) {
      const particles = term.particles.map(rewrite).filter((member) => member !== undefined);
      if (particles.length === 0 && term.particles.length > 0) return undefined;
      return { ...original, min: 1, max: 1, term: { ...term, kind, particles } };
    }
    const leaf = { ...original, term };
    const total = unplaced.get(memberKey(leaf));
    if (!total || [...(predecessors?.get(memberKey(leaf)) ?? [])].some((key) => unplaced.has(key))) return undefined;
    unplaced.delete(memberKey(leaf));
    const max = isSingle(leaf) ? 1 : total.max > LARGEST_BOUND ? Infinity : total.max;
    return { ...leaf, min: Math.min(total.min, max, LARGEST_BOUND), max };
  }
  return rewrite(repeated) ?? repeated;
}

/** A copy of `particle` with some of its outermost repeated groups replaced. What does not change stays the same object. */
export function replaceParticles(particle: Particle, replacements: ReadonlyMap<Particle, Particle>): Particle {
  const { term } = particle;
  const replacement = replacements.get(particle);
  if (replacement || !isModelGroup(term) || particle.max > 1) return replacement ?? particle;
  const particles = term.particles.map((member) => replaceParticles(member, replacements));
  const isSame = particles.every((member, i) => member === term.particles[i]);
  return isSame ? particle : { ...particle, term: { ...term, particles } };
}

/** How often each member can occur in all of `particle`, by `memberKey`. */
function totalRanges(particle: Particle): Map<string, OccurrenceRange> {
  const { min, max, term } = particle;
  if (!isModelGroup(term)) return new Map([[memberKey({ ...particle, term }), { min, max }]]);
  const ranges = new Map<string, OccurrenceRange[]>();
  for (const member of term.particles) for (const [key, range] of totalRanges(member)) append(ranges, key, range);
  const isChoice = term.kind === "choice";
  const totals = new Map<string, OccurrenceRange>();
  for (const [key, found] of ranges) {
    const once = found.reduce((a, b) =>
      isChoice
        ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
        : { min: a.min + b.min, max: a.max + b.max },
    );
    const isAvoidable = isChoice && found.length < term.particles.length;
    totals.set(key, { min: isAvoidable ? 0 : Math.min(once.min * min, LARGEST_BOUND), max: once.max * max });
  }
  return totals;
}
