import { lengthRange } from "../fast/strings.js";
import { readAtom } from "../lexical.js";
import { readValue } from "../read-value.js";
import type { BuiltinName, SimpleType } from "../simple-type.js";
import { valueKey } from "../value.js";
import { allOf, type Language } from "./language.js";
import { fromSource } from "./lexical-patterns.js";
import { literalOf, sampleContext } from "./names.js";
import { boundsOf, stepsFrom } from "./ordered-values.js";
import { stringsOf } from "./search.js";
import { languageOf } from "./type-language.js";

/** No string is made longer than this to meet a length facet. */
export const LONGEST_SAMPLE = 20_000_000;

/** What a person would write first. An ordered type counts on from its first. */
const NATURAL: Partial<Record<BuiltinName, readonly string[]>> = {
  boolean: ["true", "false"],
  decimal: ["1"],
  float: ["1"],
  double: ["1"],
  duration: ["P1D"],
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

/** Not empty, and with single spaces between words only: what every validator reads alike. */
export const tidy = (language: Language): Language => allOf([language, fromSource("\\S+( \\S+)*")]);

/**
 * Up to `count` valid literals with distinct values, short and natural first. There are fewer where the type has no
 * more, or where a pattern and the bounds of a float, date or duration leave too few to find. The QNames among them
 * need `sampleNamespaces(type)`.
 */
export function sampleValues(type: SimpleType, count = 1): string[] {
  const context = sampleContext(type);
  const found = new Map<string, string>();
  for (const source of count > 0 ? sourcesOf(type, count) : []) {
    let patience = 2000 + count * 100;
    for (const text of source) {
      const value = readValue(type, text, context);
      if (value.kind !== "fault" && !found.has(valueKey(value))) found.set(valueKey(value), text);
      if (found.size >= count) return [...found.values()];
      if (patience-- === 0) break;
    }
    if (found.size === type.facets.enumeration?.size) break;
  }
  return [...found.values()];
}

/** Guesses, from the cheapest and most natural to the most thorough. */
function* sourcesOf(type: SimpleType, count: number): Generator<Iterable<string>> {
  const { facets, itemType, memberTypes, primitive } = type;
  if (facets.enumeration) yield [...facets.enumeration.values()].map(({ value }) => literalOf(value));
  for (const member of memberTypes) yield sampleValues(member, count);
  if (itemType) yield listsOf(sampleValues(itemType, count), ...lengthRange(facets));
  const natural = NATURAL[type.builtin] ?? NATURAL[primitive ?? "string"] ?? [];
  yield natural;
  if (type.variety === "atomic" || type.variety === "any") {
    yield* countedFrom(type, natural[0], count);
    yield filled(type, count);
  }
  if (lengthRange(facets)[0] <= LONGEST_SAMPLE && !barren.has(type)) yield* searches(type, count);
}

/** The types in whose automata no string was found. Such a search is slow, and would fail again. */
const barren = new WeakSet<SimpleType>();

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
  if (!hasFound) barren.add(type);
}

function* countedFrom(type: SimpleType, natural: string | undefined, count: number): Generator<Iterable<string>> {
  const start = natural === undefined ? undefined : readAtom(type, natural);
  const origins = [...(start ? [start] : []), ...boundsOf(type)];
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

/** Strings and binary values of the least length that is allowed: a, b, … z, ba, bb. */
function filled(type: SimpleType, count: number): Iterable<string> {
  const length = Math.max(lengthRange(type.facets)[0], 1);
  return series(length > LONGEST_SAMPLE ? 0 : count, (index) => fill(type, length, index));
}

/** The `index`th literal with a length of `length`, or a little more where the index needs it. */
export function fill({ primitive }: SimpleType, length: number, index = 0): string {
  const letters = [...index.toString(26)].map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)));
  const text = length === 0 ? "" : letters.join("").padStart(length, "a");
  if (primitive === "hexBinary") return text.replace(/./g, (letter) => letter.charCodeAt(0).toString(16));
  return primitive === "base64Binary" ? btoa(text) : text;
}

/** Each item alone or repeated, then longer lists. */
function* listsOf(items: readonly string[], min: number, max: number): Generator<string> {
  const first = Math.max(min, 1);
  if (items.length === 0 || first * items[0].length > LONGEST_SAMPLE) return;
  for (let length = first; length <= Math.min(max, first + 2); length++) {
    for (const item of items) yield Array(length).fill(item).join(" ");
  }
}
