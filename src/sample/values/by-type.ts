// Values that a person would write for each built-in type. They keep away from the edges, where validators disagree:
// there are no years BC, no long runs of digits, no NaN and no white space around a value.
import { stepsFrom } from "../../datatypes/compare/ordered-values.js";
import { boundsOf } from "../../datatypes/facets.js";
import { type BuiltinName, lengthRange, type SimpleType } from "../../datatypes/index.js";
import { oneOf, type Proposals, type ValueName, webAddress } from "./by-name.js";

const DAYS = "03-15|04-02|05-21|06-10|07-28|09-05|10-17|11-30";
const TIMES = "09:30:00|14:00:00|11:15:00|16:45:00|08:05:00";
const NUMBERS = "1|2|3|5|8|10|12|25|42|100";
const FRACTIONS = "1.5|2.25|12.5|0.75|40.2|3.14|99.9";

/** The last day of something comes a year after the others, so that a period never ends before it starts. */
const ENDING = /\b(end|due|until|to|expir\w+|last|latest|max|stop|finish)\b/;

const each = (list: string, spell: (item: string, index: number) => string): string =>
  list.split("|").map(spell).join("|");

function dateTimes(year: number): Proposals {
  const times = TIMES.split("|");
  const local = each(DAYS, (day, index) => `${year}-${day}T${times[index % times.length]}`);
  return oneOf(...["Z", "", "+01:00", ".000Z"].map((ending) => each(local, (text) => text + ending)));
}

const dates = (year: number): Proposals => oneOf(...["", "Z"].map((zone) => each(DAYS, (d) => `${year}-${d}${zone}`)));

const BY_BUILTIN: Partial<Record<BuiltinName, Proposals>> = {
  boolean: oneOf("true|false", "1|0"),
  decimal: oneOf(FRACTIONS, NUMBERS, "0|-1|-2.5"),
  float: oneOf(FRACTIONS, NUMBERS, "0|-1|-2.5"),
  double: oneOf(FRACTIONS, NUMBERS, "0|-1|-2.5"),
  duration: oneOf("P1D|PT2H30M|P1Y6M|PT45S"),
  dateTime: dateTimes(2024),
  date: dates(2024),
  time: oneOf(TIMES, "09:30:00Z"),
  gYearMonth: oneOf("2024-03|2024-07|2024-11"),
  gYear: oneOf("2024|2023|2022"),
  gMonthDay: oneOf(each(DAYS, (day) => `--${day}`)),
  gDay: oneOf("---15|---02|---21"),
  gMonth: oneOf("--03|--07|--11"),
  language: oneOf("en|de|fr", "en-US|de-DE|fr-FR"),
};

const AT_THE_END: Partial<Record<BuiltinName, Proposals>> = {
  dateTime: dateTimes(2025),
  date: dates(2025),
  time: oneOf("17:30:00|18:00:00"),
};

const WHOLE_NUMBERS = oneOf(NUMBERS, "0|-1|-5");

/** The string types whose values may have spaces. */
const PROSE: ReadonlySet<BuiltinName> = new Set(["anySimpleType", "string", "normalizedString", "token"]);

/** Proposals for the value number `index` of an atomic type. */
export function proposalsForType(
  type: SimpleType,
  { words, isIdentifier }: ValueName,
  index: number,
): readonly string[] {
  const { builtin, primitive = "string", facets } = type;
  if (primitive === "decimal" && facets.fractionDigits?.value === 0) return WHOLE_NUMBERS(index);
  const zoned = primitive === "time" ? timesInZoneOfBounds(type) : [];
  if (zoned.length > 0) return zoned;
  const ending = ENDING.test(words.join(" ")) ? AT_THE_END[primitive] : undefined;
  const listed = ending ?? BY_BUILTIN[builtin] ?? BY_BUILTIN[primitive];
  if (listed) return listed(index);
  const name = `${words.join("-")}-${index + 1}`;
  if (primitive === "anyURI") return [webAddress(index, encodeURIComponent(name)), `urn:example:${index + 1}`];
  if (primitive === "hexBinary" || primitive === "base64Binary") return [binary(type, index)];
  // A pattern may demand a prefix, and this one needs no declaration.
  if (primitive === "QName") return [name, `xml:${name}`];
  if (!PROSE.has(builtin) || isIdentifier) return [name, fitted(type, name)];
  const prose = `Sample ${words.join(" ")}${index > 0 ? ` ${index + 1}` : ""}`;
  return [prose, name, fitted(type, prose)];
}

/** Values a few steps inside each bound, for a type that refuses the usual ones. */
export function proposalsNearBounds({ facets }: SimpleType, index: number): string[] {
  return boundsOf(facets).flatMap(({ value, side }) =>
    [(index % 20) + 1, 1].flatMap((steps) => stepsFrom(value, side * steps)),
  );
}

/** libxml2 compares two times wrongly unless they have the same zone, so these are bounds with another hour. */
function timesInZoneOfBounds({ facets }: SimpleType): string[] {
  return boundsOf(facets).flatMap(({ value, side }) => {
    if (value.kind !== "moment" || !value.value.zoned) return [];
    const hour = String(Number(value.text.slice(0, 2)) + side).padStart(2, "0");
    return [hour + value.text.slice(2), value.text];
  });
}

/** Longer values are left to the search that every type falls back on. */
const LONGEST = 10_000;

/** The text, cut or repeated to a length that the type allows. */
function fitted({ facets }: SimpleType, text: string): string {
  const [min, max] = lengthRange(facets);
  const characters = [...text.padEnd(Math.min(min, LONGEST), `-${text}`)];
  return characters.slice(0, max).join("").replace(/[ -]$/, "s");
}

function binary(type: SimpleType, index: number): string {
  const bytes = fitted(type, `${index + 1} sample`);
  if (type.primitive === "base64Binary") return btoa(bytes);
  return bytes.replace(/./g, (character) => character.charCodeAt(0).toString(16).toUpperCase());
}
