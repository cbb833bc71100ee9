// Searches for a sequence of children that one automaton accepts and another refuses, by running the two side by side.
// This is the textbook product construction. On its use for XSD, see Thompson and Tobin, "Using finite state automata
// to implement W3C XML Schema content model validation and restriction checking" (2003).

import { append } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import type { ContentAutomaton, ContentState } from "./automaton.js";
import { keyOfState } from "./configuration.js";
import type { AnyLeaf, LeafParticle, ParticleOf } from "./particle.js";

/** One child in a counter-example. Under a wildcard, the name may be made up. */
export interface MatchedChild<L extends AnyLeaf> {
  readonly name: QName;
  /** The particle that the child matches in the model that accepts the counter-example. */
  readonly particle: LeafParticle<L>;
}

/** Whether the superset may match a child by the particle `outer`, where the subset matches it by `inner`. */
export type MatchTest<L extends AnyLeaf> = (inner: LeafParticle<L>, outer: LeafParticle<L>, name: QName) => boolean;

/** A counter-example that is spelled out only if it turns out to be the shortest, since it may be very long. */
export interface LazyCounterexample<L extends AnyLeaf> {
  readonly length: number;
  readonly word: () => MatchedChild<L>[];
}

/** `inner` is the supposed subset, and `outer` the supposed superset. */
export interface ModelComparison<L extends AnyLeaf> {
  /** The particle of `inner`. */
  readonly particle: ParticleOf<L>;
  readonly inner: ContentAutomaton<L>;
  readonly outer: ContentAutomaton<L>;
  /** The names to try for a leaf of `inner`; see alphabet.ts. */
  readonly namesOf: (particle: LeafParticle<L>) => readonly QName[];
  readonly mayMatch?: MatchTest<L>;
}

/** Once a counter-example is known, the search spends at most this many steps on finding a shorter one. */
const SHORTENING_STEPS = 50_000;

/** The states of both automata after the same `length` children. */
interface StatePair<L extends AnyLeaf> {
  readonly inner: ContentState<L>;
  /** Absent if `outer` has refused a child. */
  readonly outer: ContentState<L> | undefined;
  readonly length: number;
  /** The last child, and the pair before it. */
  readonly last?: MatchedChild<L> & { readonly from: StatePair<L> };
}

/**
 * Searches the pairs of states for a counter-example shorter than `known`. This is A* (Hart, Nilsson and Raphael,
 * 1968): pairs are taken in the order of the shortest whole word of `inner` that passes through them.
 */
export function searchStatePairs<L extends AnyLeaf>(
  comparison: ModelComparison<L>,
  known: LazyCounterexample<L> | undefined,
  limit: number,
): LazyCounterexample<L> | "unknown" | undefined {
  const { inner, outer, namesOf, mayMatch } = comparison;
  const lengths = new Map<string, number>();
  const queues = new Map<number, StatePair<L>[]>();
  let best = known;
  let steps = known ? Math.min(limit, SHORTENING_STEPS) : limit;

  function reach(pair: StatePair<L>): void {
    const total = pair.length + pair.inner.missing;
    if (total >= (best?.length ?? Infinity)) return;
    // If `outer` needs more children than `inner`, the shortest way to end `inner` is a counter-example.
    if (!pair.outer || pair.outer.missing > pair.inner.missing) {
      best = { length: total, word: () => wordThrough(comparison, pair) };
      steps = Math.min(steps, SHORTENING_STEPS);
      return;
    }
    const key = `${keyOfState(pair.inner.configurations)}/${keyOfState(pair.outer.configurations)}`;
    if ((lengths.get(key) ?? Infinity) <= pair.length) return;
    lengths.set(key, pair.length);
    append(queues, total, pair);
  }

  reach({ inner: inner.start, outer: outer.start, length: 0 });
  while (queues.size > 0) {
    const total = [...queues.keys()].reduce((a, b) => Math.min(a, b));
    const queue = queues.get(total) ?? [];
    for (let from = queue.pop(); from?.outer; from = queue.pop()) {
      if (best && Math.max(total, from.length + 1) >= best.length) continue;
      for (const position of inner.expected(from.inner)) {
        for (const name of namesOf(position.particle)) {
          if (steps-- <= 0) return best ?? "unknown";
          const step = inner.step(from.inner, name);
          if (!step) continue;
          const other = outer.step(from.outer, name);
          const isMatch = other && (!mayMatch || mayMatch(step.particle, other.particle, name));
          const last = { name, particle: step.particle, from };
          reach({ inner: step.state, outer: isMatch ? other.state : undefined, length: from.length + 1, last });
        }
      }
    }
    queues.delete(total);
  }
  return best;
}

/** The children that led to a pair, followed by the fewest that complete `inner`. */
function wordThrough<L extends AnyLeaf>({ inner, namesOf }: ModelComparison<L>, pair: StatePair<L>): MatchedChild<L>[] {
  const word: MatchedChild<L>[] = [];
  for (let { last } = pair; last; last = last.from.last) word.push({ name: last.name, particle: last.particle });
  word.reverse();
  for (let state: ContentState<L> | undefined = pair.inner; state && state.missing > 0; ) {
    const [{ particle }] = inner.expected(state, { most: 1, needed: true });
    const [name] = namesOf(particle);
    word.push({ name, particle });
    state = inner.step(state, name)?.state;
  }
  return word;
}
