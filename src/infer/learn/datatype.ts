// Learns the datatype of an attribute or of an element's text, from the kinds of its values and from its name.
import { type BuiltinName, builtin, isValid } from "../../datatypes/index.js";
import { UsageError } from "../../support/errors.js";
import { takesPadding } from "../collect/xsi-attributes.js";
import { KIND, NUMBER_KINDS } from "../profile/lexical-kinds.js";
import type { SeenValues } from "../profile/profile.js";
import type { Directions } from "../steer/steering.js";
import type { SampleEvidence } from "./evidence.js";
import { isStringByName, meaningOf } from "./names.js";
import { areFewAndRepeated, codeType, enumerationOf, looksComplete } from "./strings.js";

export interface LearnedDatatype {
  readonly base: BuiltinName;
  /**
   * "orEmpty" also allows the empty value. "padded" is for a value with white space around it: libxml2 refuses that for
   * dates and some other types, unless the type has a pattern.
   */
  readonly variant?: "orEmpty" | "padded";
  /** A pattern: a URI with a scheme, or one word. */
  readonly shape?: "uri" | "word";
  readonly enumeration?: readonly string[];
}

export interface DatatypeOptions {
  readonly datatypes: boolean;
  /** The `--enums` option. Undefined if the user did not give it. */
  readonly enums: number | undefined;
}

/** The element or attribute that holds some values. */
interface ValueHolder {
  readonly name: string;
  readonly isAttribute: boolean;
  readonly directions: Directions;
}

export const STRING: LearnedDatatype = { base: "string" };

const INTEGERS = KIND.bit | KIND.integer;
const NUMBERS = INTEGERS | KIND.decimal | KIND.exponent;

/**
 * The first datatype that accepts every kind seen is chosen, provided that one of the kinds in `needs` was seen.
 * `refusesPadding` has the kinds around which libxml2 refuses white space.
 */
export const DATATYPES: readonly {
  base: BuiltinName;
  noun: string;
  accepts: number;
  needs?: number;
  refusesPadding?: number;
}[] = [
  { base: "integer", noun: "an integer", accepts: INTEGERS | KIND.long },
  { base: "boolean", noun: "a boolean", accepts: KIND.bit | KIND.boolean },
  { base: "decimal", noun: "a decimal", accepts: INTEGERS | KIND.long | KIND.decimal },
  {
    base: "double",
    noun: "a number",
    accepts: NUMBERS | KIND.nonFinite,
    needs: NUMBERS,
    refusesPadding: KIND.nonFinite,
  },
  { base: "date", noun: "a date", accepts: KIND.date, refusesPadding: KIND.date },
  { base: "time", noun: "a time", accepts: KIND.time, refusesPadding: KIND.time },
  { base: "dateTime", noun: "a date with a time", accepts: KIND.dateTime, refusesPadding: KIND.dateTime },
  { base: "duration", noun: "a duration", accepts: KIND.duration, refusesPadding: KIND.duration },
  { base: "anyURI", noun: "a URL", accepts: KIND.uri | KIND.url },
];

/** The built-in type for a set of kinds. Undefined if no value but the empty one was seen. */
export function builtinForKinds(kinds: number): BuiltinName | undefined {
  const seen = kinds & ~(KIND.empty | KIND.padded);
  if (seen === 0) return undefined;
  return DATATYPES.find(({ accepts, needs = accepts }) => (seen & ~accepts) === 0 && seen & needs)?.base ?? "string";
}

export function learnDatatype(
  values: SeenValues,
  holder: ValueHolder,
  options: DatatypeOptions,
  evidence: SampleEvidence,
): LearnedDatatype {
  const { kinds } = values;
  if (holder.directions.type || holder.directions.enum) return directedDatatype(values, holder.directions);
  const meaning = meaningOf(holder.name);
  const isLabel = isStringByName(meaning) && (kinds & NUMBER_KINDS) !== 0;
  const seen = (options.datatypes && !isLabel && builtinForKinds(kinds)) || "string";
  if (seen === "string") return learnString(values, holder, options, evidence);
  const mayHaveFraction = () => meaning === "amount" || (!meaning && evidence.hasFractionalNamesake(holder.name));
  const base = seen === "integer" && mayHaveFraction() ? "decimal" : seen;
  const variant = kinds & KIND.empty ? "orEmpty" : undefined;
  // xs:anyURI alone takes nearly any text.
  if (base === "anyURI") return { base: kinds & KIND.url ? "token" : base, shape: "uri", variant };
  if (variant) return { base, variant };
  const refusesPadding = DATATYPES.find((datatype) => datatype.base === base)?.refusesPadding ?? 0;
  return kinds & KIND.padded && kinds & refusesPadding ? { base, variant: "padded" } : { base };
}

function learnString(
  values: SeenValues,
  { name, isAttribute }: ValueHolder,
  { enums, datatypes }: DatatypeOptions,
  evidence: SampleEvidence,
): LearnedDatatype {
  if (enums !== undefined && areFewAndRepeated(values, enums)) return enumerationOf(values);
  const meaning = meaningOf(name);
  if (!datatypes || meaning === "text" || meaning === "label") return STRING;
  const pooled = isAttribute ? evidence.pooled(name, values) : values;
  if (enums === undefined && meaning !== "serial" && looksComplete(pooled, meaning, evidence))
    return enumerationOf(pooled);
  return codeType(values, isAttribute || (meaning !== undefined && meaning !== "amount"), evidence) ?? STRING;
}

/** The datatype that `--type` or `--enum` asks for. */
function directedDatatype(values: SeenValues, { type, enum: enumerate }: Directions): LearnedDatatype {
  if (!enumerate && type) {
    return values.kinds & KIND.padded && !takesPadding(type) ? { base: type, variant: "padded" } : { base: type };
  }
  if (!values.distinct) throw new UsageError("--enum: the elements that share this type have too many values together");
  const listed = enumerationOf(values);
  // xs:boolean takes no enumeration.
  if (type === "boolean") return { base: type };
  const isWhole = builtinForKinds(values.kinds) === "integer" && (values.kinds & KIND.empty) === 0;
  return { ...listed, base: type ?? (isWhole ? "integer" : listed.base) };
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
