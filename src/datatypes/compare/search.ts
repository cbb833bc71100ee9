// Finds strings in a language, by a breadth-first search of its automaton. The search works on classes of characters,
// so it finds "words" such as letter-letter-digit. Each word is then spelled with real characters: aa1, aa2.
import { type CharacterClass, characterClassesOf } from "./alphabet.js";
import { DEAD, type Language, LanguageTooLarge } from "./language.js";

/** The moves that one search may try, which is about a second's work. */
const MOST_MOVES = 1_500_000;
/** With few classes nearly every move makes a new state, and a state costs far more time and memory than a move. */
const MOST_STATES = 100_000;

/** The search saw every word, or it skipped words that pass through a state too often, or it ran out of budget. */
type SearchEnding = "exhausted" | "pruned" | "too-large";

/** The words of a language, shortest first. At most `visits` different beginnings may lead to any one state. */
function* walk(
  language: Language,
  alphabet: readonly CharacterClass[],
  visits: number,
): Generator<CharacterClass[], SearchEnding> {
  const states = [0];
  const parents = [0];
  const letters = [0];
  const seen = new Map([[0, 1]]);
  let ending: SearchEnding = "exhausted";
  for (let at = 0; at < states.length; at++) {
    if (at * alphabet.length > MOST_MOVES || at > MOST_STATES) return "too-large";
    if (language.accepts(states[at])) {
      const word: CharacterClass[] = [];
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

/** Returns undefined if the automaton has outgrown its budget. */
function tryStep(language: Language, state: number, code: number): number | undefined {
  try {
    return language.step(state, code);
  } catch (error) {
    if (error instanceof LanguageTooLarge) return undefined;
    throw error;
  }
}

const spell = (word: readonly CharacterClass[]) => word.map((letter) => String.fromCodePoint(letter[0][0])).join("");

/** The shortest string of a language. "empty" is a proof that it has none, and "too-large" proves nothing. */
export function shortestString(language: Language): { readonly text: string } | "empty" | "too-large" {
  const first = walk(language, characterClassesOf(language.sets), 1).next();
  return first.done ? (first.value === "too-large" ? first.value : "empty") : { text: spell(first.value) };
}

/**
 * Strings of a language, short and natural ones first. Some come more than once. Each word is spelled in up to
 * `spellings` ways. The search is repeated, ever wider, until it allows at least `visits` visits to a state.
 */
export function* stringsOf(language: Language, spellings: number, visits: number): Generator<string> {
  const alphabet = characterClassesOf(language.sets);
  for (let width = 1; width < visits * 4; width *= 4) {
    const words = walk(language, alphabet, width);
    let next = words.next();
    for (; !next.done; next = words.next()) yield* spellingsOf(next.value, spellings);
    if (next.value !== "pruned") return;
  }
}

/** Spells a word in turn like an odometer: first with the ASCII characters of each class, and then with all of them. */
function* spellingsOf(word: readonly CharacterClass[], most: number): Generator<string> {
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

/** The first `most` characters of a class, up to the code point `limit`. */
function charactersOf(letter: CharacterClass, most: number, limit: number): string[] {
  const chars: string[] = [];
  for (const [first, last] of letter) {
    for (let code = first; code <= Math.min(last, limit); code++) {
      if (chars.push(String.fromCodePoint(code)) >= most) return chars;
    }
  }
  return chars;
}
