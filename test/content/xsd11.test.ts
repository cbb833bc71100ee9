// Matching under the rules of XSD 1.1: counts in all-groups, weak and negative wildcards, and open content.
import fc from "fast-check";
import { expect, test } from "vitest";
import { ContentAutomaton, checkInclusion, findAmbiguity } from "../../src/content/index.js";
import { DEFAULT_LIMITS } from "../../src/support/limits.js";
import { element, group, many, model, named, namesOf, word, wordsUpTo } from "./models.js";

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

test("inclusion agrees with trying every short word", () => {
  const bounds = fc.constantFrom([1, 1], [0, 1], [0, 2], [2, 3], [1, Infinity], [0, Infinity]);
  const members = fc
    .tuple(fc.shuffledSubarray(["a", "b", "c", "*"], { minLength: 1 }), fc.array(bounds, { minLength: 4 }))
    .map(([letters, counts]) =>
      letters.map((letter, i) => (letter === "*" ? any(...counts[i]) : element(letter, ...counts[i]))),
    );
  const contents = fc.record({
    particle: fc
      .tuple(fc.constantFrom("all", "all", "sequence", "choice"), members, fc.constantFrom(0, 1))
      .map((parts) => group(...parts)),
    openContent: fc.constantFrom(
      undefined,
      undefined,
      { mode: "interleave", wildcard: any().term },
      { mode: "interleave", wildcard: any(1, 1, { notSiblings: true }).term },
      { mode: "suffix", wildcard: any().term },
    ),
    names: fc.constant(namesOf),
  });
  const words = wordsUpTo(5, word("abcx"));
  const agrees = (a, b, sameKinds) => {
    const [inA, inB] = [a, b].map(
      ({ particle, openContent }) => new ContentAutomaton(particle, namesOf, { openContent }),
    );
    const kinds = (automaton, names) => {
      let state = automaton.start;
      return names
        .map((name) => {
          const step = automaton.step(state, name);
          state = step.state;
          return step.particle.term.kind;
        })
        .join();
    };
    const separates = (names) =>
      inA.accepts(names) && (!inB.accepts(names) || (sameKinds && kinds(inA, names) !== kinds(inB, names)));
    const mayMatch = sameKinds ? (own, other) => own.term.kind === other.term.kind : undefined;
    const { verdict, word: found } = checkInclusion(a, b, DEFAULT_LIMITS, mayMatch);
    return verdict === "included" ? !words.some(separates) : separates(found.map(({ name }) => name));
  };
  const property = fc.property(contents, contents, fc.boolean(), (a, b, sameKinds) => {
    const optional = {
      ...b,
      particle: group(
        "all",
        a.particle.term.particles.map((each) => ({ ...each, min: 0 })),
      ),
    };
    return agrees(a, b, sameKinds) && agrees(a, optional, sameKinds);
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test("large all-groups with counts are compared without a search", () => {
  const content = (last) => ({
    particle: group("all", [
      ...many(200, (i) => element(`e${i}`, 1, 3)),
      last,
      any(0, Infinity, { notSiblings: true }),
    ]),
    openContent: { mode: "interleave", wildcard: any(1, 1, { notSiblings: true }).term },
    names: namesOf,
  });
  const compare = (a, b) => checkInclusion(content(a), content(b), { ...DEFAULT_LIMITS, automatonStates: 2000 });
  expect(compare(element("z", 2, 4), element("z", 1, 5)).verdict).toBe("included");
  expect(compare(element("z", 2, 6), element("z", 1, 5)).word).toHaveLength(206);
  expect(compare(element("z", 1, 4), element("z", 2, 5)).word).toHaveLength(201);
});
