// How many children a particle can match in all. `(a, b?){2,3}` matches from 2 to 6.
import { type AnyLeaf, type GroupOf, isGroup, type ParticleOf } from "./particle.js";

export interface OccurrenceRange {
  readonly min: number;
  readonly max: number;
}

const ONCE: OccurrenceRange = { min: 1, max: 1 };

/** The spec's "effective total range" (Part 1 §3.8.6, cos-seq-range and cos-choice-range). */
export function effectiveRange<L extends AnyLeaf>(particle: ParticleOf<L>): OccurrenceRange {
  return rangeOf(particle, new Map());
}

/** Whether a particle can match no children at all (Part 1 §3.9.6, cos-group-emptiable). */
export function isEmptiable<L extends AnyLeaf>(particle: ParticleOf<L>): boolean {
  return particle.min === 0 || effectiveRange(particle).min === 0;
}

/** `known` holds the range of each group met so far, since a named group can be used many times. */
function rangeOf<L extends AnyLeaf>(particle: ParticleOf<L>, known: Map<GroupOf<L>, OccurrenceRange>): OccurrenceRange {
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

function combine(kind: GroupOf<AnyLeaf>["kind"], ranges: readonly OccurrenceRange[]): OccurrenceRange {
  if (ranges.length === 0) return { min: 0, max: 0 };
  return ranges.reduce((a, b) =>
    kind === "choice"
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max },
  );
}

/** Multiplies counts. Zero times unbounded is zero, where JavaScript would give NaN. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
