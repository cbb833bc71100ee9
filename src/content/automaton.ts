import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import { arrive, type Configuration, distanceToEnd, include, keyOf, movesFrom, START } from "./configuration.js";
import type { Leaf, LeafNames, LeafParticle, ParticleOf } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { type Layout, layOut, type Position } from "./positions.js";

/** Where matching stands. States never change, so one can be kept, and stepped from again. */
export interface ContentState<L extends Leaf, T = undefined> {
  /** The fewest elements that complete the content: 0 where it may end here. */
  readonly missing: number;
  readonly configurations: readonly Configuration<L>[];
  /** The transitions learnt so far, by name id. */
  readonly transitions: (Transition<L, T> | undefined)[];
  /** Whether it is the automaton's one object for this state. */
  readonly shared: boolean;
}

export interface Transition<L extends Leaf, T = undefined> {
  readonly state: ContentState<L, T>;
  /** The particle that matched; in an ambiguous model, the nearest. */
  readonly particle: LeafParticle<L>;
  readonly label: T;
}

export interface AutomatonOptions<L extends Leaf, T> {
  /** What the caller wants kept with each transition. */
  readonly label?: (particle: LeafParticle<L>, name: QName) => T;
  readonly limits?: Limits;
}

/** Counts and all-groups have states without number: past this many, theirs are made afresh at each step. */
const SHARED_STATES = 512;
const SHARED_MEMBERS = 32;
/** The readings of a faulty content that are followed at once. */
const READINGS = 16;

/** Matches a sequence of element names against a particle, deterministic or not. Built lazily, as it is used. */
export class ContentAutomaton<L extends Leaf, T = undefined> {
  readonly start: ContentState<L, T>;
  readonly layout: Layout<L>;
  private readonly index: PositionIndex<L>;
  private readonly states = new Map<string, ContentState<L, T>>();
  private readonly label: AutomatonOptions<L, T>["label"];
  private room = SHARED_STATES;

  constructor(particle: ParticleOf<L>, names: LeafNames<L>, options: AutomatonOptions<L, T> = {}) {
    this.layout = layOut(particle, names, options.limits ?? DEFAULT_LIMITS);
    this.index = new PositionIndex(this.layout.positions);
    this.label = options.label;
    this.start = this.stateOf([START]);
  }

  /** `step`, remembered by the name's id. All the names given to one automaton must come from one table. */
  follow(state: ContentState<L, T>, name: QName & { readonly id: number }): Transition<L, T> | undefined {
    const known = state.transitions[name.id];
    if (known !== undefined) return known;
    const transition = this.step(state, name);
    if (state.shared && transition?.state.shared) state.transitions[name.id] = transition;
    return transition;
  }

  step(state: ContentState<L, T>, name: QName): Transition<L, T> | undefined {
    return this.advance(state, name, false);
  }

  /** For recovery from an error: steps as if the required elements before this one had come. */
  skipTo(state: ContentState<L, T>, name: QName): Transition<L, T> | undefined {
    return this.advance(state, name, true);
  }

  /** For recovery from an error: a state that goes on as any of these would. The earlier ones take priority. */
  either(states: readonly ContentState<L, T>[]): ContentState<L, T> {
    const all: Configuration<L>[] = [];
    for (const { configurations } of states) {
      for (const configuration of configurations) if (all.length < READINGS) include(all, configuration);
    }
    return this.stateOf(all);
  }

  accepts(names: Iterable<QName>): boolean {
    let state: ContentState<L, T> | undefined = this.start;
    for (const name of names) state = state && this.step(state, name)?.state;
    return state?.missing === 0;
  }

  /** The positions that can come next, in the model's order; with `needed`, those on a shortest way to the end. */
  expected(state: ContentState<L, T>, { most = Infinity, needed = false } = {}): Position<L>[] {
    const { layout } = this;
    const found = new Set<Position<L>>();
    if (needed && state.missing === 0) return [];
    for (const at of state.configurations) {
      for (const move of movesFrom(layout, at, false)) {
        const group = move.within?.kind === "all" && !move.repeats ? move.within : undefined;
        const openFrom = (i: number): number => (group && at.seen ? at.seen.firstOpen(i, group, layout.positions) : i);
        for (let i = openFrom(move.from); i < move.to && found.size < most; i = openFrom(i + 1)) {
          const next = arrive(at, move, layout.positions[i]);
          if (next && (!needed || distanceToEnd(layout, next) < state.missing)) found.add(layout.positions[i]);
        }
      }
    }
    return [...found].sort((a, b) => a.from - b.from);
  }

  /** A particle that matches the name anywhere in the model: an element, or else a wildcard. */
  particleFor(name: QName): LeafParticle<L> | undefined {
    return this.index.find(name, 0, Infinity, 1)[0]?.particle;
  }

  private advance(state: ContentState<L, T>, name: QName, lenient: boolean): Transition<L, T> | undefined {
    const reached: Configuration<L>[] = [];
    let particle: LeafParticle<L> | undefined;
    for (const at of state.configurations) {
      for (const move of movesFrom(this.layout, at, lenient)) {
        for (const position of this.index.find(name, move.from, move.to, lenient ? READINGS : Infinity)) {
          const next = arrive(at, move, position);
          if (!next) continue;
          particle ??= position.particle;
          include(reached, next);
        }
      }
    }
    return particle && { state: this.stateOf(reached), particle, label: this.label?.(particle, name) as T };
  }

  private stateOf(configurations: readonly Configuration<L>[]): ContentState<L, T> {
    let missing = Infinity;
    let plain = configurations.length === 1;
    let small = true;
    for (const at of configurations) {
      missing = Math.min(missing, distanceToEnd(this.layout, at));
      plain &&= at.counts.length === 0 && !at.seen;
      small &&= (at.seen?.size ?? 0) <= SHARED_MEMBERS;
    }
    const shared = plain || (small && this.room > 0);
    if (!shared) return { missing, configurations, transitions: [], shared };
    const key = keyOf(configurations);
    let state = this.states.get(key);
    if (!state) {
      state = { missing, configurations, transitions: [], shared };
      this.states.set(key, state);
      if (!plain) this.room--;
    }
    return state;
  }
}
