import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptsAnyText, BUILTIN_NAMES, fastCheck, isValid } from "../../src/datatypes/index.js";
import { anyType, probes } from "./arbitraries.js";
import { build } from "./build.js";

/** Digits on both sides catch a check that reads outside its range. */
const padded = (text) => Buffer.from(`1${text}1`);
const passes = (type, bytes) => fastCheck(type)(bytes, 1, bytes.length - 1);

test("it never passes an invalid value", () => {
  const texts = probes(4000);
  const encoded = texts.map(padded);
  for (const form of [...BUILTIN_NAMES, ...fc.sample(anyType, { numRuns: 400, seed: 1 })]) {
    const type = build(form);
    expect(
      texts.filter((text, i) => passes(type, encoded[i]) && !isValid(type, text)),
      JSON.stringify(form),
    ).toEqual([]);
  }
});

test.each([
  ["NMTOKENS", " a\n b-é "],
  ["NCName", "é1"],
  ["language", "en-GB"],
  ["boolean", " true "],
  ["long", "-9223372036854775808"],
  ["double", "-1.5E+10"],
  ["dateTime", "2024-02-29T10:00:00.5+01:00"],
  ["gMonthDay", "--02-29"],
  ["duration", "P1DT2H"],
  ["anyURI", "https://example.org/a%20b?c=d#e"],
  ["base64Binary", "YWJj\nYQ=="],
  [["hexBinary", { length: 2 }], "0aFF"],
  [["float", { minInclusive: 0, maxInclusive: 1 }], "1.0"],
  [["decimal", { minExclusive: 0, totalDigits: 4, fractionDigits: 2 }], "0.010"],
  [["token", { pattern: "[A-Z]{2} \\d+", maxLength: 5 }], " AB 12 "],
  [["string", { enumeration: Array.from({ length: 20_000 }, (_, i) => `v${i}`) }], "v19999"],
  [{ list: { union: ["int", ["token", { enumeration: "none" }]] } }, "1 none"],
])("common case %# needs no slow path", (form, text) => {
  expect(passes(build(form), padded(text))).toBe(true);
});

test("a type that takes any text says so", () => {
  const forms = [
    "string",
    "token",
    "anySimpleType",
    { union: ["int", "string"] },
    "anyURI",
    ["string", { minLength: 1 }],
  ];
  expect(forms.map((form) => acceptsAnyText(build(form)))).toEqual([true, true, true, true, false, false]);
});
