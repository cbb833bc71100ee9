// Sets of strings ("languages") as deterministic automata, and ways to combine them.
//
// `allOf([a, not(b)])` is the set of strings in `a` but not in `b`. Its states are pairs of a state of `a` and a state
// of `b`: the product construction of Rabin and Scott (1959). States are made only when a search reaches them, so a
// huge automaton costs nothing if a short string answers the question.

import { remember } from "../../support/memo.js";
import { type CharSet, rangeSet } from "../pattern/char-set.js";
import { CountingAutomaton } from "../pattern/counting-automaton.js";
import type { PatternNode } from "../pattern/parse.js";
import type { WhiteSpace } from "../white-space.js";

/** A set of strings. States are numbers, and the start is 0. */
export interface Language {
  /** The character sets that the automaton tests. Two characters that are in the same sets have the same moves. */
  readonly sets: readonly CharSet[];
  step(state: number, code: number): number;
  accepts(state: number): boolean;
}

/** The state from which no string is accepted. */
export const DEAD = -1;

/** An automaton whose states are any kind of value. `step` returns undefined for the dead state. */
interface LanguageDefinition<S> {
  readonly sets: readonly CharSet[];
  readonly start: S;
  step(state: S, code: number): S | undefined;
  accepts(state: S): boolean;
  /** A string that is equal for equal states. The default is `String(state)`. */
  key?(state: S): string;
}

/** Makes a language from its definition, by numbering the states and caching the moves. */
export function language<S>(definition: LanguageDefinition<S>): Language {
  const keyOf = definition.key ?? String;
  const states = [definition.start];
  const ids = new Map([[keyOf(definition.start), 0]]);
  const moves = new Map<number, Map<number, number>>();
  const intern = (state: S) => remember(ids, keyOf(state), () => states.push(state) - 1);
  return {
    sets: definition.sets,
    accepts: (state) => state !== DEAD && definition.accepts(states[state]),
    step(state, code) {
      if (state === DEAD) return DEAD;
      const row = moves.get(code) ?? new Map<number, number>();
      let next = row.get(state);
      if (next === undefined) {
        const moved = definition.step(states[state], code);
        next = moved === undefined ? DEAD : intern(moved);
        moves.set(code, row.set(state, next));
      }
      return next;
    },
  };
}

export const EVERYTHING: Language = { sets: [], step: (state) => state, accepts: (state) => state !== DEAD };
export const NOTHING: Language = { sets: [], step: () => DEAD, accepts: () => false };

/** Thrown by `step` once a pattern's automaton has outgrown its budget. */
export class LanguageTooLarge extends Error {}

/** The budget of one pattern. A state of `(a|b)*a(a|b){40}` holds many threads, so large states count by their size. */
const MOST_THREADS = 100_000;

/** The strings that a pattern matches. */
export function matching(tree: PatternNode): Language {
  const automaton = new CountingAutomaton(tree);
  let budget = MOST_THREADS;
  return language({
    sets: automaton.sets,
    start: automaton.start,
    key: (threads) => threads.join(";"),
    accepts: (threads) => automaton.accepts(threads),
    step(threads, code) {
      if (budget < 0) throw new LanguageTooLarge();
      const next = automaton.step(threads, code);
      if (next.length > automaton.start.length + 4) budget -= next.length;
      return next.length > 0 ? next : undefined;
    },
  });
}

/** Exactly the given strings. */
export function literals(texts: readonly string[]): Language {
  const trie = [new Map<number, number>()];
  const ends = new Set<number>();
  const codes = new Set<number>();
  for (const text of texts) {
    let node = 0;
    for (const char of text) {
      const code = char.codePointAt(0) ?? 0;
      codes.add(code);
      node = remember(trie[node], code, () => trie.push(new Map()) - 1);
    }
    ends.add(node);
  }
  return {
    sets: [...codes].map((code) => rangeSet(code)),
    step: (state, code) => trie[state]?.get(code) ?? DEAD,
    accepts: (state) => ends.has(state),
  };
}

