import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ContentAutomaton,
  ContentTooLarge,
  effectiveRange,
  isEmptiable,
  shortestWord,
} from "../../src/content/index.js";
import { bruteForce, element, group, many, model, models, named, namesOf, word, wordsUpTo } from "./models.js";

const automatonOf = (text) => new ContentAutomaton(model(text), namesOf);
const after = (automaton, names) => names.reduce((state, name) => automaton.step(state, name).state, automaton.start);
const letters = (particles) => particles?.map(({ term }) => term.names[0].local).join("");

test("accepts what a brute-force matcher accepts", () => {
  const words = [...wordsUpTo(3), ...wordsUpTo(6, word("ab")).slice(15), ...many(6, (i) => word("a".repeat(i + 7)))];
  const agrees = (particle) => {
    const automaton = new ContentAutomaton(particle, namesOf);
    return words.every((names) => automaton.accepts(names) === bruteForce(particle, names));
  };
  fc.assert(fc.property(models, agrees), { seed: 1, numRuns: 600 });
});

test.each([
  ["(k, v?){1,9999}", "kv", 9999, true],
  ["(k, v?){1,9999}", "k", 10_000, false],
  ["(a{1,100}){1,100}", "a", 10_000, true],
  ["(a{1,100}){1,100}", "a", 10_001, false],
  ["(a{50,51}){40,60}", "a", 2040, true],
  ["(a{50,51}){40,60}", "a", 2041, false], // more than 40 rounds hold, and too few for 41
  ["((a{2,1000000}){2,1000000}){2,1000000}", "a", 5000, true],
  ["a{4000000000}", "a", 10, false],
])("%s on %s × %i is %s", (text, unit, count, verdict) => {
  expect(automatonOf(text).accepts(word(unit.repeat(count)))).toBe(verdict);
});

test.each(["all", "sequence", "choice"])("steps through a %s of 20,000 members", (kind) => {
  const particle = group(
    kind,
    many(20_000, (i) => element(`e${i}`, 0)),
    1,
    kind === "choice" ? Infinity : 1,
  );
  const names = many(20_000, (i) => named(`e${i}`));
  const automaton = new ContentAutomaton(particle, namesOf);
  expect(automaton.accepts(names)).toBe(true);
  expect(automaton.accepts([...names, names[7]])).toBe(kind === "choice");
});

test("gives the particle that matched, and remembers the transition by id", () => {
  const particle = model("a{2}, a");
  const automaton = new ContentAutomaton(particle, namesOf, { label: ({ max }) => max });
  const a = { ...named("a"), id: 3 };
  const state = after(automaton, [a, a]);
  expect(automaton.follow(state, a)).toMatchObject({ label: 1, particle: particle.term.particles[1] });
  expect(automaton.follow(state, a)).toBe(state.transitions[3]);
});

test("says what can come next, and what must", () => {
  const automaton = automatonOf("a+, b?, (c | d), e");
  const state = after(automaton, word("a"));
  const expected = (options) => letters(automaton.expected(state, options).map(({ particle }) => particle));
  expect([expected(), expected({ needed: true }), state.missing]).toEqual(["abcd", "cd", 2]);
});

test("recovers by following several readings", () => {
  const automaton = automatonOf("a, b, c, d");
  const state = automaton.either([automaton.start, automaton.skipTo(automaton.start, named("c")).state]);
  expect(letters(automaton.expected(state).map(({ particle }) => particle))).toBe("ad");
});

test("refuses groups that multiply past the limit, but can still measure them", () => {
  let particle = element("a");
  for (let i = 0; i < 40; i++) particle = group("sequence", [particle, particle]);
  expect(() => new ContentAutomaton(particle, namesOf)).toThrow(ContentTooLarge);
  expect(effectiveRange(particle)).toEqual({ min: 2 ** 40, max: 2 ** 40 });
  expect(shortestWord(particle)).toBeUndefined();
});

test.each([
  ["(a, b?){2,3}", 2, 6],
  ["a{2} | b*", 0, Infinity],
  ["(a{0}, b{0})+", 0, 0],
])("the range of %s is %d to %d", (text, min, max) => {
  expect(effectiveRange(model(text))).toEqual({ min, max });
  expect(isEmptiable(model(text))).toBe(min === 0);
});

test("the shortest word is accepted, and as long as the automaton says", () => {
  const agrees = (particle) => {
    const found = shortestWord(particle);
    expect(found?.length ?? Infinity).toBe(new ContentAutomaton(particle, namesOf).start.missing);
    const names = found?.map(
      ({ term }) => term.names?.[0] ?? named("z", term.constraint.variety === "not" ? "urn:x" : ""),
    );
    return !names || bruteForce(particle, names);
  };
  fc.assert(fc.property(models, agrees), { seed: 2, numRuns: 300 });
});

test("the shortest word heeds costs, and passes through a given particle", () => {
  const particle = model("(a | (b, c)){2}, (d?, e?)?");
  const [choice, tail] = particle.term.particles;
  const isA = ({ term }) => term.names[0].local === "a";
  expect(letters(shortestWord(particle))).toBe("aa");
  expect(letters(shortestWord(particle, { cost: (leaf) => (isA(leaf) ? Infinity : 1) }))).toBe("bcbc");
  expect(letters(shortestWord(particle, { through: tail }))).toBe("aad");
  expect(letters(shortestWord(particle, { through: choice.term.particles[1] }))).toBe("bca");
  expect(shortestWord(particle, { through: tail.term.particles[1], times: 2 })).toBeUndefined();
});
