// Matches the children of an element against a content model, one name at a time.
//
// A state is the set of all ways in which the children so far can have matched; configuration.ts defines one such way.
// In `(a, b) | (a, c)`, the state after <a> holds two, and <b> leaves one. This is the subset construction of Rabin and
// Scott (1959), so ambiguous models work too. It is done lazily: a state is made when a document first reaches it, and
// from then on a step is one look-up in an array.
//
// XSD 1.1 ranks the candidates for a child: an element particle, then a wildcard, then the wildcard of open content.

import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import {
  addConfiguration,
  arrive,
  type Configuration,
  distanceToEnd,
  keyOfState,
  movesFrom,
  START,
} from "./configuration.js";
import {
  type AnyLeaf,
  allowsName,
  isConstraint,
  isWeak,
  type LeafNames,
  type LeafParticle,
  type OpenContentOf,
  type ParticleOf,
} from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { layOut, type ModelLayout, type ModelPosition } from "./positions.js";

/** How far matching has come. A state never changes its meaning, so a caller can keep it and step from it again. */
export interface ContentState<L extends AnyLeaf, T = undefined> {
  /** The fewest children that complete the content: 0 if it may end here. */
  readonly missing: number;
  readonly configurations: readonly Configuration<L>[];
  /** A cache of the transitions taken so far, by name id. */
  readonly transitions: (ContentTransition<L, T> | undefined)[];
  /** Whether the automaton keeps this object and returns it whenever the state is reached again. */
  readonly shared: boolean;
}

/** The result of matching one child. */
export interface ContentTransition<L extends AnyLeaf, T = undefined> {
  readonly state: ContentState<L, T>;
  /** The particle that the child matched. In an ambiguous model it is the nearest element, or else wildcard. */
  readonly particle: LeafParticle<L>;
  readonly label: T;
}

interface AutomatonOptions<L extends AnyLeaf, T> {
  /** Works out what the caller needs for a matched child, such as its declaration. It is cached with the transition. */
  readonly label?: (particle: LeafParticle<L>, name: QName) => T;
  readonly limits?: Limits;
  readonly openContent?: OpenContentOf<L>;
}

/**
 * Counts and all-groups can have millions of states. Only this many of them are kept, and the rest are made afresh at
 * each step. States without a count or an all-group are always kept.
 */
const MOST_SHARED_STATES = 512;
/** A state that has seen more members of an all-group is not kept, since its key would be long. */
const MOST_SHARED_MEMBERS = 32;
/** After an error, at most this many guesses at what was meant are followed at once. */
const MOST_READINGS = 16;

/** The automaton of one particle. `L` is the caller's type of leaf, and `T` the type of a transition's label. */
export class ContentAutomaton<L extends AnyLeaf, T = undefined> {
  readonly start: ContentState<L, T>;
  readonly layout: ModelLayout<L>;
  private readonly index: PositionIndex<L>;
  private readonly states = new Map<string, ContentState<L, T>>();
  private readonly label: AutomatonOptions<L, T>["label"];
  private sharedStatesLeft = MOST_SHARED_STATES;

  constructor(particle: ParticleOf<L>, names: LeafNames<L>, options: AutomatonOptions<L, T> = {}) {
    this.layout = layOut(particle, names, options.limits ?? DEFAULT_LIMITS, options.openContent);
    this.index = new PositionIndex(this.layout.positions);
    this.label = options.label;
    this.start = this.stateOf([START]);
  }

  /** Like `step`, but cached by the name's id. All ids given to one automaton must come from the same name table. */
  follow(state: ContentState<L, T>, name: QName & { readonly id: number }): ContentTransition<L, T> | undefined {
    const known = state.transitions[name.id];
    if (known !== undefined) return known;
    const transition = this.step(state, name);
    if (state.shared && transition?.state.shared) state.transitions[name.id] = transition;
    return transition;
  }

  /** Matches one child. Returns undefined if the model does not allow the name here. */
  step(state: ContentState<L, T>, name: QName): ContentTransition<L, T> | undefined {
    return this.advance(state, name, false) ?? this.stepIntoOpenContent(state, name);
  }

  /** For recovery from an error: matches a child as if the required children before it had been there. */
  skipTo(state: ContentState<L, T>, name: QName): ContentTransition<L, T> | undefined {
    return this.advance(state, name, true);
  }

