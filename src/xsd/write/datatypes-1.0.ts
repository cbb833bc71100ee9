// How XSD 1.0 says what the new datatypes and the facet explicitTimezone of XSD 1.1 do. RELAX NG uses this too, since
// its datatypes are those of XSD 1.0.
import type { BuiltinName, SimpleType } from "../../datatypes/index.js";

/** The patterns for the values of explicitTimezone. Without a time zone, any colons are those of a time of day. */
export const TIMEZONE_PATTERNS: Readonly<Record<string, string | undefined>> = {
  required: String.raw`.*(Z|[+\-]\d\d:\d\d)`,
  prohibited: String.raw`[^Z:]*(:\d\d:[\d.]+)?`,
};

/** Each new built-in type as an old one, with the pattern that makes it exact (XSD 1.1 Part 2 §3.4.26 to §3.4.28). */
export const NEAREST_IN_10: ReadonlyMap<string, { readonly base: BuiltinName; readonly pattern?: string }> = new Map([
  ["anyAtomicType", { base: "anySimpleType" }],
  ["dateTimeStamp", { base: "dateTime", pattern: TIMEZONE_PATTERNS.required }],
  ["yearMonthDuration", { base: "duration", pattern: "[^DT]*" }],
  ["dayTimeDuration", { base: "duration", pattern: "[^YM]*(T.*)?" }],
  // No value is valid, and no character is both a digit and not one.
  ["error", { base: "string", pattern: String.raw`[\d-[\d]]` }],
]);

/** XSD 1.1 also spells the infinity of xs:float and xs:double with a plus sign. */
export function spelledFor10(literal: string, { primitive }: SimpleType): string {
  return primitive === "float" || primitive === "double" ? literal.replace("+INF", "INF") : literal;
}
