// States an interleave as an `xs:all` of XSD 1.1, whose members are elements and wildcards with any counts.
//
// `a+ & (b, b?) & (c | d)*` is exactly `a+ & b{1,2} & c* & d*`. In `(a, b) & c+` the order of `a` and `b` has no place,
// so `a & b & c+` accepts more.
import { effectiveRange, isEmptiable, type OccurrenceRange } from "../../content/occurrence-range.js";
import { memoized } from "../../support/memo.js";
import { type ChildLeaf, type ChildParticle, type ChildTerm, distinctLeaves, isLeafChoice, once } from "./particles.js";

type LeafCounts = ReadonlyMap<ChildLeaf, OccurrenceRange>;

const NEVER: OccurrenceRange = { min: 0, max: 0 };

/** Gives each leaf the least and the most times that it occurs in `part`, whose term is an interleave. */
export function countedAll(part: ChildParticle): { readonly all: ChildParticle; readonly isExact: boolean } {
  // An xs:all may be optional as a whole, but cannot repeat.
  const [min, body] = part.max === 1 ? [part.min, once(part.term)] : [1, part];
  const particles = [...countsIn(body)].map(([term, range]) => ({ ...range, term }));
  return { all: { min, max: 1, term: { kind: "all", particles } }, isExact: isIndependent(body) };
}

function countsIn({ min, max, term }: ChildParticle): LeafCounts {
  return new Map([...countsPerRound(term)].map(([leaf, each]) => [leaf, { min: each.min * min, max: each.max * max }]));
}

const countsPerRound: (term: ChildTerm) => LeafCounts = memoized((term) => {
  if (!("particles" in term)) return new Map([[term, { min: 1, max: 1 }]]);
  const members = term.particles.map(countsIn);
  const combine = (a: OccurrenceRange, b: OccurrenceRange): OccurrenceRange =>
    term.kind === "choice"
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max };
  return new Map(
    distinctLeaves(term).map((leaf) => [leaf, members.map((counts) => counts.get(leaf) ?? NEVER).reduce(combine)]),
  );
});

/** Whether a particle takes its leaves in any order, each in any number within its own range. */
function isIndependent(part: ChildParticle): boolean {
  const { max, term } = part;
  if (distinctLeaves(term).length === 1) return hasNoHoles(part);
  if (!("particles" in term)) return true;
  if (max > 1) return isEmptiable(part) && takesEachAlone(term);
  if (term.particles.length > 1 && term.kind !== "all") return false;
  return (part.min === 1 || term.particles.every(isEmptiable)) && term.particles.every(isIndependent);
}

/** For a particle of one leaf: whether every count in its range occurs. `(a, a)*` has only the even ones. */
function hasNoHoles(part: ChildParticle): boolean {
  const { min, max, term } = part;
  if (!("particles" in term)) return true;
  if ((min !== 1 || max !== 1) && effectiveRange(once(term)).min > 1) return false;
  const startsLow = (member: ChildParticle): boolean => effectiveRange(member).min <= 1;
  return term.particles.every(hasNoHoles) && (term.kind !== "choice" || term.particles.every(startsLow));
}

/** Whether each leaf of a term can be all that one round of it matches. */
const takesEachAlone: (term: ChildTerm) => boolean = memoized((term) => {
  if (!("particles" in term) || isLeafChoice(once(term))) return true;
  const isFree = term.kind === "choice" || term.particles.length === 1 || term.particles.every(isEmptiable);
  return isFree && term.particles.every((member) => takesEachAlone(member.term));
});
