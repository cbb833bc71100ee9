// The automaton of neighbouring children, and the ways to take it apart.
//
// It has one state for each name, and an edge wherever one name came straight after another. The "words", or sequences
// of children, `a b c` and `a c` give a→b, b→c and a→c. Each edge counts how often it was taken. This is the single
// occurrence automaton of Bex, Neven, Schwentick and Vansummeren, "Inference of Concise Regular Expressions and DTDs"
// (2010).

import { groupBy, numbered, sum } from "../collections.js";
import { stronglyConnected, weaklyConnected } from "./graph.js";

export interface NeighbourState {
  /** How many words start with this name, and how many end with it. */
  first: number;
  last: number;
  /** How often each name came straight after this one. */
  readonly next: Map<string, number>;
  /** The number of documents in which the name occurs here. */
  readonly documents: number;
}

/** The states by name. Empty words are not recorded. */
export type NeighbourAutomaton = ReadonlyMap<string, NeighbourState>;

export function wordCount(automaton: NeighbourAutomaton): number {
  return sum(automaton.values(), (state) => state.first);
}

/** A lower bound on the number of documents that the automaton's words came from. */
export function documentCount(automaton: NeighbourAutomaton): number {
  return [...automaton.values()].reduce((most, state) => Math.max(most, state.documents), 0);
}

function successorsIn(automaton: NeighbourAutomaton): (name: string) => Iterable<string> {
  return (name) => automaton.get(name)?.next.keys() ?? [];
}

/** The sets of names that lie on a common cycle, earlier sets first. A name on no cycle is a set by itself. */
export function cyclesOf(automaton: NeighbourAutomaton): string[][] {
  return stronglyConnected(automaton.keys(), successorsIn(automaton)).reverse();
}

/** The sets of names that never occur together in a word. */
export function unconnectedSetsOf(automaton: NeighbourAutomaton): string[][] {
  return weaklyConnected([...automaton.keys()], successorsIn(automaton));
}

/** One automaton for each part. An edge between two parts ends a word of the first, and starts a word of the second. */
export function split(automaton: NeighbourAutomaton, parts: readonly (readonly string[])[]): NeighbourAutomaton[] {
  const partOf = numbered(parts);
  const cut = cutEdges(automaton, (from, to) => partOf.get(from) !== partOf.get(to));
  const results = parts.map(() => new Map<string, NeighbourState>());
  for (const [name, state] of cut) results[partOf.get(name) as number].set(name, state);
  return results;
}

/** Cuts the words in two at every edge that `isCut` picks. */
export function cutEdges(
  automaton: NeighbourAutomaton,
  isCut: (from: string, to: string) => boolean,
): NeighbourAutomaton {
  const result = new Map([...automaton].map(([name, state]) => [name, { ...state, next: new Map<string, number>() }]));
  for (const [from, state] of result) {
    for (const [to, count] of (automaton.get(from) as NeighbourState).next) {
      if (!isCut(from, to)) state.next.set(to, count);
      else {
        state.last += count;
        (result.get(to) as NeighbourState).first += count;
      }
    }
  }
  return result;
}

/** Two lists that have met no more often than this may have come in their order by chance. */
const MOST_CHANCE_MEETINGS = 3;

/**
 * Lets two names that both repeat come in either order, if they have seldom been seen together. From `a a b b` alone,
 * `(a | b)+` is as likely as `a+, b+`. The edge that is added has the count 0, so all sums stay as they are.
 */
export function doubtOrderOfLists(automaton: NeighbourAutomaton): void {
  for (const [name, { next }] of automaton) {
    if (!next.has(name)) continue;
    for (const [sibling, count] of next) {
      const back = (automaton.get(sibling) as NeighbourState).next;
      if (count <= MOST_CHANCE_MEETINGS && back.has(sibling) && !back.has(name)) back.set(name, 0);
    }
  }
}

/** `seriesNumbers` takes cubic time, so it is used only up to this many cycles. */
const MOST_COMPARED = 100;

/**
 * Splits the names into "stages" that come in the same order in every word. For `a b d` and `a c d`, the stages are
 * [a], [b, c] and [d].
 */
export function stagesOf(automaton: NeighbourAutomaton, cycles: readonly string[][]): string[][] {
  const cycleOf = numbered(cycles);
  const successors = cycles.map((names, index) => {
    const following = names.flatMap((name) => [...successorsIn(automaton)(name)]);
    return [...new Set(following.map((name) => cycleOf.get(name) as number))].filter((next) => next !== index);
  });
  const series = cycles.length <= MOST_COMPARED ? seriesNumbers(successors) : [0];
  const numbers = series[series.length - 1] > 0 ? series : layerNumbers(successors);
  const stages = groupBy(automaton.keys(), (name) => numbers[cycleOf.get(name) as number]);
  return [...stages].sort(([a], [b]) => a - b).map(([, names]) => names);
}

/** The stage of each node, in topological order. A stage ends where every node so far leads to every later node. */
function seriesNumbers(successors: readonly number[][]): number[] {
  const reach: bigint[] = [];
  for (let node = successors.length - 1; node >= 0; node--) {
    reach[node] = successors[node].reduce((set, next) => set | reach[next], 1n << BigInt(node));
  }
  const everything = (1n << BigInt(successors.length)) - 1n;
  let reachedByAll = everything;
  let stage = 0;
  return successors.map((_, node) => {
    if (node > 0 && reachedByAll >> BigInt(node) === everything >> BigInt(node)) stage++;
    reachedByAll &= reach[node];
    return stage;
  });
}

/** The fallback for a graph with no such cut: the stage of a node is the length of the longest path to it. */
function layerNumbers(successors: readonly number[][]): number[] {
  const layers = successors.map(() => 0);
  for (const [node, following] of successors.entries()) {
    for (const next of following) layers[next] = Math.max(layers[next], layers[node] + 1);
  }
  return layers;
}

/** The runs of parts that some word leaves out at its start, middle or end, each as its first and last part. */
export function skipsOf(automaton: NeighbourAutomaton, parts: readonly (readonly string[])[]): [number, number][] {
  const partOf = numbered(parts);
  const skips: [number, number][] = [];
  const step = (from: number, to: number): void => {
    if (to > from + 1) skips.push([from + 1, to - 1]);
  };
  for (const [name, { first, last, next }] of automaton) {
    const part = partOf.get(name) as number;
    if (first > 0) step(-1, part);
    if (last > 0) step(part, parts.length);
    for (const sibling of next.keys()) step(part, partOf.get(sibling) as number);
  }
  return skips.sort(([a, b], [c, d]) => a - c || d - b);
}
