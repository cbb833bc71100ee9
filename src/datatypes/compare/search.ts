import { alphabetOf, type Letter } from "./alphabet.js";
import { DEAD, type Language, LanguageTooLarge } from "./language.js";

/** The moves that one search may try: about a second's work. */
const MOST_MOVES = 1_500_000;
/** Over a small alphabet nearly every move makes a state, and those cost far more, in memory too. */
const MOST_STATES = 100_000;

/** How a search ended: it saw every word, it skipped some that end alike, or it ran out of moves. */
type Ending = "exhausted" | "pruned" | "too-large";

/** The words of a language, shortest first, passing through each state at most `visits` times. */
function* walk(language: Language, alphabet: readonly Letter[], visits: number): Generator<Letter[], Ending> {
  const states = [0];
  const parents = [0];
  const letters = [0];
  const seen = new Map([[0, 1]]);
  let ending: Ending = "exhausted";
  for (let at = 0; at < states.length; at++) {
    if (at * alphabet.length > MOST_MOVES || at > MOST_STATES) return "too-large";
    if (language.accepts(states[at])) {
      const word: Letter[] = [];
      for (let node = at; node > 0; node = parents[node]) word.push(alphabet[letters[node]]);
      yield word.reverse();
    }
    for (let letter = 0; letter < alphabet.length; letter++) {
      const next = tryStep(language, states[at], alphabet[letter][0][0]);
      if (next === undefined) return "too-large";
      if (next === DEAD) continue;
      const count = seen.get(next) ?? 0;
      if (count >= visits) {
        ending = "pruned";
        continue;
      }
      seen.set(next, count + 1);
      states.push(next);
      parents.push(at);
      letters.push(letter);
    }
  }
  return ending;
}

function tryStep(language: Language, state: number, code: number): number | undefined {
  try {
    return language.step(state, code);
  } catch (error) {
    if (error instanceof LanguageTooLarge) return undefined;
    throw error;
  }
}

const spell = (word: readonly Letter[]) => word.map((letter) => String.fromCodePoint(letter[0][0])).join("");

export function shortestString(language: Language): { readonly text: string } | "empty" | "too-large" {
  const first = walk(language, alphabetOf(language.sets), 1).next();
  return first.done ? (first.value === "too-large" ? first.value : "empty") : { text: spell(first.value) };
}

/**
 * Strings of a language, short and natural first; some come more than once. Each word of classes is spelled in up to
 * `spellings` ways, and the search widens until it passes through a state `visits` times.
 */
export function* stringsOf(language: Language, spellings: number, visits: number): Generator<string> {
  const alphabet = alphabetOf(language.sets);
  for (let width = 1; width < visits * 4; width *= 4) {
    const words = walk(language, alphabet, width);
    let next = words.next();
    for (; !next.done; next = words.next()) yield* spellingsOf(next.value, spellings);
    if (next.value !== "pruned") return;
  }
}

/** Counts like an odometer: first through the ASCII characters of each class, then through all of them. */
function* spellingsOf(word: readonly Letter[], most: number): Generator<string> {
  for (const last of [126, Infinity]) {
    const members = new Map([...new Set(word)].map((letter) => [letter, charactersOf(letter, most, last)]));
    const wheels = word.map((letter) => members.get(letter) ?? []).reverse();
    const total = wheels.reduce((product, { length }) => product * length, 1);
    for (let turn = 0; turn < Math.min(total, most); turn++) {
      let rest = turn;
      const chars = wheels.map((wheel) => {
        const char = wheel[rest % wheel.length];
        rest = Math.floor(rest / wheel.length);
        return char;
      });
      yield chars.reverse().join("");
    }
    if (total >= most) return;
  }
}

function charactersOf(letter: Letter, most: number, limit: number): string[] {
  const chars: string[] = [];
  for (const [first, last] of letter) {
    for (let code = first; code <= Math.min(last, limit); code++) {
      if (chars.push(String.fromCodePoint(code)) >= most) return chars;
    }
  }
  return chars;
}
