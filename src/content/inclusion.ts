// Decides whether one content model accepts all that another does. If it does not, finds a short counter-example: a
// "word", or sequence of children, that the first model accepts and the second refuses.
//
// For `(a, b*)` against `(a, b?)`, the answer is `a b b`. Three methods are tried, the cheapest first:
//
//   1. A proof from the shapes of the two models (embedding.ts).
//   2. If the second model is an all-group, a direct test, since its automaton has 2^n states. The wider groups of
//      XSD 1.1 are tested in counting.ts.
//   3. A search that runs both automata side by side, until the first can end where the second cannot
//      (state-pairs.ts).

import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { alphabetOf } from "./alphabet.js";
import { findAmbiguity } from "./ambiguity.js";
import { ContentAutomaton } from "./automaton.js";
import { compareCounts } from "./counting.js";
import { embeds } from "./embedding.js";
import type { AnyLeaf, LeafNames, LeafParticle, OpenContentOf, ParticleOf } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { ContentTooLarge } from "./positions.js";
import { allPositions, hasRankedMatches, holdsForAllPairs, isAllGroup } from "./ranked-matches.js";
import { cheapestWord, spell, type WordOptions } from "./shortest-word.js";
import {
  type LazyCounterexample,
  type MatchedChild,
  type MatchTest,
  type ModelComparison,
  searchStatePairs,
} from "./state-pairs.js";

/** A particle, with the names that its leaves match. */
interface ContentModel<L extends AnyLeaf> {
  readonly particle: ParticleOf<L>;
  /** A leaf with no names matches nothing. */
  readonly names: LeafNames<L>;
  readonly openContent?: OpenContentOf<L>;
}

type ContentInclusion<L extends AnyLeaf> =
  | { readonly verdict: "included" }
  | { readonly verdict: "excluded"; readonly word: readonly MatchedChild<L>[] }
  /** The `automatonStates` limit was reached. */
  | { readonly verdict: "unknown" };

/**
 * Whether `superset` accepts every sequence of children that `subset` accepts.
 * @param mayMatch a further condition on each child. A child that fails it counts as refused.
 */
export function checkInclusion<L extends AnyLeaf>(
  subset: ContentModel<L>,
  superset: ContentModel<L>,
  limits: Limits = DEFAULT_LIMITS,
  mayMatch?: MatchTest<L>,
): ContentInclusion<L> {
  let inner: ContentAutomaton<L>;
  let outer: ContentAutomaton<L>;
  try {
    inner = new ContentAutomaton(subset.particle, subset.names, { limits, openContent: subset.openContent });
    outer = new ContentAutomaton(superset.particle, superset.names, { limits, openContent: superset.openContent });
  } catch (error) {
    if (error instanceof ContentTooLarge) return { verdict: "unknown" };
    throw error;
  }
  const leafNames = lazy(() => {
    const alphabet = alphabetOf([...allPositions(inner.layout), ...allPositions(outer.layout)]);
    return new Map(allPositions(inner.layout).map(({ particle, names }) => [particle, alphabet(names)]));
  });
  const namesOf = (leaf: LeafParticle<L>): readonly QName[] => leafNames().get(leaf) ?? [];
  const comparison: ModelComparison<L> = { particle: subset.particle, inner, outer, namesOf, mayMatch };
  const alwaysMatches = !mayMatch || holdsForAllPairs(comparison, mayMatch);
  const isPlain = alwaysMatches && !inner.layout.open && !hasRankedMatches(outer.layout);
  if (isPlain && embeds(inner.layout, outer.layout)) return { verdict: "included" };

  // A name that `outer` matches nowhere gives a counter-example without any search.
  let known = wordWith(comparison, (name) => !outer.particleFor(name), 1);
  const isInnerRanked = hasRankedMatches(inner.layout);
  if (known && isInnerRanked) {
    // The word was built from the shape of `inner`, which may refuse it where a wildcard gives way to an element.
    const names = known.length > limits.automatonStates ? undefined : known.word().map(({ name }) => name);
    known = names && confirmed(comparison, names);
  }
  const { root, open } = outer.layout;
  if (isAllGroup(outer.layout) && !findAmbiguity(superset.particle, superset.names, limits)) {
    if (isPlain && !isInnerRanked && !open && root?.children.every(({ max }) => max === 1)) {
      return verdictOf(againstAllGroup(comparison, known), limits);
    }
    const { fits, candidates } = compareCounts(inner.layout, outer.layout, ({ particle }) => namesOf(particle));
    if (fits && alwaysMatches) return { verdict: "included" };
    for (const names of candidates()) {
      known ??= confirmed(comparison, names);
      if (known) break;
    }
  }
  return verdictOf(searchStatePairs(comparison, known, limits.automatonStates), limits);
}

function verdictOf<L extends AnyLeaf>(
  found: LazyCounterexample<L> | "unknown" | undefined,
  limits: Limits,
): ContentInclusion<L> {
  if (!found) return { verdict: "included" };
  if (found === "unknown" || found.length > limits.automatonStates) return { verdict: "unknown" };
  return { verdict: "excluded", word: found.word() };
}

/** The names as a counter-example, if `inner` accepts them and `outer` does not. */
function confirmed<L extends AnyLeaf>(
  { inner, outer }: ModelComparison<L>,
  names: readonly QName[],
): LazyCounterexample<L> | undefined {
  const word: MatchedChild<L>[] = [];
  let state = inner.start;
  for (const name of names) {
    const step = inner.step(state, name);
    if (!step) return undefined;
    word.push({ name, particle: step.particle });
    state = step.state;
  }
  return state.missing === 0 && !outer.accepts(names) ? { length: word.length, word: () => word } : undefined;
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
