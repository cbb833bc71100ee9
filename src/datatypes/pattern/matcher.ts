import { contains } from "./char-set.js";
import { CountingAutomaton, type Threads } from "./counting-automaton.js";
import type { PatternNode } from "./parse.js";

const UNKNOWN = 0;
const DEAD = 1;
const START = 2;
/** When the cached states hold this many threads, they are dropped: memory stays bounded on any input. */
const CACHED_THREADS = 20_000;

/** A deterministic automaton that is built as the input asks for it: one table look-up for each character. */
export class Matcher {
  private readonly automaton: CountingAutomaton;
  /** Characters that no set of the pattern tells apart share a class. */
  private readonly classes = new Map<string, number>();
  private readonly asciiClass = new Uint8Array(128);
  private readonly wideClass = new Map<number, number>();
  /** The number of ASCII classes, which is the width of `table`. */
  private readonly width: number;
  private table = new Int32Array(0);
  private wideMoves: Map<number, number>[] = [];
  private states: Threads[] = [];
  private accepting: boolean[] = [];
  private readonly ids = new Map<string, number>();
  private cached = 0;

  constructor(tree: PatternNode) {
    this.automaton = new CountingAutomaton(tree);
    for (let code = 0; code < 128; code++) this.asciiClass[code] = this.classify(code);
    this.width = this.classes.size;
    this.reset();
  }

  matches(text: string): boolean {
    let state = START;
    for (let i = 0; i < text.length && state !== DEAD; i++) {
      const code = text.codePointAt(i) ?? 0;
      if (code > 0xffff) i++;
      state = this.move(state, code);
    }
    return this.accepting[state];
  }

  /** The bytes are well-formed UTF-8. */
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

  private move(state: number, code: number): number {
    const known =
      code < 128
        ? this.table[state * this.width + this.asciiClass[code]]
        : (this.wideMoves[state]?.get(this.classOfWide(code)) ?? UNKNOWN);
    return known === UNKNOWN ? this.learn(state, code) : known;
  }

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

  private intern(threads: Threads): number {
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
    const id = this.classes.get(signature) ?? this.classes.size;
    this.classes.set(signature, id);
    return id;
  }
}
