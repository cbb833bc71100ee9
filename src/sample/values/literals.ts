// Values that the text of an XPath test suggests. `$value gt 100` suggests 100, 101, 99 and 110.
import { fill } from "../../datatypes/compare/samples.js";
import type { SimpleType } from "../../datatypes/index.js";

const LITERAL = /'([^']*)'|"([^"]*)"|(?<![\w.-])(-?\d+(?:\.\d+)?)/g;
/** No text is made longer than this for a number in a test. */
const LONGEST = 1000;

/** The strings in a test, and its numbers with their neighbours. */
export function literalsIn(test: string): string[] {
  return [...test.matchAll(LITERAL)].flatMap(([, single, double, number]) =>
    number === undefined ? [single ?? double] : withNeighbours(number),
  );
}

/** A number, and some on either side of it. Any other text comes alone. */
export function withNeighbours(text: string): string[] {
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
