// Rewrites a content model to a deterministic one that accepts the same children, where there is one.
//
// The model becomes a minimal automaton, which is then read back as an expression. `(a, b) | (a, c)` has the steps
// 0 -a-> 1 and 1 -b,c-> 2, which read as `a, (b | c)`.
// Loops are the hard part. An orbit is a set of states that can all reach one another. It can be written as one loop
// only if each of its gates, the states that can leave it, leaves in the same ways. The inside of the orbit is then
// read back like an automaton of its own. `(a | b)*, a, (a | b)` is a model for which this fails.
// See Brüggemann-Klein and Wood, "One-Unambiguous Regular Languages" (1998). Unlike there, branches are closed where
// their paths meet again, which keeps the size of `a?, b?, c?` linear.
import { append } from "../../support/memo.js";
import { automatonOf, type LetterAutomaton, type LetterState, minimize, NoExactForm } from "./minimal-automaton.js";
import {
  type ChildLeaf,
  type ChildParticle,
  distinctLeaves,
  group,
  leafChoicesIn,
  NO_ELEMENTS,
  once,
  repeated,
} from "./particles.js";

/** Gives the particle for one step of the automaton that any of these letters can take. */
type StepModel = (letters: readonly number[]) => ChildParticle;

/** Stands for the end of the content, as if it were a state after the final ones. */
const END = -1;

/**
 * The equivalent model, free of ambiguity and of interleave. Gives nothing if there is none, or none of a fair size.
 */
export function exactForm(part: ChildParticle): ChildParticle | undefined {
  try {
    const { automaton, letters } = automatonOf(part);
    const choices = [...leafChoicesIn(part)].filter((term) => "particles" in term);
    let budget = Math.max(400, Math.min(1500, 12 * distinctLeaves(part.term).length));
    return express(automaton, (chosen) => {
      const leaves = new Set<ChildLeaf>(chosen.flatMap((letter) => letters[letter]));
      budget -= leaves.size;
      if (budget < 0) throw new NoExactForm();
      const whole = choices.filter((choice) => distinctLeaves(choice).every((leaf) => leaves.has(leaf)));
      return group("choice", [...whole, ...leaves].map(once));
    });
  } catch (error) {
    if (error instanceof NoExactForm) return undefined;
    throw error;
  }
}

/** Groups the letters of some steps by the state that they lead to. */
function byTarget(steps: Iterable<readonly [number, number]>): Map<number, number[]> {
  const targets = new Map<number, number[]>();
  for (const [letter, target] of steps) append(targets, target, letter);
  return targets;
}

/**
 * Reads an automaton back as a model. The steps that all final states share start a new round of the outermost loop, so
 * they are cut out first, and the result has the form `head, round*`.
 */
function express(automaton: LetterAutomaton, stepModel: StepModel): ChildParticle {
  const finals = automaton.filter(({ final }) => final);
  const rounds = new Map(
    [...finals[0].next].filter(([letter, target]) => finals.every(({ next }) => next.get(letter) === target)),
  );
  const cut = automaton.map(({ final, next }) => ({
    final,
    next: final ? new Map([...next].filter(([letter]) => !rounds.has(letter))) : next,
  }));
  const paths = new OrbitPaths(cut, stepModel);
  if (rounds.size === 0 && automaton[0].next.size > 0 && paths.orbits[0].length === automaton.length)
    throw new NoExactForm();
  const head = paths.between(0, END);
  const toRound = ([target, letters]: [number, number[]]): ChildParticle =>
    group("sequence", [stepModel(letters), paths.between(target, END)]);
  const round = group("choice", [...byTarget(rounds)].map(toRound));
  return isAlike(head, round) ? repeated(round, 1, Infinity) : group("sequence", [head, repeated(round, 0, Infinity)]);
}

function isAlike(a: ChildParticle, b: ChildParticle): boolean {
  if (a.min !== b.min || a.max !== b.max || a.term.kind !== b.term.kind) return false;
  if (a.term === b.term || !("particles" in a.term && "particles" in b.term)) return a.term === b.term;
  const others = b.term.particles;
  return (
    a.term.particles.length === others.length && a.term.particles.every((part, index) => isAlike(part, others[index]))
  );
}

