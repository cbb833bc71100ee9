import { type GroupOf, isGroup, type Leaf, type ParticleOf } from "./particle.js";

export interface OccurrenceRange {
  readonly min: number;
  readonly max: number;
}

const ONCE: OccurrenceRange = { min: 1, max: 1 };

/** Part 1 §3.8.6, cos-seq-range and cos-choice-range: the fewest and the most elements that a particle matches. */
export function effectiveRange<L extends Leaf>(particle: ParticleOf<L>): OccurrenceRange {
  return rangeOf(particle, new Map());
}

/** Part 1 §3.9.6, cos-group-emptiable. */
export function isEmptiable<L extends Leaf>(particle: ParticleOf<L>): boolean {
  return particle.min === 0 || effectiveRange(particle).min === 0;
}

function rangeOf<L extends Leaf>(particle: ParticleOf<L>, known: Map<GroupOf<L>, OccurrenceRange>): OccurrenceRange {
  const { term } = particle;
  let range = ONCE;
  if (isGroup(term)) {
    range =
      known.get(term) ??
      combine(
        term.kind,
        term.particles.map((member) => rangeOf(member, known)),
      );
    known.set(term, range);
  }
  return { min: times(particle.min, range.min), max: times(particle.max, range.max) };
}

function combine(kind: GroupOf<Leaf>["kind"], ranges: readonly OccurrenceRange[]): OccurrenceRange {
  if (ranges.length === 0) return { min: 0, max: 0 };
  return ranges.reduce((a, b) =>
    kind === "choice"
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max },
  );
}

/** Nothing, repeated without bound, is still nothing. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
