import fc from "fast-check";
import { expect, test } from "vitest";
import { ContentAutomaton, checkInclusion } from "../../src/content/index.js";
import { DEFAULT_LIMITS } from "../../src/support/limits.js";
import {
  ALPHABET,
  bruteForce,
  element,
  group,
  many,
  model,
  models,
  named,
  namesOf,
  wildcard,
  wordsUpTo,
} from "./models.js";

const compare = (a, b, limits) =>
  checkInclusion({ particle: a, names: namesOf }, { particle: b, names: namesOf }, limits);
const outcome = ({ verdict, word }) => word?.map(({ name }) => name.local).join("") ?? verdict;

test.each([
  ["x", "x, y?", "included"],
  ["x, y?", "x", "xy"],
  ["a, b", "b, a", "ab"],
  ["a?", "a", ""],
  ["a, (b, a)*", "(a, b)*, a", "included"],
  ["(a | b)+", "a*, b*", "ba"],
  ["(k, v?){1,1000000000}", "(k, v?, w?){0,2000000000}", "included"],
  ["(k, v?){1,1000000000}", "(k, v){1,1000000000}", "k"],
  ["a{1,9999}", "a{1,5000}", "a".repeat(5001)],
  ["(a{2}){1,300}", "a{2,600}", "included"],
  ["a, b", "b & a & c?", "included"],
  ["a & b?", "a, b?", "ba"],
  ["a, b?, a?", "a & b?", "aa"],
])("%s within %s", (a, b, expected) => {
  expect(outcome(compare(model(a), model(b)))).toBe(expected);
});

test("tells wildcards apart by made-up names", () => {
  const [any, other] = [wildcard("not", []), wildcard("not", ["", "urn:t"])];
  expect(compare(other, any).verdict).toBe("included");
  expect(compare(any, other).word).toEqual([{ name: named("other"), particle: any }]);
  expect(compare(any, group("choice", [other, wildcard("only", ["", "urn:t"])])).verdict).toBe("included");
});

test("large groups do not blow up", () => {
  const members = (min) => many(300, (i) => element(`e${i}`, min(i)));
  const halfRequired = members((i) => i % 2);
  const all = group("all", halfRequired);
  expect(compare(all, group("all", halfRequired.toReversed())).verdict).toBe("included");
  expect(
    compare(
      all,
      group(
        "choice",
        members(() => 1),
        0,
        Infinity,
      ),
    ).verdict,
  ).toBe("included");
  expect(compare(all, group("all", halfRequired.slice(1))).word).toHaveLength(151);
  expect(
    compare(
      all,
      group(
        "all",
        members((i) => (i === 298 ? 1 : i % 2)),
      ),
    ).word,
  ).toHaveLength(150);
  expect(compare(all, group("sequence", halfRequired)).word).toHaveLength(150);
  const run = many(10_000, (i) => element(`e${i}`, 0));
  expect(compare(group("sequence", run), group("sequence", run.toSpliced(70, 0, element("x", 0)))).verdict).toBe(
    "included",
  );
  expect(outcome(compare(group("sequence", run), group("sequence", run.toSpliced(70, 1))))).toBe("e70");
});

test("is unknown past the limit", () => {
  const limits = { ...DEFAULT_LIMITS, automatonStates: 1000 };
  expect(compare(model("a{0,9999}"), model("a{0,5000}"), limits).verdict).toBe("unknown");
  expect(compare(model("a{5000}, b"), model("a{5000}, c"), limits).verdict).toBe("unknown");
});

test("agrees with trying every short word", () => {
  const words = wordsUpTo(4, [...ALPHABET, named("other")]);
  const nudged = (particle, random) => {
    const { min, max, term } = particle;
    const bounds = [
      { min, max },
      { min: 0, max },
      { min, max: max + 1 },
      { min, max: Infinity },
    ][random.next().value % 12] ?? { min, max };
    if (term.kind === "all") return { min, max, term: { ...term, particles: term.particles.toReversed() } };
    return {
      ...bounds,
      term: term.particles ? { ...term, particles: term.particles.map((each) => nudged(each, random)) } : term,
    };
  };
  const agrees = (a, b) => {
    const { verdict, word } = compare(a, b, { ...DEFAULT_LIMITS, automatonStates: 2000 });
    const [inA, inB] = [a, b].map((particle) => new ContentAutomaton(particle, namesOf));
    const shortest = words.find((names) => inA.accepts(names) && !inB.accepts(names));
    if (verdict === "included") expect(shortest).toBeUndefined();
    if (verdict !== "excluded") return;
    const names = word.map(({ name }) => name);
    expect([bruteForce(a, names), bruteForce(b, names)]).toEqual([true, false]);
    expect(Math.min(names.length, 5)).toBe(shortest?.length ?? 5);
  };
  const property = fc.property(models, models, fc.infiniteStream(fc.nat()), (a, b, random) => {
    const near = nudged(a, random);
    for (const [x, y] of [
      [a, b],
      [a, near],
      [near, a],
    ])
      agrees(x, y);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
