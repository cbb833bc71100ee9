// Decides whether one content model accepts all that another does. If it does not, finds a short counter-example: a
// "word", or sequence of children, that the first model accepts and the second refuses.
//
// For `(a, b*)` against `(a, b?)`, the answer is `a b b`. Three methods are tried, the cheapest first:
//
//   1. A proof from the shapes of the two models (embedding.ts).
//   2. If the second model is a plain all-group, a direct test. Its automaton has 2^n states, too many to search.
//   3. A search that runs both automata side by side, until the first can end where the second cannot.
//
// The third is the textbook product construction. On its use for XSD, see Thompson and Tobin, "Using finite state
// automata to implement W3C XML Schema content model validation and restriction checking" (2003).

import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import { append } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { alphabetOf } from "./alphabet.js";
import { findAmbiguity } from "./ambiguity.js";
import { ContentAutomaton, type ContentState } from "./automaton.js";
import { keyOfState } from "./configuration.js";
import { embeds } from "./embedding.js";
import type { AnyLeaf, LeafNames, LeafParticle, ParticleOf } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { ContentTooLarge } from "./positions.js";
import { cheapestWord, spell, type WordOptions } from "./shortest-word.js";

/** A particle, with the names that its leaves match. */
interface ContentModel<L extends AnyLeaf> {
  readonly particle: ParticleOf<L>;
  /** A leaf with no names matches nothing. */
  readonly names: LeafNames<L>;
}

/** One child in a counter-example. Under a wildcard, the name may be made up. */
interface MatchedChild<L extends AnyLeaf> {
  readonly name: QName;
  /** The particle that the child matches in the model that accepts the counter-example. */
  readonly particle: LeafParticle<L>;
}

type ContentInclusion<L extends AnyLeaf> =
  | { readonly verdict: "included" }
  | { readonly verdict: "excluded"; readonly word: readonly MatchedChild<L>[] }
  /** The `automatonStates` limit was reached. */
  | { readonly verdict: "unknown" };

/** A counter-example that is spelled out only if it turns out to be the shortest, since it may be very long. */
interface LazyCounterexample<L extends AnyLeaf> {
  readonly length: number;
  readonly word: () => MatchedChild<L>[];
}

/** `inner` is the supposed subset, and `outer` the supposed superset. */
interface ModelComparison<L extends AnyLeaf> {
  /** The particle of `inner`. */
  readonly particle: ParticleOf<L>;
  readonly inner: ContentAutomaton<L>;
  readonly outer: ContentAutomaton<L>;
  /** The names to try for a leaf of `inner`; see alphabet.ts. */
  readonly namesOf: (particle: LeafParticle<L>) => readonly QName[];
}

/** Once a counter-example is known, the search spends at most this many steps on finding a shorter one. */
const SHORTENING_STEPS = 50_000;

/** Whether `superset` accepts every sequence of children that `subset` accepts. */
export function checkInclusion<L extends AnyLeaf>(
  subset: ContentModel<L>,
  superset: ContentModel<L>,
  limits: Limits = DEFAULT_LIMITS,
): ContentInclusion<L> {
  let inner: ContentAutomaton<L>;
  let outer: ContentAutomaton<L>;
  try {
    inner = new ContentAutomaton(subset.particle, subset.names, { limits });
    outer = new ContentAutomaton(superset.particle, superset.names, { limits });
  } catch (error) {
    if (error instanceof ContentTooLarge) return { verdict: "unknown" };
    throw error;
  }
  if (embeds(inner.layout, outer.layout)) return { verdict: "included" };
  const alphabet = alphabetOf([...inner.layout.positions, ...outer.layout.positions]);
  const leafNames = new Map(inner.layout.positions.map(({ particle, names }) => [particle, alphabet(names)]));
  const comparison: ModelComparison<L> = {
    particle: subset.particle,
    inner,
    outer,
    namesOf: (leaf) => leafNames.get(leaf) ?? [],
  };

  // A name that `outer` matches nowhere gives a counter-example without any search.
  const isForeign = (name: QName): boolean => !outer.particleFor(name);
  const foreign = wordWith(comparison, isForeign, 1);
  const { root } = outer.layout;
  const isAllGroup =
    root?.kind === "all" &&
    [root, ...root.children].every(({ max }) => max === 1) &&
    root.children.every(({ kind }) => kind === "leaf") &&
    !findAmbiguity(superset.particle, superset.names, limits);
  const found = isAllGroup
    ? againstAllGroup(comparison, foreign)
    : searchStatePairs(comparison, foreign, limits.automatonStates);
  if (!found) return { verdict: "included" };
  if (found === "unknown" || found.length > limits.automatonStates) return { verdict: "unknown" };
  return { verdict: "excluded", word: found.word() };
}

