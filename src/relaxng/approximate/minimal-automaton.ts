// The minimal deterministic automaton of a content model, by Brzozowski's derivatives, which also cover interleave.
import { memoized } from "../simplified/model.js";
import { type Group, isLeafChoice, type Leaf, leafChoicesIn, leavesOf, once, type Part } from "./particles.js";

/** The start state is the first. A letter is a set of leaves that the model never tells apart. */
export type Automaton = readonly State[];

export interface State {
  readonly final: boolean;
  /** The index of the next state, by the index of the letter. */
  readonly next: ReadonlyMap<number, number>;
}

/** The model is too large to rewrite, or its language has no deterministic expression. */
export class NoExactForm extends Error {}

const MOST_STATES = 300;
const MOST_STEPS = 200_000;

interface Expression {
  readonly id: number;
  readonly kind: "letters" | "then" | "or" | "shuffle" | "star";
  readonly parts: readonly Expression[];
  readonly letters?: ReadonlySet<number>;
  readonly optional: boolean;
}

export function automatonOf(part: Part): { automaton: Automaton; letters: Leaf[][] } {
  const memberships = new Map<Leaf, string>();
  for (const [index, choice] of [...leafChoicesIn(part)].entries()) {
    for (const leaf of leavesOf(choice)) memberships.set(leaf, `${memberships.get(leaf) ?? ""} ${index}`);
  }
  const numbers = new Map([...new Set(memberships.values())].map((membership, index) => [membership, index]));
  const letterOf = (leaf: Leaf): number => numbers.get(memberships.get(leaf) as string) as number;
  const letters = Array.from(numbers, (): Leaf[] => []);
  for (const leaf of memberships.keys()) letters[letterOf(leaf)].push(leaf);

  const algebra = new Algebra(letterOf);
  const found = new Map([[algebra.of(part), 0]]);
  const states: State[] = [];
  for (const expression of found.keys()) {
    if (found.size > MOST_STATES) throw new NoExactForm();
    const next = new Map<number, number>();
    for (const letter of letters.keys()) {
      const rest = algebra.after(expression, letter);
      if (rest && !found.has(rest)) found.set(rest, found.size);
      if (rest) next.set(letter, found.get(rest) as number);
    }
    states.push({ final: expression.optional, next });
  }
  return { automaton: minimize(states), letters };
}

/** Moore's refinement. The first state stays first. */
export function minimize(states: Automaton): Automaton {
  let blocks = states.map(() => 0);
  for (let count = 0; ; ) {
    const numbers = new Map<string, number>();
    const before = blocks;
    blocks = states.map(({ final, next }) => {
      const key = `${final} ${[...next].map(([letter, target]) => `${letter}>${before[target]}`)}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    });
    if (numbers.size === count) break;
    count = numbers.size;
  }
  const minimal: State[] = [];
  for (const [index, { final, next }] of states.entries()) {
    minimal[blocks[index]] ??= { final, next: new Map([...next].map(([letter, target]) => [letter, blocks[target]])) };
  }
  return minimal;
}

/** Interned expressions. `undefined` matches nothing at all. */
class Algebra {
  private readonly known = new Map<string, Expression>();
  private readonly derivatives = new Map<string, Expression | undefined>();
  private readonly empty = this.make("then", []);
  private steps = 0;

  constructor(private readonly letterOf: (leaf: Leaf) => number) {}

  of({ min, max, term }: Part): Expression {
    const body = this.ofTerm(term);
    if (max === 1) return min === 0 ? (this.or([body, this.empty]) as Expression) : body;
    const star = this.make("star", [body]);
    return min === 0 ? star : this.joined("then", [body, star]);
  }

  private readonly ofTerm: (term: Leaf | Group) => Expression = memoized((term) => {
    if (!("particles" in term) || isLeafChoice(once(term)))
      return this.make("letters", [], new Set(leavesOf(term).map(this.letterOf)));
    const parts = term.particles.map((part) => this.of(part));
    return term.kind === "choice"
      ? (this.or(parts) as Expression)
      : this.joined(term.kind === "all" ? "shuffle" : "then", parts);
  });

  after(expression: Expression, letter: number): Expression | undefined {
    const key = `${expression.id} ${letter}`;
    if (!this.derivatives.has(key)) this.derivatives.set(key, this.derive(expression, letter));
    return this.derivatives.get(key);
  }

  private derive(expression: Expression, letter: number): Expression | undefined {
    const { kind, parts, letters } = expression;
    this.spend(parts.length + 1);
    if (kind === "letters") return letters?.has(letter) ? this.empty : undefined;
    const ways: Expression[] = [];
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

  private or(ways: readonly Expression[]): Expression | undefined {
    const parts = [...new Set(ways.flatMap((way) => (way.kind === "or" ? way.parts : way)))].sort(
      (a, b) => a.id - b.id,
    );
    return parts.length > 1 ? this.make("or", parts) : parts[0];
  }

  private joined(kind: "then" | "shuffle", all: readonly Expression[]): Expression {
    const parts = all.filter((part) => part !== this.empty);
    this.spend(parts.length >> 3);
    return parts.length > 1 ? this.make(kind, parts) : (parts[0] ?? this.empty);
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new NoExactForm();
  }

  private make(kind: Expression["kind"], parts: readonly Expression[], letters?: ReadonlySet<number>): Expression {
    const key = `${kind} ${letters ? [...letters] : parts.map(({ id }) => id)}`;
    const optional =
      kind === "star" ||
      (kind === "or" ? parts.some((part) => part.optional) : !letters && parts.every((part) => part.optional));
    const expression = this.known.get(key) ?? { id: this.known.size, kind, parts, letters, optional };
    this.known.set(key, expression);
    return expression;
  }
}
