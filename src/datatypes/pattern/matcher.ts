// Matches text against a pattern, at the cost of one table look-up for each character.
//
// Each set of threads of the counting automaton becomes a numbered state, and each move between states is cached the
// first time that it is taken. Characters that the pattern does not tell apart share a column of the table: for
// `[a-z]+[0-9]` there are three columns, for letters, digits and the rest. This is the lazy DFA that Cox describes in
// "Regular Expression Matching in the Wild" (2010).

import { memoized, remember } from "../../support/memo.js";
import { contains } from "./char-set.js";
import { CountingAutomaton, type PatternThreads } from "./counting-automaton.js";
import type { PatternNode } from "./parse.js";

// The first state numbers are fixed. UNKNOWN marks a move that is not cached yet, and DEAD can never match.
const UNKNOWN = 0;
const DEAD = 1;
const START = 2;
/** Once the cached states hold this many threads, the cache is emptied, so memory stays bounded on any input. */
const CACHED_THREADS = 20_000;

/** The matcher of a pattern. It is built on first use, since a run meets few of a large schema's patterns. */
export const matcherFor = memoized((tree: PatternNode) => new PatternMatcher(tree));

class PatternMatcher {
  private readonly automaton: CountingAutomaton;
  /** Numbers each class of characters. The key says which of the pattern's sets contain the class, as in "0110". */
  private readonly classes = new Map<string, number>();
  private readonly asciiClass = new Uint8Array(128);
  private readonly wideClass = new Map<number, number>();
  /** The number of ASCII classes, which is the width of `table`. */
  private readonly width: number;
  /** The next state for each state and class of ASCII characters. */
  private table = new Int32Array(0);
  /** For each state, the next state by the class of a character outside ASCII. */
  private wideMoves: Map<number, number>[] = [];
  private states: PatternThreads[] = [];
  private accepting: boolean[] = [];
  private readonly ids = new Map<string, number>();
  private cached = 0;

  constructor(tree: PatternNode) {
    this.automaton = new CountingAutomaton(tree);
    for (let code = 0; code < 128; code++) this.asciiClass[code] = this.classify(code);
    this.width = this.classes.size;
    this.reset();
  }

  /** @param onLearn is told how many threads a move took that was not cached, so that it can bound the work */
  matches(text: string, onLearn?: (threads: number) => void): boolean {
    let state = START;
    for (let i = 0; i < text.length && state !== DEAD; i++) {
      const code = text.codePointAt(i) ?? 0;
      if (code > 0xffff) i++;
      state = this.move(state, code, onLearn);
    }
    return this.accepting[state];
  }

  /** Like `matches`, for bytes that are known to be well-formed UTF-8. */
  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean {
    let state = START;
    for (let i = start; i < end && state !== DEAD; ) {
      let code = bytes[i++];
      if (code >= 0x80) {
        let more = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
        for (code &= 0x3f >> more; more > 0; more--) code = (code << 6) | (bytes[i++] & 0x3f);
      }
      state = this.move(state, code);
    }
    return this.accepting[state];
  }

  private move(state: number, code: number, onLearn?: (threads: number) => void): number {
    const known =
      code < 128
        ? this.table[state * this.width + this.asciiClass[code]]
        : (this.wideMoves[state]?.get(this.classOfWide(code)) ?? UNKNOWN);
    if (known !== UNKNOWN) return known;
    onLearn?.(this.states[state].length);
    return this.learn(state, code);
  }

  /** Works out a move that is not cached, and caches it. */
  private learn(state: number, code: number): number {
    const threads = this.automaton.step(this.states[state], code);
    if (this.cached > CACHED_THREADS) {
      this.reset();
      return this.intern(threads);
    }
    const next = this.intern(threads);
    if (code < 128) this.table[state * this.width + this.asciiClass[code]] = next;
    else this.wideMoves[state] = (this.wideMoves[state] ?? new Map()).set(this.classOfWide(code), next);
    return next;
  }

  /** The number of the state with these threads. A new state gets the next number. */
  private intern(threads: PatternThreads): number {
    const key = threads.join(";");
    let id = this.ids.get(key);
    if (id !== undefined) return id;
    id = this.states.push(threads) - 1;
    this.ids.set(key, id);
    this.accepting.push(this.automaton.accepts(threads));
    if (id > START) this.cached += threads.length;
    if (this.table.length < this.states.length * this.width) {
      const table = new Int32Array(this.states.length * this.width * 2);
      table.set(this.table);
      this.table = table;
    }
    return id;
  }

  private reset(): void {
    this.table.fill(UNKNOWN);
    this.wideMoves = [];
    this.states = [[]];
    this.accepting = [false];
    this.ids.clear();
    this.cached = 0;
    this.intern([]);
    this.intern(this.automaton.start);
  }

  private classOfWide(code: number): number {
    let id = this.wideClass.get(code);
    if (id === undefined) {
      id = this.classify(code);
      this.wideClass.set(code, id);
    }
    return id;
  }

  private classify(code: number): number {
    let signature = "";
    for (const set of this.automaton.sets) signature += contains(set, code) ? "1" : "0";
    return remember(this.classes, signature, () => this.classes.size);
  }
}
