// Finds the likely word behind a misspelled one, for "did you mean" hints.

/** A hint that names the candidate nearest to a misspelled word, if any is close. `spell` gives its form in the hint. */
export function didYouMean(
  word: string,
  candidates: Iterable<string>,
  spell = (name: string) => name,
): string | undefined {
  const meant = nearest(word, candidates);
  return meant && `did you mean ${spell(meant)}?`;
}

/** The candidate that `word` is most likely a slip for, if any is close. The earlier one wins a tie. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.floor((typed.length + 1) / 3)) + 1;
  let abbreviated: string | undefined;
  for (const candidate of candidates) {
    if (candidate === word) continue;
    const lower = candidate.toLowerCase();
    if (abbreviated === undefined && abbreviates(typed, lower)) abbreviated = candidate;
    if (Math.abs(lower.length - typed.length) >= bound) continue;
    const distance = editDistance(typed, lower, bound);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best ?? abbreviated;
}

/** Whether `short` is `long` with some letters left out, as "qty" is for "quantity". */
function abbreviates(short: string, long: string): boolean {
  if (short.length < 3 || short[0] !== long[0] || long.length > short.length * 3) return false;
  let matched = 0;
  for (let i = 0; i < long.length; i++) if (long[i] === short[matched]) matched++;
  return matched === short.length;
}

/** Levenshtein distance, with a swap of two neighbours as one edit. From `bound` up, it is not exact. */
export function editDistance(a: string, b: string, bound = Infinity): number {
  if (bound < Infinity && unmatchedLetters(a, b) >= bound) return bound;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

const tally = new Int32Array(64);

/** Counts the letters of one word that the other lacks: a lower bound on the edit distance that is quick to find. */
function unmatchedLetters(a: string, b: string): number {
  tally.fill(0);
  for (let i = 0; i < a.length; i++) tally[a.charCodeAt(i) & 63]++;
  let matched = 0;
  for (let i = 0; i < b.length; i++) if (tally[b.charCodeAt(i) & 63]-- > 0) matched++;
  return Math.max(a.length, b.length) - matched;
}
