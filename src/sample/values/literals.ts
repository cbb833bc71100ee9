// Values that the text of an XPath test suggests. `$value gt 100` suggests 100, 101, 99 and 110.
import { fill } from "../../datatypes/compare/samples.js";
import type { SimpleType } from "../../datatypes/index.js";

const LITERAL = /'([^']*)'|"([^"]*)"|(?<![\w.-])(-?\d+(?:\.\d+)?)/g;
/** No text is made longer than this for a number in a test. */
const LONGEST = 1000;

/** These lie on either side of any day on which the command runs, so the clock does not decide which is taken. */
const FAR_FROM_TODAY = ["2099-03-15", "2099-03-15T09:30:00Z", "2004-03-15", "2004-03-15T09:30:00Z"];

/** The strings and numbers in a test, with their neighbours. */
export function literalsIn(test: string): string[] {
  const literals = [...test.matchAll(LITERAL)].map(([, single, double, number]) => single ?? double ?? number);
  return [...literals.flatMap(withNeighbours), ...(test.includes("current-date") ? FAR_FROM_TODAY : [])];
}

/** A number or a date, and some on either side of it. Any other text comes alone. */
export function withNeighbours(text: string): string[] {
  if (/^[1-8]\d{3}-\d\d-\d\d/.test(text)) {
    return [text, ...[1, -1].map((step) => `${Number(text.slice(0, 4)) + step}${text.slice(4)}`)];
  }
  if (!/^-?\d+(\.\d+)?$/.test(text)) return [text];
  return [text, ...[1, -1, 10].map((step) => String(Number((Number(text) + step).toFixed(8))))];
}

/** Proposals for a type with an `xs:assertion` facet: its literals, alone and in a text, and texts as long as its numbers. */
export function* textsForAssertion(type: SimpleType, test: string): Generator<string> {
  const literals = literalsIn(test);
  yield* literals;
  yield literals.join("");
  for (const literal of literals) {
    yield* [`${literal}a`, `a${literal}`, `a${literal}a`];
    const length = Number(literal);
    if (Number.isInteger(length) && length > 0 && length <= LONGEST) yield fill(type, length);
  }
  yield* ["A", "a"];
}
