// Narrows values that are no numbers or dates: to an enumeration if the samples have stopped bringing new ones, or to
// one word if they are codes. Names and free text stay strings.
import { compareText } from "../../support/order.js";
import { sum } from "../collections.js";
import { KIND, kindOfText } from "../profile/lexical-kinds.js";
import type { SeenValues, Tally } from "../profile/profile.js";
import type { LearnedDatatype } from "./datatype.js";
import type { SampleEvidence } from "./evidence.js";
import type { NameMeaning } from "./names.js";
import { MOST_ENUMERATED } from "./value-pools.js";

export function enumerationOf({ kinds, distinct }: SeenValues): LearnedDatatype {
  const enumeration = [...(kinds & KIND.empty ? [""] : []), ...(distinct?.keys() ?? [])].sort(compareText);
  return { base: kinds & KIND.padded ? "token" : "string", enumeration };
}

/** The test of `--enums`: there are at most `most` values, and they were seen twice each on average. */
export function areFewAndRepeated({ distinct }: SeenValues, most: number): boolean {
  if (!distinct || distinct.size === 0 || distinct.size > most) return false;
  return sum(distinct.values(), (tally) => tally.count) >= 2 * distinct.size;
}

/**
 * What an enumeration that nobody asked for needs: how often its values were seen on average, and the accepted chance
 * that a new value turns up in the next use, or in the next document. A name such as `status` is evidence by itself.
 */
const NEEDED = {
  unnamed: { sightings: 10, count: 0.05, documents: 0.025 },
  category: { sightings: 3, count: 0.125, documents: 0.125 },
};
/** The accepted chance of a new keyword in the next document, if no keyword was in only one document. */
const RISK_WITHOUT_TAIL = 0.1;
const WORD = /^[\p{L}\d][\p{L}\d_+-]{0,31}$/u;
const PROPER_NOUN = /^\p{Lu}\p{Ll}+(-\p{Lu}\p{Ll}+)*$/u;

/**
 * Whether the samples have stopped bringing new values. The chance that the next value is new is about the share of
 * sightings whose value was seen only once (Good, "The population frequencies of species and the estimation of
 * population parameters", 1953). One more such sighting is counted, so that a short run without any proves nothing.
 * With "open" 60 times and "closed" 40 times, the chance is 1 in 100.
 */
export function looksComplete(
  { kinds, distinct }: SeenValues,
  meaning: NameMeaning | undefined,
  evidence: SampleEvidence,
): boolean {
  // A single value may be a constant of these samples only. Phrases and proper nouns are data that happens to repeat.
  if (!distinct || distinct.size < 2 || distinct.size > MOST_ENUMERATED || kinds & KIND.empty) return false;
  const values = [...distinct.keys()];
  if (!values.every((value) => WORD.test(value))) return false;
  if (meaning === undefined && values.every((value) => PROPER_NOUN.test(value))) return false;
  const needed = meaning === "category" ? NEEDED.category : NEEDED.unnamed;
  const tallies = [...distinct.values()];
  if (sum(tallies, (tally) => tally.count) < distinct.size * needed.sightings) return false;
  const seenOnce = (unit: keyof Tally): number => tallies.filter((tally) => tally[unit] === 1).length;
  const isSafe = (unit: keyof Tally, risk = needed[unit]): boolean =>
    (seenOnce(unit) + 1) / sum(tallies, (tally) => tally[unit]) <= risk;
  // An open set has a tail of rare values. For keywords without any, fewer documents will do. Codes such as "SHA-1" and
  // "MD5" are no keywords: they come in series.
  const areKeywords = meaning !== "code" && values.every((value) => /^[a-z_-]+$/.test(value));
  if (areKeywords && seenOnce("documents") === 0 && isSafe("documents", RISK_WITHOUT_TAIL)) return true;
  // Uses within one document are independent only if the documents agree on the values.
  const agreed = tallies.every(({ documents }) => documents > evidence.files / 2);
  return isSafe("documents") || (agreed && isSafe("count"));
}

const NAMES = KIND.name | KIND.capitalised | KIND.boolean;
const TOKENS = NAMES | KIND.token | KIND.bit | KIND.integer | KIND.long;
const LETTERED = KIND.name | KIND.capitalised | KIND.token | KIND.word;
/**
 * How often values must have been one word. By the rule of three, what held 60 times fails less than one time in twenty,
 * with 95% confidence. Different values say more than repeated ones, and a value that is marked as a code needs less.
 */
const LEAST_WORDS = { sightings: 60, different: 20, marked: 3 };

/**
 * The type of values that were always one word and never empty, if there were enough of them to rely on that.
 * @param isMarked whether their name, or their standing in an attribute, suggests a code
 */
export function codeType(values: SeenValues, isMarked: boolean, evidence: SampleEvidence): LearnedDatatype | undefined {
  const counts = countsByKind(values);
  const kinds = [...counts.keys()].reduce((all, kind) => all | kind, values.kinds & KIND.empty);
  if (kinds & (KIND.text | KIND.empty) || (kinds & LETTERED) === 0) return undefined;
  const total = sum(counts.values(), Number);
  const { distinct } = values;
  // A value that recurs within one of several documents is one piece of evidence.
  const sightings = distinct && evidence.files > 1 ? sum(distinct.values(), ({ documents }) => documents) : total;
  // In a large vocabulary, a marked value that has only turned up once or twice is taken to be like the others.
  const isSure = isMarked
    ? total >= LEAST_WORDS.marked || evidence.isCorpus || evidence.isVaried
    : sightings >= LEAST_WORDS.sightings || (distinct?.size ?? total) >= LEAST_WORDS.different;
  if (!isSure) return undefined;
  // After Oslo and Lima comes New York.
  if ((counts.get(KIND.capitalised) ?? 0) > total / 2) return undefined;
  // libxml2 does not always trim a value before it checks these types.
  if (values.kinds & KIND.padded || kinds & ~TOKENS) return { base: "token", shape: "word" };
  return { base: kinds & ~NAMES ? "NMTOKEN" : "NCName" };
}

/** A profile of version 1 has no counts by kind, but it may have the values themselves. */
function countsByKind({ byKind, distinct }: SeenValues): Map<number, number> {
  if (byKind) return new Map([...byKind].map(([kind, { count }]) => [kind, count]));
  const counts = new Map<number, number>();
  for (const [value, { count }] of distinct ?? []) {
    const kind = kindOfText(value);
    counts.set(kind, (counts.get(kind) ?? 0) + count);
  }
  return counts;
}