  /** For recovery from an error: a state that accepts whatever any of `states` does. Earlier states take priority. */
  either(states: readonly ContentState<L, T>[]): ContentState<L, T> {
    const all: Configuration<L>[] = [];
    for (const { configurations } of states) {
      for (const configuration of configurations) if (all.length < MOST_READINGS) addConfiguration(all, configuration);
    }
    return this.stateOf(all);
  }

  accepts(names: Iterable<QName>): boolean {
    let state: ContentState<L, T> | undefined = this.start;
    for (const name of names) state = state && this.step(state, name)?.state;
    return state?.missing === 0;
  }

  /**
   * Up to `most` positions that can come next, in the model's order. With `needed`, only the positions that lie on a
   * shortest way to the end.
   */
  expected(state: ContentState<L, T>, { most = Infinity, needed = false } = {}): ModelPosition<L>[] {
    const { layout } = this;
    const found = new Set<ModelPosition<L>>();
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
    if (layout.open && !needed && found.size < most && this.isOpen(state)) found.add(layout.open.position);
    return [...found].sort((a, b) => a.from - b.from);
  }

  /** A particle anywhere in the model that matches the name. An element is preferred to a wildcard. */
  particleFor(name: QName): LeafParticle<L> | undefined {
    return this.index.find(name, 0, Infinity, 1)[0]?.particle ?? this.openPositionFor(name)?.particle;
  }

  private isOpen({ missing }: ContentState<L, T>): boolean {
    return this.layout.open?.mode === "interleave" || missing === 0;
  }

  private openPositionFor(name: QName): ModelPosition<L> | undefined {
    const position = this.layout.open?.position;
    return position && isConstraint(position.names) && allowsName(position.names, name) ? position : undefined;
  }

  /** An interleaved child leaves the state as it is. After a suffix has begun, the particle matches nothing more. */
  private stepIntoOpenContent(from: ContentState<L, T>, name: QName): ContentTransition<L, T> | undefined {
    const node = this.openPositionFor(name);
    if (!node || !this.isOpen(from)) return undefined;
    const state = this.layout.open?.mode === "interleave" ? from : this.stateOf([{ ...START, node }]);
    return { state, particle: node.particle, label: this.label?.(node.particle, name) as T };
  }

  /** With `lenient`, required children may be skipped. */
  private advance(state: ContentState<L, T>, name: QName, lenient: boolean): ContentTransition<L, T> | undefined {
    const reached: Configuration<L>[] = [];
    let particle: LeafParticle<L> | undefined;
    for (const at of state.configurations) {
      for (const move of movesFrom(this.layout, at, lenient)) {
        for (const position of this.index.find(name, move.from, move.to, lenient ? MOST_READINGS : Infinity)) {
          const next = arrive(at, move, position);
          if (!next) continue;
          const { term } = position.particle;
          if (isWeak(term) && particle?.term.kind === "element") continue;
          const goesBefore = particle?.term.kind === "wildcard" && term.kind === "element";
          if (goesBefore && particle && isWeak(particle.term)) reached.length = 0;
          if (!particle || goesBefore) particle = position.particle;
          addConfiguration(reached, next);
        }
      }
    }
    return particle && { state: this.stateOf(reached), particle, label: this.label?.(particle, name) as T };
  }

  private stateOf(configurations: readonly Configuration<L>[]): ContentState<L, T> {
    let missing = Infinity;
    let isUncounted = configurations.length === 1;
    let isSmall = true;
    for (const at of configurations) {
      missing = Math.min(missing, distanceToEnd(this.layout, at));
      isUncounted &&= at.counts.length === 0 && !at.seen;
      isSmall &&= !at.seen || at.seen.size + at.seen.tallies.size <= MOST_SHARED_MEMBERS;
    }
    const shared = isUncounted || (isSmall && this.sharedStatesLeft > 0);
    if (!shared) return { missing, configurations, transitions: [], shared };
    const key = keyOfState(configurations);
    let state = this.states.get(key);
    if (!state) {
      state = { missing, configurations, transitions: [], shared };
      this.states.set(key, state);
      if (!isUncounted) this.sharedStatesLeft--;
    }
    return state;
  }
}
