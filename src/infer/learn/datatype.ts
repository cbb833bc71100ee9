// Learns the datatype of an attribute or of an element's text, from the kinds of its values and their counts. Strings
// become an enumeration if the samples have stopped bringing new ones.
import { type BuiltinName, builtin, isValid } from "../../datatypes/index.js";
import { compareText } from "../../support/order.js";
import { sum } from "../collections.js";
import { KIND } from "../profile/lexical-kinds.js";
import type { SeenValues, Tally } from "../profile/profile.js";
import type { SampleEvidence } from "./evidence.js";
import { MOST_ENUMERATED } from "./value-pools.js";

export interface LearnedDatatype {
  readonly base: BuiltinName;
  /**
   * "orEmpty" also allows the empty value. "padded" is for a value with white space around it: libxml2 refuses that for
   * dates and some other types, unless the type has a pattern.
   */
  readonly variant?: "orEmpty" | "padded";
  readonly enumeration?: readonly string[];
}

export interface DatatypeOptions {
  readonly datatypes: boolean;
  /** The `--enums` option. Undefined if the user did not give it. */
  readonly enums: number | undefined;
}

export const STRING: LearnedDatatype = { base: "string" };

const INTEGERS = KIND.bit | KIND.integer;
const NUMBERS = INTEGERS | KIND.decimal | KIND.exponent;

/**
 * The first datatype that accepts every kind seen is chosen, provided that one of the kinds in `needs` was seen.
 * `refusesPadding` has the kinds around which libxml2 refuses white space.
 */
const DATATYPES: readonly { base: BuiltinName; accepts: number; needs?: number; refusesPadding?: number }[] = [
  { base: "integer", accepts: INTEGERS | KIND.long },
  { base: "boolean", accepts: KIND.bit | KIND.boolean },
  { base: "decimal", accepts: INTEGERS | KIND.long | KIND.decimal },
  { base: "double", accepts: NUMBERS | KIND.nonFinite, needs: NUMBERS, refusesPadding: KIND.nonFinite },
  { base: "date", accepts: KIND.date, refusesPadding: KIND.date },
  { base: "time", accepts: KIND.time, refusesPadding: KIND.time },
  { base: "dateTime", accepts: KIND.dateTime, refusesPadding: KIND.dateTime },
  { base: "duration", accepts: KIND.duration, refusesPadding: KIND.duration },
  { base: "anyURI", accepts: KIND.uri },
];

/** The built-in type for a set of kinds. Undefined if no value but the empty one was seen. */
export function builtinForKinds(kinds: number): BuiltinName | undefined {
  const seen = kinds & ~(KIND.empty | KIND.padded);
  if (seen === 0) return undefined;
  return DATATYPES.find(({ accepts, needs = accepts }) => (seen & ~accepts) === 0 && seen & needs)?.base ?? "string";
}

/** The datatype for some values. `attribute` is given for an unqualified attribute, whose values may be pooled. */
export function learnDatatype(
  values: SeenValues,
  options: DatatypeOptions,
  evidence: SampleEvidence,
  attribute?: string,
): LearnedDatatype {
  const { kinds } = values;
  const base = (options.datatypes && builtinForKinds(kinds)) || "string";
  if (base === "string") {
    if (options.enums !== undefined) return enumerationOf(values, areFewAndRepeated(values, options.enums));
    if (!options.datatypes) return STRING;
    const pooled = attribute === undefined ? values : evidence.pooled(attribute, values);
    return enumerationOf(pooled, looksComplete(pooled, evidence));
  }
  if (kinds & KIND.empty && base !== "anyURI") return { base, variant: "orEmpty" };
  const refusesPadding = DATATYPES.find((datatype) => datatype.base === base)?.refusesPadding ?? 0;
  return kinds & KIND.padded && kinds & refusesPadding ? { base, variant: "padded" } : { base };
}

function enumerationOf({ kinds, distinct }: SeenValues, wanted: boolean): LearnedDatatype {
  if (!wanted || !distinct) return STRING;
  const enumeration = [...(kinds & KIND.empty ? [""] : []), ...distinct.keys()].sort(compareText);
  return { base: kinds & KIND.padded ? "token" : "string", enumeration };
}

/** The test of `--enums`: there are at most `most` values, and they were seen twice each on average. */
function areFewAndRepeated({ distinct }: SeenValues, most: number): boolean {
  if (!distinct || distinct.size === 0 || distinct.size > most) return false;
  return sum(distinct.values(), (tally) => tally.count) >= 2 * distinct.size;
}

/** An enumeration that nobody asked for needs its values to be seen this often, on average. */
const LEAST_SIGHTINGS = 10;
/** The accepted chance that a new value turns up in the next use, and in the next document. */
const ACCEPTED_RISK = { count: 0.05, documents: 0.025 };
const WORD = /^[\p{L}\d][\p{L}\d_+-]{0,31}$/u;

/**
 * Whether the samples have stopped bringing new values. The chance that the next value is new is about the share of
 * sightings whose value was seen only once (Good, "The population frequencies of species and the estimation of
 * population parameters", 1953). One more such sighting is counted, so that a short run without any proves nothing.
 * With "open" 60 times and "closed" 40 times, the chance is 1 in 100.
 */
function looksComplete({ kinds, distinct }: SeenValues, evidence: SampleEvidence): boolean {
  // A single value may be a constant of these samples only. Phrases are data that happens to repeat.
  if (!distinct || distinct.size < 2 || distinct.size > MOST_ENUMERATED || kinds & KIND.empty) return false;
  if (![...distinct.keys()].every((value) => WORD.test(value))) return false;
  if (sum(distinct.values(), (tally) => tally.count) < distinct.size * LEAST_SIGHTINGS) return false;
  const tallies = [...distinct.values()];
  const seenOnce = (unit: keyof Tally): number => tallies.filter((tally) => tally[unit] === 1).length;
  const isSafe = (unit: keyof Tally): boolean =>
    (seenOnce(unit) + 1) / sum(tallies, (tally) => tally[unit]) <= ACCEPTED_RISK[unit];
  // Uses within one document are independent only if the documents agree on the values.
  const agreed = evidence.documents === 1 || tallies.every(({ documents }) => documents > evidence.documents / 2);
  return isSafe("documents") || (agreed && isSafe("count"));
}

/** The standard types of xml:lang and xml:space, if the samples keep to them. Anything else is a string. */
export function xmlAttributeDatatype(local: string, { kinds, distinct }: SeenValues): LearnedDatatype {
  const all = (test: (value: string) => boolean): boolean => distinct !== undefined && [...distinct.keys()].every(test);
  if (local === "lang" && all((value) => isValid(builtin("language"), value)))
    return { base: "language", variant: "orEmpty" };
  if (local === "space" && !(kinds & KIND.empty) && all((value) => value === "default" || value === "preserve")) {
    return { base: "token", enumeration: ["default", "preserve"] };
  }
  return STRING;
}
