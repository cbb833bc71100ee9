// Functions on strings (F&O §7.2 to §7.5). Positions and lengths count code points.
import { applyWhiteSpace } from "../../datatypes/white-space.js";
import { quote } from "../../support/diagnostic.js";
import { canBeReferenced } from "../../xml/characters.js";
import type { Atomic, TextItem } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { readString } from "../values/atomize.js";
import { compareCodePoints } from "../values/compare.js";
import { booleanItem, integerItem, stringItem } from "../values/items.js";
import { define, type FunctionDefinition, type Parameter } from "./definition.js";
import {
  COLLATION,
  DOUBLE,
  INTEGERS,
  MAYBE_ATOMIC,
  MAYBE_STRING,
  optional,
  STRING,
  STRINGS,
  TEXT,
} from "./parameters.js";

const TEXT_OR_CONTEXT: Parameter<string> = { ...TEXT, omitted: "context-string" };
const SURROGATE = /[\ud800-\udfff]/;
const NORMAL_FORMS = ["NFC", "NFD", "NFKC", "NFKD"];

/** A string that a function made, which is at most a few times as long as its arguments. */
export function newString(run: Evaluation, text: string): TextItem {
  run.holdText(text.length);
  return stringItem(text);
}

function joined(run: Evaluation, parts: readonly string[], separator: string): TextItem {
  run.holdText(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return stringItem(parts.join(separator));
}

/** The offset of the code point that follows `count` others, or else the end. */
function offsetAfter(text: string, count: number): number {
  if (!SURROGATE.test(text)) return Math.max(count, 0);
  let offset = 0;
  for (let i = 0; i < count && offset < text.length; i++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _character of text) length++;
  return length;
}

/** F&O §7.4.3 and §15.1.10: the offsets, from 0, that a start and a length select. NaN selects nothing. */
export function selectedRange(start: number, length: number | undefined): [from: number, to: number] {
  const from = Math.round(start) - 1;
  const to = length === undefined ? Infinity : from + Math.round(length);
  return from < to ? [from, to] : [0, 0];
}

function characterOf(code: number): string {
  if (code > 0x10ffff || !canBeReferenced(code, false)) fail("FOCH0001", `${code} is not the code of an XML character`);
  return String.fromCodePoint(code);
}

function translate(run: Evaluation, text: string, from: string, to: string): TextItem {
  run.holdItems(from.length + to.length);
  run.spend(text.length);
  const replacements = [...to];
  // Reversed, so that the first mention of a character counts.
  const table = new Map([...from].map((character, i) => [character, replacements[i] ?? ""] as const).reverse());
  return newString(
    run,
    text.replace(/./gsu, (character) => table.get(character) ?? character),
  );
}

function normalizeUnicode(run: Evaluation, text: string, written = "NFC"): TextItem {
  const form = applyWhiteSpace("collapse", written).toUpperCase();
  if (form === "") return stringItem(text);
  if (!NORMAL_FORMS.includes(form)) fail("FOCH0003", `the normalization form ${quote(written)} is not supported`);
  return newString(run, text.normalize(form));
}

export const STRING_FUNCTIONS: readonly FunctionDefinition[] = [
  define("codepoints-to-string", [INTEGERS], (run, codes) => joined(run, codes.map(characterOf), "")),
  define("string-to-codepoints", [TEXT], (run, text) => {
    run.holdItems(text.length);
    return Array.from(text, (character) => integerItem(character.codePointAt(0) ?? 0));
  }),
  define("compare", [MAYBE_STRING, MAYBE_STRING, COLLATION], (_run, a, b) =>
    a === undefined || b === undefined ? undefined : integerItem(Math.sign(compareCodePoints(a, b))),
  ),
  define("codepoint-equal", [MAYBE_STRING, MAYBE_STRING], (_run, a, b) =>
    a === undefined || b === undefined ? undefined : booleanItem(a === b),
  ),
  define<(Atomic | undefined)[]>("concat", [MAYBE_ATOMIC, { ...MAYBE_ATOMIC, repeats: true }], (run, ...values) => {
    const texts = values.map((value) => (value ? readString(value, run) : ""));
    return joined(run, texts, "");
  }),
  define("string-join", [STRINGS, STRING], joined),
  define("substring", [TEXT, DOUBLE, optional(DOUBLE)], (_run, text, start, length) => {
    const [from, to] = selectedRange(start, length);
    return stringItem(text.slice(offsetAfter(text, from), offsetAfter(text, to)));
  }),
  define("string-length", [TEXT_OR_CONTEXT], (_run, text) => integerItem(lengthOf(text))),
  define("normalize-space", [TEXT_OR_CONTEXT], (run, text) => newString(run, applyWhiteSpace("collapse", text))),
  define("normalize-unicode", [TEXT, optional(STRING)], normalizeUnicode),
  define("upper-case", [TEXT], (run, text) => newString(run, text.toUpperCase())),
  define("lower-case", [TEXT], (run, text) => newString(run, text.toLowerCase())),
  define("translate", [TEXT, STRING, STRING], translate),
  define("contains", [TEXT, TEXT, COLLATION], (_run, text, part) => booleanItem(text.includes(part))),
  define("starts-with", [TEXT, TEXT, COLLATION], (_run, text, part) => booleanItem(text.startsWith(part))),
  define("ends-with", [TEXT, TEXT, COLLATION], (_run, text, part) => booleanItem(text.endsWith(part))),
  define("substring-before", [TEXT, TEXT, COLLATION], (_run, text, part) =>
    stringItem(text.slice(0, Math.max(text.indexOf(part), 0))),
  ),
  define("substring-after", [TEXT, TEXT, COLLATION], (_run, text, part) => {
    const at = text.indexOf(part);
    return stringItem(at < 0 ? "" : text.slice(at + part.length));
  }),
];