/** The strings with `min` to `max` characters, not counting those in `ignored`. */
export function counted(min: number, max: number, ignored: readonly number[] = []): Language {
  if (min === 0 && max === Infinity) return EVERYTHING;
  return {
    sets: ignored.map((code) => rangeSet(code)),
    accepts: (count) => count >= min && count <= max,
    step(count, code) {
      if (count === DEAD || ignored.includes(code)) return count;
      return count >= max ? DEAD : max === Infinity ? Math.min(count + 1, min) : count + 1;
    },
  };
}

/** Runs several automata side by side, and accepts if every one does, or if some one does. */
function product(parts: readonly Language[], quantifier: "every" | "some"): Language {
  if (parts.length === 1) return parts[0];
  return language({
    sets: [...new Set(parts.flatMap(({ sets }) => sets))],
    start: parts.map(() => 0),
    accepts: (states) => parts[quantifier]((part, i) => part.accepts(states[i])),
    step(states, code) {
      const next: number[] = [];
      for (const [i, part] of parts.entries()) {
        next.push(part.step(states[i], code));
        if (next[i] === DEAD && quantifier === "every") return undefined;
      }
      return next.some((state) => state !== DEAD) ? next : undefined;
    },
  });
}

export function allOf(parts: readonly Language[]): Language {
  const narrowing = parts.filter((part) => part !== EVERYTHING);
  return narrowing.length === 0 ? EVERYTHING : parts.includes(NOTHING) ? NOTHING : product(narrowing, "every");
}

export function anyOf(parts: readonly Language[]): Language {
  const widening = parts.filter((part) => part !== NOTHING);
  return widening.length === 0 ? NOTHING : parts.includes(EVERYTHING) ? EVERYTHING : product(widening, "some");
}

export function not(inner: Language): Language {
  if (inner === EVERYTHING || inner === NOTHING) return inner === NOTHING ? EVERYTHING : NOTHING;
  return language({
    sets: inner.sets,
    start: 0,
    step: (state, code) => inner.step(state, code),
    accepts: (state) => !inner.accepts(state),
  });
}

const SPACES: CharSet = {
  kind: "ranges",
  ranges: [
    [9, 10],
    [13, 13],
    [32, 32],
  ],
};

/** The strings that are in `inner` once the whiteSpace rule has been applied to them. */
export function beforeWhiteSpace(rule: WhiteSpace, inner: Language): Language {
  if (rule === "preserve" || inner === EVERYTHING || inner === NOTHING) return inner;
  const sets = [SPACES, ...inner.sets];
  if (rule === "replace") return { ...inner, sets, step: (state, code) => inner.step(state, Math.max(code, 32)) };
  return language<readonly [number, "start" | "word" | "gap"]>({
    sets,
    start: [0, "start"],
    accepts: ([state]) => inner.accepts(state),
    step([state, phase], code) {
      if (code <= 32) return [state, phase === "start" ? phase : "gap"];
      const next = inner.step(phase === "gap" ? inner.step(state, 32) : state, code);
      return next === DEAD ? undefined : [next, "word"];
    },
  });
}

/**
 * The collapsed lists of `min` to `max` items. The nth item must be in the nth language, and the last language serves
 * for all further items.
 */
export function listsOfItems(items: readonly Language[], min: number, max: number): Language {
  const counter = counted(min, max);
  const itemAt = (count: number) => items[Math.max(Math.min(count, items.length) - 1, 0)];
  return language<readonly [count: number, word: number | undefined]>({
    sets: [SPACES, ...items.flatMap(({ sets }) => sets)],
    start: [0, undefined],
    accepts: ([count, word]) => counter.accepts(count) && (word === undefined || itemAt(count).accepts(word)),
    step([count, word], code) {
      if (code <= 32) return word !== undefined && itemAt(count).accepts(word) ? [count, undefined] : undefined;
      const counts = word === undefined ? counter.step(count, code) : count;
      const next = counts === DEAD ? DEAD : itemAt(counts).step(word ?? 0, code);
      return next === DEAD ? undefined : [counts, next];
    },
  });
}
