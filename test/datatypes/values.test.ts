import { expect, test } from "vitest";
import {
  builtin,
  builtinType,
  compareValues,
  deriveRestriction,
  deriveUnion,
  idsIn,
  isValid,
  mayHoldIds,
  parseValue,
  valueKey,
} from "../../src/datatypes/index.js";
import { build, CONTEXT } from "./build.js";

const read = (form, text) => parseValue(build(form), text, CONTEXT).value;

test.each([
  ["boolean", ["true", " 0\n"], ["TRUE", "yes", "", "\u00a01"]],
  ["decimal", ["1.", ".5", "+0.0", "-1234567890123456789012345678901.5"], [".", "1e3", "", "+", "1,5", "١"]],
  ["integer", ["-0", "+007"], ["1.0", "1."]],
  ["long", ["9223372036854775807", "-9223372036854775808"], ["9223372036854775808", "-9223372036854775809"]],
  ["double", ["1E400", "-INF", "NaN", ".5e-3", "1.e1"], ["+INF", "inf", "-NaN", "1e", "e1", "0x10", "Infinity"]],
  [
    "duration",
    ["P0Y", "-PT1.5S", "P99999999999999999999Y"],
    ["P", "PT", "P1YT", "P1.5Y", "P1S", "P-1D", "PT1.S", "P1M1Y"],
  ],
  [
    "date",
    ["2000-02-29", "-0001-01-01", "123456789012345678901200-02-29", "2001-01-01-14:00"],
    ["1900-02-29", "0000-01-01", "02001-01-01", "2001-04-31", "2001-01-01+14:01", "2001-1-1", "+2001-01-01"],
  ],
  [
    "time",
    ["24:00:00", "24:00:00.000", "23:59:59.999999999999Z"],
    ["24:00:01", "24:00:00.1", "12:00", "23:59:60", "12:00:00."],
  ],
  ["gMonthDay", ["--02-29"], ["--02-30", "-02-01"]],
  ["gMonth", ["--12", "--01-05:00"], ["--13", "--12--"]],
  ["hexBinary", ["", "0aFF"], ["0", "0g", "0a 0a"]],
  ["base64Binary", ["", "YQ==", "Y Q =\n=", "YWI="], ["YQ", "YR==", "YWJ=", "Y===", "YQ==YQ==", "===="]],
  [
    "anyURI",
    ["", "a b", "é", "http://[::ffff:1.2.3.4]:80/?[x]", "../a:b", "urn:[a]"],
    ["%", "%zz", "a#b#c", ":a", "1a:b", "a:", "a/[b]", "http://[1]/"],
  ],
  ["QName", ["a", "p:a"], ["x:a", ":a", "p:", "p:a:b", "1"]],
  ["language", ["en", "x-klingon", "de-1996"], ["", "en_GB", "abcdefghi", "1a", "en-"]],
  ["NMTOKENS", [" a\n1 "], ["", "a ,"]],
  [["string", { length: 2 }], ["𝒳é", "  "], ["𝒳"]],
  [["token", { length: 3 }], [" a \t b "], ["ab "]],
  [["base64Binary", { length: 2 }], ["YWI="], ["YQ==", "YWJj"]],
  [["QName", { maxLength: 1 }], ["p:long"], []],
  [
    ["decimal", { totalDigits: 3, fractionDigits: 2 }],
    ["001.2300", "999", "0.01"],
    ["1000", "12.34", "0.001"],
  ],
  [
    ["decimal", { maxExclusive: "1000000000000000000000000000000.1" }],
    ["1000000000000000000000000000000.09"],
    ["1000000000000000000000000000000.10"],
  ],
  [
    ["float", { minInclusive: 0 }],
    ["-0", "INF", "-1e-50"],
    ["NaN", "-1e-40"],
  ],
  [["float", { enumeration: ["NaN", "0.1"] }], ["NaN", "0.100000001"], ["0.1000001"]],
  [
    [["string", { pattern: ["a+", "b+"] }], { pattern: ".." }],
    ["aa", "bb"],
    ["ab", "a"],
  ],
  [[{ list: "int" }, { enumeration: "1 2", pattern: "\\d+ \\d+" }], [" 01\n2"], ["2 1", "+1 2"]],
  [
    [{ union: ["int", "string"] }, { enumeration: ["1", "a"] }],
    [" 01", "a"],
    [" a", "1.0"],
  ],
])("%j", (form, valid, invalid) => {
  const type = build(form);
  expect([...valid, ...invalid].filter((text) => isValid(type, text, CONTEXT))).toEqual(valid);
});

