import type { BuiltinName } from "../../datatypes/simple-type.js";
import { compareText } from "../../support/order.js";
import { KIND } from "../profile/lexical-kinds.js";
import type { Values } from "../profile/profile.js";
import { type Evidence, K } from "./evidence.js";
import { sum } from "./graph.js";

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

export function learnDatatype(values: Values, options: DatatypeOptions, evidence: Evidence): Datatype {
  const { kinds } = values;
  const base = (options.datatypes && baseOf(kinds)) || "string";
  if (base === "string") {
    const enumeration = closedSet(values, options.enums ?? (options.datatypes ? undefined : 0), evidence);
    return enumeration ? { base: kinds & KIND.padded ? "token" : "string", enumeration } : STRING;
  }
  if (kinds & KIND.empty && base !== "anyURI") return { base, variant: "orEmpty" };
  const strict = DATATYPES.find((datatype) => datatype.base === base)?.strict ?? 0;
  return kinds & KIND.padded && kinds & strict ? { base, variant: "padded" } : { base };
}

const DEFAULT_ENUMS = K("EN", 10);
/** Sightings of the average value, without and with a request for enumerations. */
const SIGHTINGS = { unasked: K("ES", 10), asked: 2 };
const WORD = /^[\p{L}\d][\p{L}\d_+-]{0,31}$/u;

/**
 * The values, if the samples have stopped bringing new ones. By Good and Turing, the chance that the next value is
 * new is about the share of those seen once.
 */
function closedSet({ kinds, distinct }: Values, most: number | undefined, evidence: Evidence): string[] | undefined {
  if (!distinct || distinct.size === 0 || distinct.size > (most ?? DEFAULT_ENUMS)) return undefined;
  const tallies = [...distinct.values()];
  const count = sum(tallies, (tally) => tally.count);
  if (count < distinct.size * SIGHTINGS[most === undefined ? "unasked" : "asked"]) return undefined;
  if (most === undefined) {
    // One value is a constant of these samples, and phrases are data that happens to repeat.
    if (
      distinct.size < K("EMIN", 2) ||
      kinds & KIND.empty ||
      ![...distinct.keys()].every((value) => WORD.test(value))
    ) {
      return undefined;
    }
    const unit = evidence.isCorpus ? "documents" : "count";
    if (tallies.some((tally) => tally[unit] < K("EONE", 2))) return undefined;
    if (sum(tallies, (tally) => tally[unit]) < distinct.size * K("ED", 4)) return undefined;
  }
  return [...(kinds & KIND.empty ? [""] : []), ...distinct.keys()].sort(compareText);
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