/**
 * The shortest word of `inner` in which at least `times` names pass the test. If `times` is 0, the shortest word that
 * is not empty and in which every name passes.
 */
function wordWith<L extends AnyLeaf>(
  { particle, namesOf }: ModelComparison<L>,
  test: (name: QName) => boolean,
  times: 0 | 1 | 2,
): LazyCounterexample<L> | undefined {
  const passes = (leaf: LeafParticle<L>): boolean => namesOf(leaf).some(test);
  const options: WordOptions<L> =
    times === 0
      ? { through: particle, cost: (leaf) => (passes(leaf) ? 1 : Infinity) }
      : { through: passes, times, cost: (leaf) => (namesOf(leaf).length > 0 ? 1 : Infinity) };
  const word = cheapestWord(particle, options);
  const toChild = (leaf: LeafParticle<L>): MatchedChild<L> => ({
    name: namesOf(leaf).find(test) ?? namesOf(leaf)[0],
    particle: leaf,
  });
  return word && { length: word.length, word: () => spell(word).map(toChild) };
}

/**
 * An all-group refuses a word for three reasons only: a foreign name, a member that occurs twice, or a required member
 * that is absent. This looks for the shortest word of `inner` with one of these faults.
 */
function againstAllGroup<L extends AnyLeaf>(
  comparison: ModelComparison<L>,
  foreign: LazyCounterexample<L> | undefined,
): LazyCounterexample<L> | undefined {
  const { inner, outer, namesOf } = comparison;
  if (inner.layout.emptiable && !outer.layout.emptiable) return { length: 0, word: () => [] };
  const members = new PositionIndex(outer.layout.positions);
  // A member can occur twice only if two positions of `inner` match it, or one that repeats.
  const uses = outer.layout.positions.map(() => 0);
  for (const position of inner.layout.positions) {
    let repeats = position.max > 1;
    for (let node = position.parent; node; node = node.parent) repeats ||= node.max > 1;
    for (const name of namesOf(position.particle))
      for (const { from } of members.find(name)) uses[from] += repeats ? 2 : 1;
  }
  let best = foreign;
  for (const member of outer.layout.positions) {
    if (best && best.length <= Math.max(inner.start.missing, 1)) break;
    const isMember = (name: QName): boolean => members.find(name)[0] === member;
    const twice = uses[member.from] > 1 ? wordWith(comparison, isMember, 2) : undefined;
    const never = member.min > 0 ? wordWith(comparison, (name) => !isMember(name), 0) : undefined;
    for (const candidate of [twice, never])
      if (candidate && candidate.length < (best?.length ?? Infinity)) best = candidate;
  }
  return best;
}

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
function searchStatePairs<L extends AnyLeaf>(
  comparison: ModelComparison<L>,
  known: LazyCounterexample<L> | undefined,
  limit: number,
): LazyCounterexample<L> | "unknown" | undefined {
  const { inner, outer, namesOf } = comparison;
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
          const last = step && { name, particle: step.particle, from };
          if (step)
            reach({ inner: step.state, outer: outer.step(from.outer, name)?.state, length: from.length + 1, last });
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