/** The ways to go on from a state, once its orbit is left. */
interface BranchPoint {
  /** A branch without letters skips to its target without reading a child. */
  readonly branches: readonly (readonly [target: number, letters: readonly number[]])[];
  /** The nearest state that all the branches pass. `height` counts the meeting states from here to the end. */
  readonly meeting: number;
  readonly height: number;
}

class OrbitPaths {
  /** For each state, the states of its orbit, itself first. */
  readonly orbits: number[][];
  private readonly forks = new Map<number, BranchPoint>([[END, { branches: [], meeting: END, height: 0 }]]);

  constructor(
    private readonly states: LetterAutomaton,
    private readonly stepModel: StepModel,
  ) {
    const reach = states.map((_, start) => {
      const reached = new Set([start]);
      for (const state of reached) for (const target of states[state].next.values()) reached.add(target);
      return reached;
    });
    this.orbits = reach.map((reached, start) => [...reached].filter((state) => reach[state].has(start)));
  }

  /** The model for all the paths from one state to another that every path from it passes. */
  between(from: number, to: number): ChildParticle {
    const parts: ChildParticle[] = [];
    for (let state = from; state !== to; state = this.fork(state).meeting) {
      const { branches, meeting } = this.fork(state);
      const ways = branches.map(([target, letters]) =>
        group("sequence", [letters.length > 0 ? this.stepModel(letters) : NO_ELEMENTS, this.between(target, meeting)]),
      );
      parts.push(this.loop(state), group("choice", ways));
    }
    return group("sequence", parts);
  }

  /** A state with only the steps that leave its orbit. */
  private exits(state: number): LetterState {
    const { final, next } = this.states[state];
    return { final, next: new Map([...next].filter(([, target]) => !this.orbits[state].includes(target))) };
  }

  /** What can be read inside an orbit, from `start` to a state that can leave it. */
  private loop(start: number): ChildParticle {
    const orbit = this.orbits[start];
    const inner = orbit.map((state) => {
      const steps = [...this.states[state].next].filter(([, target]) => orbit.includes(target));
      return {
        final: weight(this.exits(state)) > 0,
        next: new Map(steps.map(([letter, target]) => [letter, orbit.indexOf(target)])),
      };
    });
    return inner[0].next.size === 0 ? NO_ELEMENTS : express(minimize(inner), this.stepModel);
  }

  private fork(state: number): BranchPoint {
    const known = this.forks.get(state);
    if (known) return known;
    const [gate, ...others] = this.orbits[state]
      .map((member) => this.exits(member))
      .filter((exits) => weight(exits) > 0);
    if (others.some((other) => !covers(gate, other) || !covers(other, gate))) throw new NoExactForm();
    // Where this state offers all that a later one does, it can skip to that one.
    let skip = END;
    for (const [index, other] of this.states.entries()) {
      const isSmaller = other.next.size > 0 && weight(other) < weight(this.states[state]);
      if (isSmaller && covers(gate, other) && (skip === END || weight(other) > weight(this.states[skip]))) skip = index;
    }
    const skipped = this.states[skip] ?? { final: false, next: new Map() };
    const steps = [...gate.next].filter(([letter]) => !skipped.next.has(letter));
    const branches = byTarget(steps);
    const skips = [...(skip === END ? [] : [skip]), ...(gate.final && !skipped.final ? [END] : [])];
    const meeting = [...branches.keys(), ...skips].reduce((a, b) => this.meet(a, b));
    const fork = {
      branches: [...branches, ...skips.map((target): [number, number[]] => [target, []])],
      meeting,
      height: this.fork(meeting).height + 1,
    };
    this.forks.set(state, fork);
    return fork;
  }

  /** The nearest state that all the paths from two states pass. */
  private meet(first: number, second: number): number {
    let [a, b] = [first, second];
    while (a !== b) {
      if (this.fork(a).height > this.fork(b).height) a = this.fork(a).meeting;
      else b = this.fork(b).meeting;
    }
    return a;
  }
}

/** In how many ways a state can go on, counting the end as one. */
function weight({ final, next }: LetterState): number {
  return next.size + Number(final);
}

/** Whether `state` can go on in every way that `other` can. */
function covers(state: LetterState, other: LetterState): boolean {
  if (other.final && !state.final) return false;
  for (const [letter, target] of other.next) if (state.next.get(letter) !== target) return false;
  return true;
}
