// Expressions that would take all time, memory or stack are given up.
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/support/limits.js";
import { elementOf, resultOf } from "./helpers.js";

const limits = { ...DEFAULT_LIMITS, xpathSteps: 200_000, xpathMemory: 1_000_000 };
const repeated = (start: string, step: string, times: number) =>
  `for $v in ${start} return ${`for $v in ${step} return `.repeat(times)}$v`;
const TEXT = "string-join(for $i in 1 to 2000 return 'a', '')";

test.each([
  ["a long loop", "every $i in 1 to 1000000000 satisfies $i gt 0", "limit-xpath-steps"],
  ["a long sum", "sum(1 to 1000000000)", "limit-xpath-steps"],
  ["a long comparison", "(1 to 1000000000) = 0.5", "limit-xpath-steps"],
  ["a collected range", "reverse(1 to 1000000000)", "limit-xpath-memory"],
  ["a doubling string", repeated("'ab'", "concat($v, $v)", 40), "limit-xpath-memory"],
  ["a squared number", repeated("10", "$v * $v", 40), "limit-xpath-digits"],
  ["a squared fraction", repeated("0.1", "$v * $v", 40), "limit-xpath-digits"],
  ["back-references", `matches(${TEXT}, '(a*)(a*)(a*)\\1\\2\\3b')`, "limit-xpath-steps"],
  ["an endless range", "count(1 to 100000000000000000000)", "limit-xpath-range"],
  ["nested parentheses", `${"(".repeat(100_000)}1${")".repeat(100_000)}`, "limit-xpath-depth"],
  ["a long chain", `1${" + 1".repeat(10_000)}`, "limit-xpath-depth"],
  ["nested groups", `matches('a', '${"(".repeat(300)}${")".repeat(300)}')`, "limit-pattern-depth"],
])("%s is given up", (_name, source, code) => {
  expect(resultOf(source, undefined, {}, { limits })).toBe(code);
});

test.each([
  ["count(1 to 1000000000), (1 to 1000000000)[last()], 999999999 = (1 to 1000000000)", "1000000000 1000000000 true"],
  ["subsequence(1 to 1000000000, 999999999)", "999999999 1000000000"],
  [`matches(${TEXT}, '^(a+)+b'), string-length(replace(${TEXT}, '(a+)+b', ''))`, "false 2000"],
  // What one round builds is released, so the rounds do not add up.
  ["every $i in 1 to 50 satisfies exists(reverse(1 to 1000))", "true"],
  ["sum(for $i in 1 to 50 return count(reverse(1 to 1000)))", "50000"],
  [`${"not(".repeat(390)}1${")".repeat(390)}`, "true"],
])("case %# stays within the limits", (source, expected) => {
  expect(resultOf(source, undefined, {}, { limits })).toBe(expected);
});

// A thousand cheap rounds fit into these steps. Were slow ones counted the same, the limit would take a minute to reach.
test.each([
  ["$i + 1", "true"],
  ["$i div 7", "limit-xpath-steps"],
  ["xs:long($i)", "limit-xpath-steps"],
  ["current-dateTime()", "limit-xpath-steps"],
  ["xs:date('2000-01-01') + xs:dayTimeDuration('P1D')", "limit-xpath-steps"],
  ["concat(1.1e0, '')", "limit-xpath-steps"],
  ["resolve-uri('a', 'x:/b')", "limit-xpath-steps"],
])("%s costs steps as it takes time", (part, expected) => {
  const source = `every $i in 1 to 1000 satisfies exists(${part})`;
  expect(resultOf(source, undefined, {}, { limits: { ...limits, xpathSteps: 25_000 } })).toBe(expected);
});

test("a deep tree needs no deep stack", () => {
  const deep = elementOf(`${"<a>".repeat(9000)}x${"</a>".repeat(9000)}`);
  const source = "count(.//a), string(), deep-equal(., .), count((.//a)[last()]/ancestor::*)";
  expect(resultOf(source, deep)).toBe("8999 x true 8999");
});
