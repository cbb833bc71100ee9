// The automaton of neighbouring children, with one state for each name (Bex, Neven, Schwentick and Vansummeren,
// "Inference of concise regular expressions and DTDs", 2010), and the ways to take it apart.
import { groupBy, numbered, stronglyConnected, sum, weaklyConnected } from "./graph.js";

export interface State {
  /** How many words start here, and how many end here. */
  first: number;
  last: number;
  readonly next: Map<string, number>;
  readonly documents: number;
}

/** It stands for words that are not empty. */
export type Automaton = ReadonlyMap<string, State>;

export function wordCount(automaton: Automaton): number {
  return sum(automaton.values(), (state) => state.first);
}

/** At least this many documents hold one of its words. */
export function documentCount(automaton: Automaton): number {
  return [...automaton.values()].reduce((most, state) => Math.max(most, state.documents), 0);
}

function successorsIn(automaton: Automaton): (name: string) => Iterable<string> {
  return (name) => automaton.get(name)?.next.keys() ?? [];
}

/** The sets of names that can follow one another in a circle, earlier ones first. */
export function cyclesOf(automaton: Automaton): string[][] {
  return stronglyConnected(automaton.keys(), successorsIn(automaton)).reverse();
}

/** The sets of names that never meet. */
export function islandsOf(automaton: Automaton): string[][] {
  return weaklyConnected([...automaton.keys()], successorsIn(automaton));
}

/** One automaton for each part. A step between parts ends a word of the one and starts a word of the other. */
export function split(automaton: Automaton, parts: readonly (readonly string[])[]): Automaton[] {
  const partOf = numbered(parts);
  const cut = withoutSteps(automaton, (from, to) => partOf.get(from) !== partOf.get(to));
  const results = parts.map(() => new Map<string, State>());
  for (const [name, state] of cut) results[partOf.get(name) as number].set(name, state);
  return results;
}

/** Breaks each word at the steps that `isCut` picks. */
export function withoutSteps(automaton: Automaton, isCut: (from: string, to: string) => boolean): Automaton {
  const result = new Map<string, State>([...automaton].map(([name, state]) => [name, { ...state, next: new Map() }]));
  for (const [from, state] of result) {
    for (const [to, count] of (automaton.get(from) as State).next) {
      if (!isCut(from, to)) state.next.set(to, count);
      else {
        state.last += count;
        (result.get(to) as State).first += count;
      }
    }
  }
  return result;
}

/** Comparing every pair costs the cube of this. */
const MOST_COMPARED = 100;

/**
 * Parts that follow one another in every word. They are cut where all that is before a place leads to all that is
 * after it; failing that, each part is one layer of the order.
 */
export function stagesOf(automaton: Automaton, cycles: readonly string[][]): string[][] {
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

function layerNumbers(successors: readonly number[][]): number[] {
  const layers = successors.map(() => 0);
  for (const [node, following] of successors.entries()) {
    for (const next of following) layers[next] = Math.max(layers[next], layers[node] + 1);
  }
  return layers;
}

/** For each step that passes over parts, the first and last of those. */
export function skipsOf(automaton: Automaton, parts: readonly (readonly string[])[]): [number, number][] {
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
