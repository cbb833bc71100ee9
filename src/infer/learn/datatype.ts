import type { BuiltinName } from "../../datatypes/simple-type.js";
import { compareText } from "../../support/order.js";
import { KIND } from "../profile/lexical-kinds.js";
import type { Tally, Values } from "../profile/profile.js";
import type { Evidence } from "./evidence.js";
import { sum } from "./graph.js";
import { MOST_ENUMERATED } from "./value-pools.js";

export interface Datatype {
  readonly base: BuiltinName;
  /** "padded" is for the types around whose values libxml2 takes white space only once they have a pattern. */
  readonly variant?: "orEmpty" | "padded";
  readonly enumeration?: readonly string[];
}

export interface DatatypeOptions {
  readonly datatypes: boolean;
  /** Absent where the user did not choose. */
  readonly enums: number | undefined;
}

export const STRING: Datatype = { base: "string" };

const INTEGERS = KIND.bit | KIND.integer;
const NUMBERS = INTEGERS | KIND.decimal | KIND.exponent;

/** The first that takes every kind seen wins, provided that a kind in `needs` is among them. */
const DATATYPES: readonly { base: BuiltinName; takes: number; needs?: number; strict?: number }[] = [
  { base: "integer", takes: INTEGERS | KIND.long },
  { base: "boolean", takes: KIND.bit | KIND.boolean },
  { base: "decimal", takes: INTEGERS | KIND.long | KIND.decimal },
  { base: "double", takes: NUMBERS | KIND.nonFinite, needs: NUMBERS, strict: KIND.nonFinite },
  { base: "date", takes: KIND.date, strict: KIND.date },
  { base: "time", takes: KIND.time, strict: KIND.time },
  { base: "dateTime", takes: KIND.dateTime, strict: KIND.dateTime },
  { base: "duration", takes: KIND.duration, strict: KIND.duration },
  { base: "anyURI", takes: KIND.uri },
];

/** Undefined where no value but the empty one was seen. */
export function baseOf(kinds: number): BuiltinName | undefined {
  const seen = kinds & ~(KIND.empty | KIND.padded);
  if (seen === 0) return undefined;
  return DATATYPES.find(({ takes, needs = takes }) => (seen & ~takes) === 0 && seen & needs)?.base ?? "string";
}

export function learnDatatype(
  values: Values,
  options: DatatypeOptions,
  evidence: Evidence,
  attribute?: string,
): Datatype {
  const { kinds } = values;
  const base = (options.datatypes && baseOf(kinds)) || "string";
  if (base === "string") {
    if (options.enums !== undefined) return enumerationOf(values, repeats(values, options.enums));
    if (!options.datatypes) return STRING;
    const pooled = attribute === undefined ? values : evidence.pooled(attribute, values);
    return enumerationOf(pooled, isClosed(pooled, evidence));
  }
  if (kinds & KIND.empty && base !== "anyURI") return { base, variant: "orEmpty" };
  const strict = DATATYPES.find((datatype) => datatype.base === base)?.strict ?? 0;
  return kinds & KIND.padded && kinds & strict ? { base, variant: "padded" } : { base };
}

function enumerationOf({ kinds, distinct }: Values, wanted: boolean): Datatype {
  if (!wanted || !distinct) return STRING;
  const enumeration = [...(kinds & KIND.empty ? [""] : []), ...distinct.keys()].sort(compareText);
  return { base: kinds & KIND.padded ? "token" : "string", enumeration };
}

/** Whether there are at most `most` values, each seen twice on average. */
function repeats({ distinct }: Values, most: number): boolean {
  if (!distinct || distinct.size === 0 || distinct.size > most) return false;
  return sum(distinct.values(), (tally) => tally.count) >= 2 * distinct.size;
}

/** Of the average value. */
const LEAST_SIGHTINGS = 10;
/** The chance of a new value, in the next use and in the next document. */
const ACCEPTED_RISK = { count: 0.05, documents: 0.025 };
const WORD = /^[\p{L}\d][\p{L}\d_+-]{0,31}$/u;

/**
 * Whether the samples have stopped bringing new values. By Good and Turing, the chance that the next value is new is
 * about the share of those seen once; one more is counted, so that a short run without any proves nothing.
 */
function isClosed({ kinds, distinct }: Values, evidence: Evidence): boolean {
  // One value is a constant of these samples, and phrases are data that happens to repeat.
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

/** The attributes of the xml namespace have their standard types, as far as the samples keep to them. */
export function xmlAttributeDatatype(local: string, { kinds, distinct }: Values): Datatype {
  const all = (form: RegExp): boolean =>
    distinct !== undefined && [...distinct.keys()].every((value) => form.test(value));
  if (local === "lang" && all(/^[a-zA-Z]{1,8}(-[a-zA-Z\d]{1,8})*$/)) return { base: "language", variant: "orEmpty" };
  if (local === "space" && !(kinds & KIND.empty) && all(/^(default|preserve)$/)) {
    return { base: "token", enumeration: ["default", "preserve"] };
  }
  return STRING;
}
