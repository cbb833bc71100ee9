// Draws a random text that matches a pattern: `[A-Z]{2}-\d{4}` gives "KT-4081".
//
// The search in datatypes/compare finds the first strings of a type, such as "AA-1111", and can prove that there is
// none. This walk over the pattern's tree looks more natural and costs far less, but knows nothing of other facets.
import { type CharSet, contains } from "../../datatypes/pattern/char-set.js";
import type { PatternNode } from "../../datatypes/pattern/parse.js";
import { memoized } from "../../support/memo.js";
import type { Random } from "../../support/random.js";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGITS = "0123456789";
const SIGNS = "-._:/+ ,;=@#%*!?$&'()<>[]^`{|}~\"\\";

/** Nested counts multiply, so the walk gives up after this many nodes. */
const MOST_STEPS = 20_000;

/** The ASCII characters of a set that read best. All validators agree on the categories of those. */
const charactersOf = memoized((set: CharSet): readonly string[] => {
  const among = (characters: string): string[] => [...characters].filter((each) => contains(set, each.charCodeAt(0)));
  const [lower, upper, digits] = [LOWER, UPPER, DIGITS].map(among);
  if (lower.length === LOWER.length) return lower;
  const plain = [...(lower.length >= upper.length ? lower : upper), ...digits];
  return plain.length > 0 ? plain : among(SIGNS).slice(0, 1);
});

/**
 * Undefined if the walk meets a set without ASCII characters, or takes too long.
 * @param stretch how many rounds a repeated character gets beyond its least, where it may have that many
 */
export function textMatching(tree: PatternNode, random: Random, stretch: number): string | undefined {
  let text = "";
  const pending = [tree];
  for (let steps = 0, node = pending.pop(); node; node = pending.pop()) {
    if (++steps > MOST_STEPS) return undefined;
    if (node.kind === "set") {
      const characters = charactersOf(node.set);
      if (characters.length === 0) return undefined;
      text += random.pick(characters);
    } else if (node.kind === "repeat") {
      const rounds = Math.min(node.max, MOST_STEPS, node.min + extraRounds(node.item, random, stretch));
      for (let round = 0; round < rounds; round++) pending.push(node.item);
    } else if (node.kind === "choice") pending.push(random.pick(node.items));
    else for (const item of node.items.toReversed()) pending.push(item);
  }
  return text;
}

/** Letters and digits come in runs. A sign, or a whole group, comes once more at most. */
function extraRounds(item: PatternNode, random: Random, stretch: number): number {
  if (item.kind !== "set") return random.below(stretch > 4 ? stretch : 2);
  const { length } = charactersOf(item.set);
  return length > 1 ? stretch : Math.min(length, random.below(2));
}
