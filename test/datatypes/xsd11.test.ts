// What XSD 1.1 changes in the datatypes, each beside the verdict of XSD 1.0.
import { expect, test } from "vitest";
import { compareSimpleTypes, isSame, sampleValues } from "../../src/datatypes/compare/index.js";
import {
  builtin,
  builtinNames,
  builtinType,
  fastCheck,
  isBuiltinType,
  isValid,
  parseValue,
} from "../../src/datatypes/index.js";
import { build, problemsOf } from "./build.js";

const build11 = (form) => build(form, undefined, "1.1");
const isEven = ({ text }) => Number(text) % 2 === 0;
const isShort = ({ text }) => text.length < 3;

/** The exact verdict. The fast check may not contradict it. */
function accepts(type, text) {
  const bytes = new TextEncoder().encode(text);
  const valid = isValid(type, text);
  if (!valid) expect(fastCheck(type)(bytes, 0, bytes.length), `the fast check of ${text}`).toBe(false);
  return valid;
}

test.each([
  ["date", "0000-02-29", false, true],
  ["gYear", "-0000", false, true],
  ["double", "+INF", false, true],
  ["float", "+INF", false, true],
  ["float", "+NaN", false, false],
  ["anyURI", "a#b#c %", false, true],
  [["double", { minInclusive: "NaN" }], "NaN", true, false],
  [["double", { enumeration: "NaN" }], "NaN", true, true],
  [["float", { enumeration: "0" }], "-0", true, true],
  [["float", { minExclusive: "-0" }], "0", false, false],
  [["dateTime", { enumeration: "2001-01-01T12:00:00Z" }], "2001-01-01T13:00:00+01:00", true, true],
  [["dateTime", { enumeration: "0001-01-01T00:00:00" }], "-0001-12-31T24:00:00", true, false],
  [["string", { pattern: "\\p{IsCJKUnifiedIdeographsExtensionA}" }], "\u4DBF", false, true],
])("%j and %s: %s in 1.0, %s in 1.1", (form, text, in10, in11) => {
  expect([accepts(build(form), text), accepts(build11(form), text)]).toEqual([in10, in11]);
});

test.each([
  ["yearMonthDuration", ["P1Y", "-P13M", "P1Y2M"], ["P1D", "P1YT0S", "P"]],
  ["dayTimeDuration", ["P1D", "PT1M", "-P1DT1.5S"], ["P1M", "P0Y1D", "P1MT1M"]],
  ["dateTimeStamp", ["2001-01-01T00:00:00Z", "2001-01-01T00:00:00-05:00"], ["2001-01-01T00:00:00"]],
  ["anyAtomicType", ["", " a "], []],
  ["error", [], ["", "a"]],
  [["date", { explicitTimezone: "prohibited" }], ["2001-01-01"], ["2001-01-01Z", "2001-01-01+01:00"]],
  [["int", { assertion: [isEven, isShort] }], ["2"], ["3", "100"]],
  [[["int", { assertion: isEven }], { assertion: isShort }], ["2"], ["3", "100"]],
  [{ union: [[{ union: ["int"] }, { assertion: isEven }], "date"] }, ["2", "2001-01-01"], ["3"]],
  [["string", { pattern: "[a-c-x]" }], ["b", "-", "x"], ["d"]],
  [["string", { pattern: "\\p{IsEmoticons}\\p{IsGreek}" }], ["😀α"], ["aα"]],
  [["string", { pattern: "\\p{IsNoSuchBlock}\\P{IsNoSuchBlock}" }], ["ab"], ["a"]],
])("%j in 1.1", (form, valid, invalid) => {
  expect([...valid, ...invalid].filter((text) => accepts(build11(form), text))).toEqual(valid);
});

test.each([
  [["string", { explicitTimezone: "required" }], "cos-applicable-facets"],
  [["date", { explicitTimezone: "always" }], "s4s-att-invalid-value"],
  [["dateTimeStamp", { explicitTimezone: "optional" }], "timezone-valid-restriction"],
  [[["date", { "explicitTimezone!": "optional" }], { explicitTimezone: "required" }], "timezone-valid-restriction"],
  [["dayTimeDuration", { maxInclusive: "P1M" }], "maxInclusive-valid-restriction"],
  [["anyAtomicType", {}], "cos-st-restricts.1.1"],
  [{ list: "anyAtomicType" }, "cos-st-restricts.2.1"],
  [{ union: ["int", "anyAtomicType"] }, "cos-st-restricts.3.1"],
  [["string", { pattern: "[--z]" }], "invalid-pattern"],
])("%j is refused with %s", (form, code) => {
  expect(problemsOf(form, "1.1").map((problem) => problem.code)).toEqual([code]);
});

test("each version has its own built-in types", () => {
  expect(builtinNames("1.1").filter((name) => isBuiltinType(builtin(name, "1.1")))).toHaveLength(50);
  expect(builtinType("dateTimeStamp")).toBeUndefined();
  expect(builtinType("dateTimeStamp", "1.1").base).toBe(builtin("dateTime", "1.1"));
  expect(builtin("string", "1.1").base).toBe(builtin("anyAtomicType"));
  expect(builtin("string").base).toBe(builtin("anySimpleType", "1.1"));
});

test("a missing time zone is explained", () => {
  expect(parseValue(builtin("dateTimeStamp"), "2001-01-01T00:00:00")).toMatchObject({
    code: "cvc-explicitTimezone-valid",
    message: '"2001-01-01T00:00:00" must have a time zone',
  });
});

test.each([
  ["dateTimeStamp", "dateTime", "included"],
  ["dateTime", "dateTimeStamp", "counterexample"],
  [["dateTime", { explicitTimezone: "required" }], "dateTimeStamp", "included"],
  ["dayTimeDuration", "duration", "included"],
  ["duration", "yearMonthDuration", "counterexample"],
  ["error", "int", "included"],
  ["int", ["int", { assertion: isEven }], "counterexample"],
  [["int", { assertion: [isEven, isShort] }], ["int", { assertion: isEven }], "included"],
  [["int", { pattern: "\\d*0" }], ["int", { assertion: isEven }], "unknown"],
])("%j within %j: %s", (a, b, kind) => {
  expect(compareSimpleTypes(build11(a), build11(b)).kind).toBe(kind);
});

test.each(["date", "gYear", "double", "anyURI"])("xs:%s is wider in 1.1", (name) => {
  expect(compareSimpleTypes(builtin(name), builtin(name, "1.1")).kind).toBe("included");
  expect(compareSimpleTypes(builtin(name, "1.1"), builtin(name)).kind).toBe("counterexample");
});

test("most types are the same in both versions", () => {
  expect(isSame(builtin("int"), builtin("int", "1.1"))).toBe(true);
});

test.each(["dateTimeStamp", "yearMonthDuration", "dayTimeDuration"])("xs:%s has samples", (name) => {
  expect(sampleValues(builtin(name), 3)).toHaveLength(3);
});

test("an assertion that passes a limit leaves a comparison unknown, and a type without samples", () => {
  const isEndless = () => {
    throw Object.assign(new Error("too many steps"), { name: "XPathError", code: "limit-xpath-steps" });
  };
  const type = build11(["int", { assertion: isEndless }]);
  expect(compareSimpleTypes(build11("int"), type).kind).toBe("unknown");
  expect(sampleValues(type)).toEqual([]);
});
