// Matching under the rules of XSD 1.1: counts in all-groups, weak and negative wildcards, and open content.
import { expect, test } from "vitest";
import { ContentAutomaton, findAmbiguity } from "../../src/content/index.js";
import { element, group, many, model, named, namesOf, word } from "./models.js";

const any = (min = 1, max = 1, exceptions = {}) => ({
  min,
  max,
  term: { kind: "wildcard", weak: true, constraint: { variety: "not", namespaces: [], ...exceptions } },
});
const accepts = (particle, text, openContent?) =>
  new ContentAutomaton(particle, namesOf, { openContent }).accepts(word(text));

test.each([
  ["a{2,3} & b", "aba", true],
  ["a{2,3} & b", "abaa", true],
  ["a{2,3} & b", "aabaa", false],
  ["a{2,3} & b", "ab", false],
  ["a* & b+ & c?", "babcab", true],
  ["a* & b+ & c?", "aca", false],
  ["a* & b+ & c?", "cbc", false],
  ["(a+ & b+)?", "", true],
])("the all-group %s on %j is %s", (text, children, verdict) => {
  expect(accepts(model(text), children)).toBe(verdict);
});

test("an all-group does not tell apart the rounds of members without a maximum", () => {
  const members = many(200, (i) => element(`e${i}`, 0, Infinity));
  const automaton = new ContentAutomaton(group("all", members), namesOf);
  const first = automaton.step(automaton.start, named("e7")).state;
  expect(automaton.step(first, named("e150")).state).toBe(first);
});

test("a weak wildcard gives way to an element, and never clashes with one", () => {
  const particle = group("sequence", [element("a", 0), any()]);
  expect(["a", "aa", "b"].map((text) => accepts(particle, text))).toEqual([false, true, true]);
  expect(accepts(group("sequence", [any(0, Infinity), element("a")]), "bab")).toBe(false);
  expect(findAmbiguity(particle, namesOf)).toBeUndefined();
  expect(findAmbiguity(group("sequence", [any(0), any()]), namesOf)).toBeDefined();
});

test.each([{ notNames: word("a") }, { notDefined: word("a") }, { notSiblings: true }])(
  "a wildcard with %j refuses the name",
  (exceptions) => {
    const particle = group("sequence", [element("a"), any(1, 1, exceptions)]);
    expect([accepts(particle, "aa"), accepts(particle, "ab")]).toEqual([false, true]);
  },
);

test.each([
  ["interleave", "xaxbx", true],
  ["interleave", "bab", true],
  ["interleave", "xax", false],
  ["suffix", "abxa", true],
  ["suffix", "axb", false],
])("open content with the mode %s around (a, b) on %s is %s", (mode, children, verdict) => {
  expect(accepts(model("a, b"), children, { mode, wildcard: any().term })).toBe(verdict);
});
