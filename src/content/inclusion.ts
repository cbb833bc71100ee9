// Whether one content model accepts all that another does, and if not, a shortest content that shows it.
import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import { alphabetOf } from "./alphabet.js";
import { findAmbiguity } from "./ambiguity.js";
import { ContentAutomaton, type ContentState } from "./automaton.js";
import { keyOf } from "./configuration.js";
import { embeds } from "./embedding.js";
import type { Leaf, LeafNames, LeafParticle, ParticleOf } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { ContentTooLarge } from "./positions.js";
import { cheapestWord, spell, type WordOptions } from "./shortest-word.js";

export interface ContentModel<L extends Leaf> {
  readonly particle: ParticleOf<L>;
  /** A leaf with no names matches nothing. */
  readonly names: LeafNames<L>;
}

/** One element of a counter-example. Under a wildcard the name may be made up. */
export interface Letter<L extends Leaf> {
  readonly name: QName;
  /** What it matches in the model that accepts it. */
  readonly particle: LeafParticle<L>;
}

export type Inclusion<L extends Leaf> =
  | { readonly verdict: "included" }
  | { readonly verdict: "excluded"; readonly word: readonly Letter<L>[] }
  /** The `automatonStates` limit was reached. */
  | { readonly verdict: "unknown" };

/** A counter-example that is spelled out only if it turns out to be the shortest. */
interface Candidate<L extends Leaf> {
  readonly length: number;
  readonly word: () => Letter<L>[];
}

interface Comparison<L extends Leaf> {
  readonly particle: ParticleOf<L>;
  readonly inner: ContentAutomaton<L>;
  readonly outer: ContentAutomaton<L>;
  readonly lettersOf: (particle: LeafParticle<L>) => readonly QName[];
}

/** The steps spent on looking for a shorter counter-example once one is in hand. */
const POLISH = 50_000;

export function checkInclusion<L extends Leaf>(
  subset: ContentModel<L>,
  superset: ContentModel<L>,
  limits: Limits = DEFAULT_LIMITS,
): Inclusion<L> {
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
  const letters = new Map(inner.layout.positions.map(({ particle, names }) => [particle, alphabet(names)]));
  const comparison: Comparison<L> = {
    particle: subset.particle,
    inner,
    outer,
    lettersOf: (leaf) => letters.get(leaf) ?? [],
  };

  const isForeign = (name: QName): boolean => !outer.particleFor(name);
  const foreign = wordWith(comparison, isForeign, 1);
  const { root } = outer.layout;
  const isAllGroup =
    root?.kind === "all" &&
    [root, ...root.children].every(({ max }) => max === 1) &&
    root.children.every(({ kind }) => kind === "leaf") &&
    !findAmbiguity(superset.particle, superset.names, limits);
  const found = isAllGroup ? againstAllGroup(comparison, foreign) : search(comparison, foreign, limits.automatonStates);
  if (!found) return { verdict: "included" };
  if (found === "unknown" || found.length > limits.automatonStates) return { verdict: "unknown" };
  return { verdict: "excluded", word: found.word() };
}

/** The shortest word with at least `times` names that pass a test; with 0, the shortest non-empty one with no others. */
function wordWith<L extends Leaf>(
  { particle, lettersOf }: Comparison<L>,
  test: (name: QName) => boolean,
  times: 0 | 1 | 2,
): Candidate<L> | undefined {
  const passes = (leaf: LeafParticle<L>): boolean => lettersOf(leaf).some(test);
  const options: WordOptions<L> =
    times === 0
      ? { through: particle, cost: (leaf) => (passes(leaf) ? 1 : Infinity) }
      : { through: passes, times, cost: (leaf) => (lettersOf(leaf).length > 0 ? 1 : Infinity) };
  const word = cheapestWord(particle, options);
  const letter = (leaf: LeafParticle<L>): Letter<L> => ({
    name: lettersOf(leaf).find(test) ?? lettersOf(leaf)[0],
    particle: leaf,
  });
  return word && { length: word.length, word: () => spell(word).map(letter) };
}

/** An all-group refuses only a foreign name, a member that comes twice, and a required one that does not come. */
function againstAllGroup<L extends Leaf>(
  comparison: Comparison<L>,
  foreign: Candidate<L> | undefined,
): Candidate<L> | undefined {
  const { inner, outer, lettersOf } = comparison;
  if (inner.layout.emptiable && !outer.layout.emptiable) return { length: 0, word: () => [] };
  const members = new PositionIndex(outer.layout.positions);
  const uses = outer.layout.positions.map(() => 0);
  for (const position of inner.layout.positions) {
    let repeats = position.max > 1;
    for (let node = position.parent; node; node = node.parent) repeats ||= node.max > 1;
    for (const name of lettersOf(position.particle))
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

interface Pair<L extends Leaf> {
  readonly inner: ContentState<L>;
  readonly outer: ContentState<L> | undefined;
  readonly length: number;
  readonly last?: Letter<L> & { readonly from: Pair<L> };
}

/** A* over pairs of states, by the length of the shortest whole word that passes through each. */
function search<L extends Leaf>(
  comparison: Comparison<L>,
  known: Candidate<L> | undefined,
  limit: number,
): Candidate<L> | "unknown" | undefined {
  const { inner, outer, lettersOf } = comparison;
  const lengths = new Map<string, number>();
  const queues = new Map<number, Pair<L>[]>();
  let best = known;
  let steps = known ? Math.min(limit, POLISH) : limit;

  function reach(pair: Pair<L>): void {
    const total = pair.length + pair.inner.missing;
    if (total >= (best?.length ?? Infinity)) return;
    if (!pair.outer || pair.outer.missing > pair.inner.missing) {
      best = { length: total, word: () => complete(comparison, pair) };
      steps = Math.min(steps, POLISH);
      return;
    }
    const key = `${keyOf(pair.inner.configurations)}/${keyOf(pair.outer.configurations)}`;
    if ((lengths.get(key) ?? Infinity) <= pair.length) return;
    lengths.set(key, pair.length);
    if (!queues.get(total)?.push(pair)) queues.set(total, [pair]);
  }

  reach({ inner: inner.start, outer: outer.start, length: 0 });
  while (queues.size > 0) {
    const total = [...queues.keys()].reduce((a, b) => Math.min(a, b));
    const queue = queues.get(total) ?? [];
    for (let from = queue.pop(); from?.outer; from = queue.pop()) {
      if (best && Math.max(total, from.length + 1) >= best.length) continue;
      for (const position of inner.expected(from.inner)) {
        for (const name of lettersOf(position.particle)) {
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

/** The way to a pair, and from there the shortest way to the end. */
function complete<L extends Leaf>({ inner, lettersOf }: Comparison<L>, pair: Pair<L>): Letter<L>[] {
  const word: Letter<L>[] = [];
  for (let { last } = pair; last; last = last.from.last) word.push({ name: last.name, particle: last.particle });
  word.reverse();
  for (let state: ContentState<L> | undefined = pair.inner; state && state.missing > 0; ) {
    const [{ particle }] = inner.expected(state, { most: 1, needed: true });
    const [name] = lettersOf(particle);
    word.push({ name, particle });
    state = inner.step(state, name)?.state;
  }
  return word;
}
