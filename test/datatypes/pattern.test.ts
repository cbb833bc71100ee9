import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "xspattern";
import { fastCheck, isValid } from "../../src/datatypes/index.js";
import { build, problemsOf } from "./build.js";

const typeOf = (pattern) => build(["string", { pattern }]);

test.each([
  ["[0-9-[47]]+", ["0356"], ["4", "17"]],
  ["[\\-\\sx]+", ["- \tx"], ["s"]],
  ["\\p{IsGreek}", ["α"], ["a"]],
  ["\\p{IsSpecials}\\P{IsBasicLatin}", ["\ufeffé", "\ufffd𝒳"], ["\ufefeé"]],
  ["\\i\\c*", ["a-1", ":"], ["1", ""]],
  ["^a$", ["^a$"], ["a"]],
  ["[^a-c-[x]]", ["d"], ["a", "x"]],
  ["[-a][a-][a^]", ["--^"], ["b--"]],
  ["\\w\\d.", ["+٣𝒳"], ["_1a", "a1\n"]],
  ["", [""], ["a"]],
  ["(a?){3,4}b{0}", ["", "aaaa"], ["aaaaa", "b"]],
])("%s", (pattern, matching, others) => {
  expect([...matching, ...others].filter((text) => isValid(typeOf(pattern), text))).toEqual(matching);
});

test.each([
  ["a**", 'at character 3, "*" has nothing to repeat'],
  ["a+?", "no lazy repeats"],
  ["(?:a)", 'no "(?" groups'],
  ["a{2,1}", "runs backwards"],
  ["a{,1}", "a count is written"],
  ["[z-a]", "the range z-a runs backwards"],
  ["[]", "is empty"],
  ["[a", "never closed"],
  ["[a-", "never closed"],
  ["[a-\\d]", "must end at a single character"],
  ["[a-[b]c]", "must come last"],
  ["a)", "closes no group"],
  ["\\/", "without the backslash"],
  ["\\", "ends in a backslash"],
  ["\\p{IsGreak}", "did you mean IsGreek?"],
])("%s is refused", (pattern, words) => {
  const [{ message, hint }] = problemsOf(["string", { pattern }]);
  expect(`${message} ${hint}`).toContain(words);
});

// Each of these takes a backtracking or an unrolling engine far longer than a test may run.
test.each([
  ["(a+)+b", 10_000, false],
  ["(a|aa)*(a*)*", 100_000, true],
  [".{1,30000}", 30_000, true],
  [".{1,30000}", 30_001, false],
  [".{0,4294967296}", 100, true],
  ["(a{1,1000}){1,1000}", 5000, true],
  ["(a|aa){5000}", 10_001, false],
  ["((a{2,30}){2,30}){2,30}", 3000, true],
])("%s on %d letters", (pattern, length, verdict) => {
  expect(isValid(typeOf(pattern), "a".repeat(length))).toBe(verdict);
});

test("random patterns match what xspattern matches", () => {
  const atom = fc.constantFrom("a", "a", "b", ".", "[ab]", "[^a]", "\\d", "\\W", "[\\w-[b]]", "\\p{Ll}", "é", "()");
  const count = fc.constantFrom("?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,}", "{3,4}");
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      atom,
      fc.tuple(tie("pattern"), tie("pattern")).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map((parts) => `(${parts.join("|")})`),
      fc.tuple(tie("pattern"), count).map(([item, times]) => `(${item})${times}`),
    ),
  }));
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."aaaabb1é𝒳 "), maxLength: 7 }), {
    numRuns: 60,
    seed: 1,
  });
  for (let length = 0; length < 18; length++) texts.push("a".repeat(length));
  const encoded = texts.map((text) => Buffer.from(text));
  const agrees = (source) => {
    const type = typeOf(source);
    const expected = texts.map(compile(source));
    expect(texts.map((text) => isValid(type, text))).toEqual(expected);
    expect(encoded.map((bytes) => fastCheck(type)(bytes, 0, bytes.length))).toEqual(expected);
  };
  fc.assert(fc.property(pattern, agrees), { seed: 1, numRuns: 500 });
});
