import fc from "fast-check";
import { expect, test } from "vitest";
import { keyOfState } from "../../src/content/configuration.js";
import {
  allowsNamespace,
  ContentAutomaton,
  findAmbiguity,
  isExpressibleIn10,
  isNamespaceSubset,
  namespaceIntersection,
  namespaceUnion,
} from "../../src/content/index.js";
import { ALPHABET, element, group, leafMatches, many, model, models, named, namesOf, wildcard } from "./models.js";

test.each([
  ["a, a", false],
  ["a?, a", true],
  ["a{2}, a", false],
  ["a{1,2}, a", true],
  ["(a{1,2}){2}", false], // the counters are ambiguous, the particle is not
  ["(a, b?){2}, b", true],
  ["(a, b?){2}, a", false],
  ["(a, a?){2}", true],
  ["(a{2,3} | b){2}, b", false],
  ["(a{2,3} | b){3}, b", true], // six a are two rounds or three
  ["((a{3,4} | b){2}){2}, b", true],
  ["(a{1000,1001} | b){1000}, b", false],
  ["(a{1000,1001} | b){1001}, b", true],
  ["a & b & a?", true],
  ["a{0}, a", false],
])("%s is ambiguous: %s", (text, ambiguous) => {
  expect(findAmbiguity(model(text), namesOf) !== undefined).toBe(ambiguous);
});

test("names the two particles and what they compete for", () => {
  const [first, second] = [wildcard("not", [], 0), element("a")];
  expect(findAmbiguity(group("sequence", [first, second]), namesOf)).toEqual({ first, second, name: named("a") });
});

test("two uses of one group are different particles", () => {
  const shared = model("a, b");
  expect(findAmbiguity(group("sequence", [shared, shared]), namesOf)).toBeUndefined();
  expect(findAmbiguity(group("choice", [shared, shared]), namesOf)?.name).toEqual(named("a"));
});

test("checks long runs of optional elements", () => {
  const run = many(20_000, (i) => element(`e${i}`, 0));
  expect(findAmbiguity(group("sequence", [...run, element("x"), ...run]), namesOf)).toBeUndefined();
});

test("agrees with a search of every state", () => {
  const searched = (particle) => {
    const automaton = new ContentAutomaton(particle, namesOf);
    const states = new Map([["", automaton.start]]);
    for (const state of states.values()) {
      const expected = automaton.expected(state);
      for (const name of ALPHABET) {
        if (expected.filter((position) => leafMatches(position.particle.term, name)).length > 1) return true;
        const next = automaton.step(state, name)?.state;
        if (next) states.set(keyOfState(next.configurations), next);
      }
    }
    return false;
  };
  const agrees = (particle) => (findAmbiguity(particle, namesOf) !== undefined) === searched(particle);
  fc.assert(fc.property(models, agrees), { seed: 3, numRuns: 5000 });
});

test("namespace constraints behave as sets", () => {
  const constraints = fc.record({ variety: fc.constantFrom("only", "not"), namespaces: fc.subarray(["", "a", "b"]) });
  const universe = ["", "a", "b", "other"];
  const members = (constraint) => universe.filter((namespace) => allowsNamespace(constraint, namespace));
  const agrees = (a, b) => {
    const [inA, inB] = [members(a), members(b)];
    expect(members(namespaceUnion(a, b))).toEqual(universe.filter((n) => inA.includes(n) || inB.includes(n)));
    expect(members(namespaceIntersection(a, b))).toEqual(inA.filter((n) => inB.includes(n)));
    expect(isNamespaceSubset(a, b)).toBe(inA.every((n) => inB.includes(n)));
  };
  fc.assert(fc.property(constraints, constraints, agrees), { seed: 4, numRuns: 300 });
  const negations = [[], [""], ["", "a"], ["a"], ["", "a", "b"]];
  expect(negations.map((namespaces) => isExpressibleIn10({ variety: "not", namespaces }))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});
