// Finds the names that are typos for a sibling's, as one <adress> is among a hundred <address>.
import { editDistance } from "../../support/suggest.js";
import { commonestFirst } from "../collections.js";
import { MOST_FEATURES } from "./differences.js";
import { localOf } from "./names.js";

/** A likeness of names is evidence by itself, so a misspelling need not be as rare as other outliers. */
export const MOST_MISSPELLED = 0.1;

/** Each rare name among `members` that is probably a misspelling, with the common name that was meant. */
export function misspellingsAmong(
  members: ReadonlyMap<string, { count: number }>,
  most = MOST_MISSPELLED,
): [rare: string, meant: string][] {
  if (members.size > MOST_FEATURES) return [];
  const ranked = commonestFirst(members);
  return ranked.flatMap(([rare, { count }]): [string, string][] => {
    const meant = ranked.find(
      ([name, common]) => count > 0 && count <= most * (common.count + count) && isTypoFor(rare, name),
    );
    return meant ? [[rare, meant[0]]] : [];
  });
}

/** Whether two names differ in case, or by one typing mistake. Short names and numbered ones differ so on purpose. */
function isTypoFor(rare: string, common: string): boolean {
  const [a, b] = [localOf(rare), localOf(common)];
  if (a === b || Math.abs(a.length - b.length) > 1 || a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  const distance = editDistance(a.toLowerCase(), b.toLowerCase(), 2);
  if (distance !== 1) return distance === 0;
  // One other letter makes `line` of `link`, and `default-x` of `default-y`.
  const isReplaced = a.length === b.length && [...a].sort().join() !== [...b].sort().join();
  return isReplaced ? b.length >= 5 && a[0] === b[0] && a.at(-1) === b.at(-1) : b.length >= 4;
}
