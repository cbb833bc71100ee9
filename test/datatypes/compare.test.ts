import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compareSimpleTypes,
  sampleContext,
  sampleNamespaces,
  sampleValues,
} from "../../src/datatypes/compare/index.js";
import { languageOf } from "../../src/datatypes/compare/type-language.js";
import { BUILTIN_NAMES, builtin, isValid, parseValue, valueKey } from "../../src/datatypes/index.js";
import { anyType, probes, typePair } from "./arbitraries.js";
import { build } from "./build.js";

const INCLUDED = Symbol("included");
const answer = (a, b) => {
  const { kind, text, reason } = compareSimpleTypes(build(a), build(b));
  return kind === "included" ? INCLUDED : (text ?? reason);
};

test.each([
  [["string", { pattern: "[0-9]{3}" }], ["string", { pattern: "[0-9][0-9][0-9]" }], INCLUDED, INCLUDED],
  [["string", { pattern: "[0-9]" }], ["string", { pattern: "\\d" }], INCLUDED, "٠"],
  [["string", { maxLength: 10 }], ["string", { maxLength: 20 }], INCLUDED, "a".repeat(11)],
  [["string", { maxLength: 4000 }], ["string", { maxLength: 2147483647 }], INCLUDED, "a".repeat(4001)],
  [["string", { enumeration: ["a", "b"] }], ["token", { enumeration: ["b", "a"] }], INCLUDED, "a "],
  [["token", { enumeration: ["a", "b"] }], ["NCName", { pattern: "[a-c]" }], INCLUDED, "c"],
  [["integer", { minExclusive: 0, maxExclusive: 100 }], ["positiveInteger", { totalDigits: 2 }], INCLUDED, INCLUDED],
  [["int", { enumeration: [1, 2, 3] }], ["byte", { minInclusive: 1, maxInclusive: 3 }], INCLUDED, INCLUDED],
  [{ union: ["negativeInteger", "nonNegativeInteger"] }, "integer", INCLUDED, INCLUDED],
  ["int", "long", INCLUDED, "-2147483649"],
  ["unsignedByte", ["double", { minInclusive: 0, maxInclusive: 255 }], INCLUDED, "0.1"],
  [["float", { minInclusive: 0 }], { list: "double" }, INCLUDED, "-1"],
  [["token", { enumeration: "a" }], ["string", { pattern: "\\s*\\w\\s*", maxLength: 4096 }], "a".padEnd(4097), "b"],
  ["float", "double", INCLUDED, INCLUDED],
  ["date", { union: ["dateTime", "date"] }, INCLUDED, "2001-01-01T12:00:00"],
  [["date", { minInclusive: "2010-01-01" }], ["date", { minInclusive: "2005-01-01" }], INCLUDED, "2005-01-01"],
  [["anyURI", { maxLength: 9 }], ["anyURI", { maxLength: 10 }], INCLUDED, "a".repeat(10)],
  ["NCName", "NMTOKENS", INCLUDED, "1"],
  [[{ list: "byte" }, { length: 2 }], { list: "int" }, INCLUDED, "1"],
  [["QName", { enumeration: "p:a" }], ["QName", { enumeration: ["q:a", "b"] }], INCLUDED, "b"],
])("%j and %j", (a, b, forward, backward) => {
  expect([answer(a, b), answer(b, a)]).toEqual([forward, backward]);
});

test("every pair of built-in types is decided, but for names that need a declaration", () => {
  const names = BUILTIN_NAMES.filter((name) => !/ENTIT|NOTATION|QName/.test(name));
  const unknown = names.flatMap((a) =>
    names.filter((b) => compareSimpleTypes(builtin(a), builtin(b)).kind === "unknown").map((b) => [a, b]),
  );
  expect(unknown).toEqual([]);
});

test("the two languages of a type lie on either side of it", () => {
  const texts = probes(1500);
  for (const form of [...BUILTIN_NAMES, ...fc.sample(anyType, { numRuns: 150, seed: 2 })]) {
    const type = build(form);
    const context = sampleContext(type);
    const [lower, upper] = [languageOf(type, "lower"), languageOf(type, "upper")];
    const has = (language, text) =>
      language.accepts([...text].reduce((state, char) => language.step(state, char.codePointAt(0)), 0));
    expect(
      texts.filter((text) => (isValid(type, text, context) ? !has(upper, text) : has(lower, text))),
      JSON.stringify(form),
    ).toEqual([]);
  }
});

test("no string contradicts an inclusion, and few pairs are unknown", { timeout: 60_000 }, () => {
  const texts = probes(400);
  const counts = { included: 0, counterexample: 0, unknown: 0 };
  for (const forms of fc.sample(typePair, { numRuns: 400, seed: 3 })) {
    const [a, b] = forms.map((form) => build(form));
    const context = sampleContext(a, b);
    const separates = (text) => isValid(a, text, context) && !isValid(b, text, context);
    const { kind, text } = compareSimpleTypes(a, b);
    counts[kind]++;
    if (kind === "included")
      expect([...texts, ...sampleValues(a, 5)].filter(separates), JSON.stringify(forms)).toEqual([]);
    if (kind === "counterexample") expect(separates(text)).toBe(true);
  }
  expect(counts.included).toBeGreaterThan(60);
  expect(counts.unknown).toBeLessThan(12);
});

test.each([
  ["string", ["a", "b", "c"]],
  ["int", ["1", "2", "3"]],
  ["negativeInteger", ["-1", "-2", "-3"]],
  ["boolean", ["true", "false"]],
  ["date", ["2001-01-01", "2001-01-02", "2001-01-03"]],
  [
    ["string", { pattern: "[A-Z]{2}-\\d" }],
    ["AA-1", "AA-2", "AA-3"],
  ],
  [["string", { length: 0 }], [""]],
  [
    ["decimal", { minExclusive: 0, maxExclusive: 1 }],
    ["0.9", "0.8", "0.7"],
  ],
  [["integer", { minExclusive: 1, maxExclusive: 2 }], []],
  [
    [{ list: "boolean" }, { length: 2 }],
    ["true true", "false false", "1 0"],
  ],
])("samples of %j", (form, expected) => {
  expect(sampleValues(build(form), 3)).toEqual(expected);
});

test.each(
  [
    ...BUILTIN_NAMES.filter((name) => !/boolean|gDay|gMonth$/.test(name)),
    ["string", { pattern: "(ab|c)+", minLength: 30 }],
    ["string", { length: 1 }],
    ["int", { pattern: "\\d{3}5", minInclusive: 7000 }],
    ["dateTime", { pattern: ".*Z", minExclusive: "2030-01-01T00:00:00Z" }],
    ["float", { minExclusive: 0, maxExclusive: 1 }],
  ].map((form) => [form]),
)("%j has 200 distinct samples", (form) => {
  const type = build(form);
  expect(new Set(sampleValues(type, 200).map((text) => valueKey(parseValue(type, text).value))).size).toBe(200);
});

test("a sample of an enumerated QName comes with its namespace", () => {
  const type = build(["QName", { enumeration: "p:a" }]);
  const [prefix, local] = sampleValues(type)[0].split(":");
  expect([sampleNamespaces(type).get(prefix), local]).toEqual(["urn:p", "a"]);
});
