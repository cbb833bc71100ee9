// Finds valid values of a simple type, for example documents. It tries guesses that look natural, such as 1 or
// 2001-01-01, before it searches the type's automaton. Every guess is validated, so a guess may be wrong.
import { isLimitOfTest } from "../../support/errors.js";
import { boundsOf, enumeratedValues, lengthRange } from "../facets.js";
import { readAtom } from "../lexical.js";
import { readValue } from "../read-value.js";
import type { BuiltinName, SimpleType } from "../simple-type.js";
import { valueKey } from "../value.js";
import { allOf, type Language } from "./language.js";
import { fromSource } from "./lexical-space.js";
import { stepsFrom } from "./ordered-values.js";
import { literalOf, sampleContext } from "./sample-prefixes.js";
import { stringsOf } from "./search.js";
import { languageOf } from "./type-language.js";
import { constantsIn, textsNear } from "./values-near.js";

/** No string is made longer than this to meet a length facet. */
export const LONGEST_SAMPLE = 20_000_000;

/** The values that a person would write first. For an ordered type, further values are counted on from the first. */
const NATURAL: Partial<Record<BuiltinName, readonly string[]>> = {
  boolean: ["true", "false"],
  decimal: ["1"],
  float: ["1"],
  double: ["1"],
  duration: ["P1D"],
  yearMonthDuration: ["P1M"],
  dateTime: ["2001-01-01T12:00:00"],
  date: ["2001-01-01"],
  time: ["12:00:00"],
  gYearMonth: ["2001-01"],
  gYear: ["2001"],
  gMonthDay: ["--01-01"],
  gDay: ["---01"],
  gMonth: ["--01"],
  language: ["en", "de", "fr"],
  anyURI: ["urn:example:a"],
};

/**
 * The strings of a language that are not empty and have only single spaces between words. Every validator reads those
 * alike.
 */
export const tidy = (language: Language): Language => allOf([language, fromSource("\\S+( \\S+)*")]);

/**
 * Up to `count` valid literals with distinct values, short and natural ones first. There are fewer if the type has no
 * more values. There may also be fewer for a float, date or duration that has both a pattern and bounds, or under
 * an assertion. QNames in the literals need `sampleNamespaces(type)`.
 */
export function sampleValues(type: SimpleType, count = 1): string[] {
  const found = new Map<string, string>();
  try {
    if (count > 0) collectSamples(type, count, found);
  } catch (error) {
    // An assertion that is too costly for one guess would be so for the next.
    if (!isLimitOfTest(error)) throw error;
  }
  return [...found.values()];
}

/** @param found receives the literals, by `valueKey` */
function collectSamples(type: SimpleType, count: number, found: Map<string, string>): void {
  const context = sampleContext(type);
  for (const guesses of guessesFor(type, count)) {
    let triesLeft = 2000 + count * 100;
    for (const text of guesses) {
      const value = readValue(type, text, context);
      if (value.kind !== "fault" && !found.has(valueKey(value))) found.set(valueKey(value), text);
      if (found.size >= count) return;
      if (triesLeft-- === 0) break;
    }
    if (found.size === type.facets.enumeration?.size) break;
  }
}

/** Batches of guesses, from the cheapest and most natural to the most thorough. */
function* guessesFor(type: SimpleType, count: number): Generator<Iterable<string>> {
  const { facets, itemType, memberTypes, primitive } = type;
  if (facets.enumeration) yield enumeratedValues(facets).map(literalOf);
  for (const member of memberTypes) yield sampleValues(member, count);
  if (itemType) yield listsOf(sampleValues(itemType, count), ...lengthRange(facets));
  const natural = NATURAL[type.builtin] ?? NATURAL[primitive ?? "string"] ?? [];
  yield [...natural, ...(facets.explicitTimezone ? natural.map((text) => `${text}Z`) : [])];
  yield textsNear(type, constantsIn(type));
  if (type.variety === "atomic" || type.variety === "any") {
    yield* countedFrom(type, natural[0], count);
    yield filled(type, count);
  }
  if (lengthRange(facets)[0] <= LONGEST_SAMPLE && !withoutStrings.has(type)) yield* searches(type, count);
}

/** The types in whose automaton no string was found. That search is slow, and would only fail again. */
const withoutStrings = new WeakSet<SimpleType>();

function* searches(type: SimpleType, count: number): Generator<Iterable<string>> {
  const language = languageOf(type, "upper");
  let hasFound = false;
  function* search(within: Language): Generator<string> {
    for (const text of stringsOf(within, count, count * 16)) {
      hasFound = true;
      yield text;
    }
  }
  yield search(tidy(language));
  yield search(language);
  if (!hasFound) withoutStrings.add(type);
}

/** Counts up and down from the natural value and from each bound, in ever finer steps. */
function* countedFrom(type: SimpleType, natural: string | undefined, count: number): Generator<Iterable<string>> {
  const start = natural === undefined ? undefined : readAtom(type, natural);
  const origins = [...(start ? [start] : []), ...boundsOf(type.facets).map(({ value }) => value)];
  const sizes = Math.max(0, ...origins.map((origin) => stepsFrom(origin, 1).length));
  for (let size = 0; size < sizes; size++) {
    for (const origin of origins) {
      for (const direction of [1, -1]) {
        yield series(count + 2, (step) => stepsFrom(origin, step * direction)[size] ?? origin.text);
      }
    }
  }
  yield origins.map(({ text }) => text);
}

function* series(length: number, at: (index: number) => string): Generator<string> {
  for (let index = 0; index < length; index++) yield at(index);
}

/** Strings or binary values of the least length that the type allows: a, b, … z, ba, bb. */
function filled(type: SimpleType, count: number): Iterable<string> {
  const length = Math.max(lengthRange(type.facets)[0], 1);
  return series(length > LONGEST_SAMPLE ? 0 : count, (index) => fill(type, length, index));
}

/** The literal number `index` of those with the given length. It is longer if the index needs more letters. */
export function fill({ primitive }: SimpleType, length: number, index = 0): string {
  const letters = [...index.toString(26)].map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)));
  const text = length === 0 ? "" : letters.join("").padStart(length, "a");
  if (primitive === "hexBinary") return text.replace(/./g, (letter) => letter.charCodeAt(0).toString(16));
  return primitive === "base64Binary" ? btoa(text) : text;
}

/** Lists that repeat one item, in the three shortest lengths that are allowed. */
function* listsOf(items: readonly string[], min: number, max: number): Generator<string> {
  const first = Math.max(min, 1);
  if (items.length === 0 || first * items[0].length > LONGEST_SAMPLE) return;
  for (let length = first; length <= Math.min(max, first + 2); length++) {
    for (const item of items) yield Array(length).fill(item).join(" ");
  }
}