test.each([
  ["dateTime", "2000-12-31T24:00:00", "2001-01-01T00:00:00", 0],
  ["dateTime", "2001-01-01T00:30:00+01:00", "2000-12-31T23:30:00.0Z", 0],
  ["dateTime", "-0001-12-31T23:00:00-01:00", "0001-01-01T00:00:00Z", 0], // no year 0 lies between
  ["dateTime", "2000-01-15T12:00:00", "2000-01-16T12:00:00Z", -1],
  ["dateTime", "2000-01-16T00:00:00", "2000-01-16T14:00:00Z", Number.NaN],
  ["gYear", "99999999999999999998", "99999999999999999999", -1],
  ["time", "24:00:00", "00:00:00", 0],
  ["duration", "P1Y", "P12M", 0],
  ["duration", "P1D", "PT24H", 0],
  ["duration", "-P0D", "PT0.0S", 0],
  ["duration", "P1Y", "P364D", 1],
  ["duration", "P1Y", "P365D", Number.NaN],
  ["duration", "P1Y", "P367D", -1],
  ["duration", "P5M", "P153D", Number.NaN],
  ["duration", "P5M", "P154D", -1],
  ["duration", "-P1M", "-P32D", 1],
  ["double", "-0", "0", 0],
  ["double", "NaN", "NaN", 0],
  ["double", "NaN", "INF", Number.NaN],
  ["float", "16777217", "16777216", 0], // a tie goes to the even float
  ["float", "16777217.000000000000000001", "16777218", 0], // its double is the tie, but it is not
  ["float", "16777218.999999999999999999", "16777218", 0],
  ["decimal", "-0.10", "-.1", 0],
  ["decimal", "-10", "-9.5", -1],
])("%s: %s against %s is %d", (type, a, b, order) => {
  expect(compareValues(read(type, a), read(type, b))).toBe(order);
  expect(valueKey(read(type, a)) === valueKey(read(type, b))).toBe(order === 0);
});

test("values are equal across derived types and never across primitive ones", () => {
  expect(valueKey(read("byte", "1"))).toBe(valueKey(read("decimal", "1.0")));
  expect(valueKey(read("QName", "p:a"))).toBe(valueKey(read("QName", "q:a")));
  const types = ["string", "anyURI", "decimal", "float", "double", "boolean", "NMTOKENS"];
  expect(new Set(types.map((type) => valueKey(read(type, "1")))).size).toBe(types.length);
});

test("IDs are found through lists and unions", () => {
  const form = { list: { union: ["int", "IDREF"] } };
  expect(idsIn(read(form, "1 a"))).toEqual([{ kind: "IDREF", name: "a" }]);
  expect([form, "NCName"].map((each) => mayHoldIds(build(each)))).toEqual([true, false]);
});

test("an ENTITY must be declared where the context knows the declarations", () => {
  const context = { ...CONTEXT, isUnparsedEntity: (name) => name === "logo" };
  expect(["logo", "logo other"].map((text) => isValid(builtin("ENTITIES"), text, context))).toEqual([true, false]);
});

test("the names of Object.prototype are not built-in types", () => {
  expect(["constructor", "__proto__", "anyType"].map((name) => builtinType(name))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("unions that share members are tried once each", () => {
  let type = builtin("int");
  for (let i = 0; i < 100; i++) type = deriveUnion([type, deriveRestriction(type, [])]);
  expect(parseValue(type, "x").code).toBe("cvc-datatype-valid.1.2.3");
});

test.each([
  [
    ["token", { enumeration: ["red", "green"] }],
    "gren",
    "cvc-enumeration-valid",
    '"gren" is not allowed; expected "red" or "green"',
    'did you mean "green"?',
  ],
  [["string", { enumeration: "red" }], "red\n", "cvc-enumeration-valid", "is not allowed", "white space counts"],
  [
    ["string", { pattern: "^[A-Z]+$" }],
    "AB",
    "cvc-pattern-valid",
    "does not match the pattern ^[A-Z]+$",
    "^ and $ are literal",
  ],
  ["date", "31/03/2024", "cvc-datatype-valid.1.2.1", "is not a valid xs:date", "YYYY-MM-DD"],
  ["date", "2023-02-29", "cvc-datatype-valid.1.2.1", "is not a valid xs:date", "that month has no day 29"],
  ["dateTime", "2024-03-31 10:00:00", "cvc-datatype-valid.1.2.1", "xs:dateTime", "write a T"],
  ["QName", "x:a", "cvc-datatype-valid.1.2.1", "xs:QName", "the prefix x is not declared"],
  ["byte", "128", "cvc-maxInclusive-valid", "is out of range for xs:byte; it must be at most 127", ""],
  [["string", { maxLength: 2 }], "abc", "cvc-maxLength-valid", "has 3 characters; it must have at most 2", ""],
  [
    { list: "int" },
    "1 x",
    "cvc-datatype-valid.1.2.1",
    '"x" is not a valid xs:int (item 2 of the list)',
    "whole number",
  ],
  [
    { union: ["int", ["token", { enumeration: "unbounded" }]] },
    "unbound",
    "cvc-datatype-valid.1.2.3",
    'expected xs:int or "unbounded"',
    'did you mean "unbounded"?',
  ],
])("%j explains %j", (form, text, code, message, hint) => {
  const result = parseValue(build(form), text, CONTEXT);
  expect(result.code).toBe(code);
  expect(result.message).toContain(message);
  expect(result.hint ?? "").toContain(hint);
});
