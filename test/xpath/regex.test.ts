// Regular expressions, with JavaScript's as the judge where the two languages agree.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileXPath, stringItem, stringOf } from "../../src/xpath/index.js";
import { resultOf } from "./helpers.js";

test.each([
  ["replace('abcd', '(a|ab)(c|bcd)', '[$2]')", "[bcd]"],
  ["replace('<a><b>', '<(.+?)>', '$1')", "ab"],
  ["replace('ab', '(a)', '$12\\$$7')", "a2$b"],
  [
    "matches('abAB', '^(ab)\\1$', 'i'), matches('\u212a', '[a-z]', 'i'), matches('a', '\\p{Lu}', 'i')",
    "true true false",
  ],
  ["matches('a\nb', '^b$', 'm'), matches('a\nb', 'a.b'), matches('a\nb', 'a . b', 'sx')", "true false true"],
  ["matches('a', 'a{2000000000}'), matches('b', '[a-z-[b]]')", "false false"],
  ["tokenize(' a  b', '\\s+')", " a b"],
  ["tokenize('a', 'b*')", "FORX0003"],
  ["matches('a', '(?:a)')", "FORX0002"],
  ["matches('a', '\\1(a)')", "FORX0002"],
])("%s", (source, expected) => {
  expect(resultOf(source)).toBe(expected);
});

// Every piece reads at least one character or is not repeated: JavaScript has rules of its own for empty rounds.
const piece = fc.oneof(
  fc.constantFrom("^", "$"),
  fc
    .tuple(
      fc.constantFrom("a", "b", ".", "[ab]", "(a|ab)", "(ab|a)", "(a+b?)", "(.{1,2})"),
      fc.constantFrom("", "", "?", "*", "+", "??", "*?", "+?", "{2}", "{1,3}", "{0,2}?", "{2,}"),
    )
    .map((parts) => parts.join("")),
);
const branch = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
const regex = fc.tuple(branch, fc.constantFrom("", "\\1", "|"), branch).map(([a, joint, b]) => `(${a})${joint}${b}`);

test("matches and groups are those that a backtracking matcher finds", () => {
  const variables = ["text", "regex"].map((local) => ({ namespace: "", local }));
  const source = "matches($text, $regex), if (matches('', $regex)) then () else replace($text, $regex, '[$0:$1]')";
  const xpath = compileXPath(source, { variables });
  const text = fc.string({ unit: fc.constantFrom("a", "a", "b", "c"), maxLength: 10 });
  const agrees = fc.property(text, regex, (input, pattern) => {
    const expected = [String(RegExp(pattern).test(input))];
    if (!RegExp(pattern).test("")) expected.push(input.replace(RegExp(pattern, "g"), "[$&:$1]"));
    const found = xpath.evaluate(undefined, { variables: [stringItem(input), stringItem(pattern)] });
    expect(found.map(stringOf)).toEqual(expected);
  });
  fc.assert(agrees, { seed: 1, numRuns: 1500 });
});
