// Builds the minimal deterministic automaton of a content model.
//
// A state is the expression that is still to be matched: its derivative. After `a`, the model `(a, b) & c` has `b & c`
// left, so interleave needs no special treatment. See Brzozowski, "Derivatives of Regular Expressions" (1964).
// To keep the automaton small, it steps on letters. A letter is a set of leaves that the model never tells apart, as
// `b` and `c` in `a, (b | c)*`.
import { memoized, remember } from "../../support/memo.js";
import {
  type ChildLeaf,
  type ChildParticle,
  type ChildTerm,
  distinctLeaves,
  isLeafChoice,
  leafChoicesIn,
  once,
} from "./particles.js";

/** The states, of which the first is the start. */
export type LetterAutomaton = readonly LetterState[];

export interface LetterState {
  readonly final: boolean;
  /** The index of the next state, by the index of the letter. */
  readonly next: ReadonlyMap<number, number>;
}

/** The model is too large to rewrite, or its language has no deterministic expression. */
export class NoExactForm extends Error {}

const MOST_STATES = 300;
const MOST_STEPS = 200_000;

/** A regular expression over letters. "then" is a sequence, and "shuffle" an interleave. */
interface LetterRegex {
  readonly id: number;
  readonly kind: "letters" | "then" | "or" | "shuffle" | "star";
  readonly parts: readonly LetterRegex[];
  readonly letters?: ReadonlySet<number>;
  /** Whether the expression matches no children at all. */
  readonly optional: boolean;
}

/** The automaton, and the leaves of each letter. Throws NoExactForm if it grows too large. */
export function automatonOf(part: ChildParticle): { automaton: LetterAutomaton; letters: ChildLeaf[][] } {
  const memberships = new Map<ChildLeaf, string>();
  for (const [index, choice] of [...leafChoicesIn(part)].entries()) {
    for (const leaf of distinctLeaves(choice)) memberships.set(leaf, `${memberships.get(leaf) ?? ""} ${index}`);
  }
  const numbers = new Map([...new Set(memberships.values())].map((membership, index) => [membership, index]));
  const letterOf = (leaf: ChildLeaf): number => numbers.get(memberships.get(leaf) as string) as number;
  const letters = Array.from(numbers, (): ChildLeaf[] => []);
  for (const leaf of memberships.keys()) letters[letterOf(leaf)].push(leaf);

  const algebra = new Derivatives(letterOf);
  const found = new Map([[algebra.of(part), 0]]);
  const states: LetterState[] = [];
  for (const expression of found.keys()) {
    if (found.size > MOST_STATES) throw new NoExactForm();
    const next = new Map<number, number>();
    for (const letter of letters.keys()) {
      const rest = algebra.after(expression, letter);
      const target = rest && remember(found, rest, () => found.size);
      if (target !== undefined) next.set(letter, target);
    }
    states.push({ final: expression.optional, next });
  }
  return { automaton: minimize(states), letters };
}

/** Merges the states that accept the same, by Moore's partition refinement. The first state stays first. */
export function minimize(states: LetterAutomaton): LetterAutomaton {
  let blocks = states.map(() => 0);
  for (let count = 0; ; ) {
    const numbers = new Map<string, number>();
    const before = blocks;
    blocks = states.map(({ final, next }) => {
      const key = `${final} ${[...next].map(([letter, target]) => `${letter}>${before[target]}`)}`;
      return remember(numbers, key, () => numbers.size);
    });
    if (numbers.size === count) break;
    count = numbers.size;
  }
  const minimal: LetterState[] = [];
  for (const [index, { final, next }] of states.entries()) {
    minimal[blocks[index]] ??= { final, next: new Map([...next].map(([letter, target]) => [letter, blocks[target]])) };
  }
  return minimal;
}

/** Makes expressions and their derivatives. Equal expressions are one object, and `undefined` matches nothing. */
class Derivatives {
  private readonly known = new Map<string, LetterRegex>();
  private readonly derivatives = new Map<string, LetterRegex | undefined>();
  private readonly empty = this.make("then", []);
  private steps = 0;

  constructor(private readonly letterOf: (leaf: ChildLeaf) => number) {}

  of({ min, max, term }: ChildParticle): LetterRegex {
    const body = this.ofTerm(term);
    if (max === 1) return min === 0 ? (this.or([body, this.empty]) as LetterRegex) : body;
    const star = this.make("star", [body]);
    return min === 0 ? star : this.joined("then", [body, star]);
  }

  private readonly ofTerm: (term: ChildTerm) => LetterRegex = memoized((term) => {
    if (!("particles" in term) || isLeafChoice(once(term)))
      return this.make("letters", [], new Set(distinctLeaves(term).map(this.letterOf)));
    const parts = term.particles.map((part) => this.of(part));
    return term.kind === "choice"
      ? (this.or(parts) as LetterRegex)
      : this.joined(term.kind === "all" ? "shuffle" : "then", parts);
  });

  /** What is left of an expression after one letter. */
  after(expression: LetterRegex, letter: number): LetterRegex | undefined {
    return remember(this.derivatives, `${expression.id} ${letter}`, () => this.derive(expression, letter));
  }

  private derive(expression: LetterRegex, letter: number): LetterRegex | undefined {
    const { kind, parts, letters } = expression;
    this.spend(parts.length + 1);
    if (kind === "letters") return letters?.has(letter) ? this.empty : undefined;
    const ways: LetterRegex[] = [];
    for (const [index, part] of parts.entries()) {
      const rest = this.after(part, letter);
      if (rest && kind === "or") ways.push(rest);
      else if (rest && kind === "shuffle") ways.push(this.joined(kind, parts.with(index, rest)));
      else if (rest)
        ways.push(this.joined("then", [rest, ...(kind === "star" ? [expression] : parts.slice(index + 1))]));
      if (kind === "then" && !part.optional) break;
    }
    return this.or(ways);
  }

  private or(ways: readonly LetterRegex[]): LetterRegex | undefined {
    const parts = [...new Set(ways.flatMap((way) => (way.kind === "or" ? way.parts : way)))].sort(
      (a, b) => a.id - b.id,
    );
    return parts.length > 1 ? this.make("or", parts) : parts[0];
  }

  private joined(kind: "then" | "shuffle", all: readonly LetterRegex[]): LetterRegex {
    const parts = all.filter((part) => part !== this.empty);
    this.spend(parts.length >> 3);
    return parts.length > 1 ? this.make(kind, parts) : (parts[0] ?? this.empty);
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new NoExactForm();
  }

  private make(kind: LetterRegex["kind"], parts: readonly LetterRegex[], letters?: ReadonlySet<number>): LetterRegex {
    const key = `${kind} ${letters ? [...letters] : parts.map(({ id }) => id)}`;
    const optional =
      kind === "star" ||
      (kind === "or" ? parts.some((part) => part.optional) : !letters && parts.every((part) => part.optional));
    return remember(this.known, key, () => ({ id: this.known.size, kind, parts, letters, optional }));
  }
}
