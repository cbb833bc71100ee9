import { expect, test } from "vitest";
import { problemsOf } from "./build.js";

test.each([
  [["int", { length: 1 }], "cos-applicable-facets"],
  [["boolean", { enumeration: "true" }], "cos-applicable-facets"],
  [[{ union: ["int"] }, { maxInclusive: 1 }], "cos-applicable-facets"],
  [["string", { length: [1, 1] }], "src-single-facet-value"],
  [["string", { length: -1 }], "s4s-att-invalid-value"],
  [["decimal", { totalDigits: 0 }], "s4s-att-invalid-value"],
  [["string", { whiteSpace: "trim" }], "s4s-att-invalid-value"],
  [["token", { whiteSpace: "replace" }], "whiteSpace-valid-restriction"],
  [["integer", { fractionDigits: 1 }], "fractionDigits-valid-restriction"],
  [["decimal", { totalDigits: 2, fractionDigits: 3 }], "fractionDigits-totalDigits"],
  [[["string", { "maxLength!": 5 }], { maxLength: 4 }], "maxLength-valid-restriction"],
  [[["string", { maxLength: 5 }], { minLength: 6 }], "minLength-less-than-equal-to-maxLength"],
  [[["string", { maxLength: 5 }], { length: 6 }], "length-minLength-maxLength.2.1"],
  [["string", { length: 5, minLength: 1 }], "length-minLength-maxLength.1.2"],
  [["NMTOKENS", { minLength: 0 }], "minLength-valid-restriction"],
  [["byte", { maxInclusive: 128 }], "maxInclusive-valid-restriction.1"],
  [["positiveInteger", { maxExclusive: 1 }], "maxExclusive-valid-restriction.3"],
  [["int", { maxInclusive: "1.5" }], "maxInclusive-valid-restriction"],
  [[["int", { enumeration: [1, 3] }], { maxInclusive: 2 }], "maxInclusive-valid-restriction"],
  [["int", { minInclusive: 2, maxInclusive: 1 }], "minInclusive-less-than-equal-to-maxInclusive"],
  [["int", { minInclusive: 1, maxExclusive: 1 }], "minInclusive-less-than-maxExclusive"],
  [["int", { minInclusive: 1, minExclusive: 0 }], "minInclusive-minExclusive"],
  [["int", { enumeration: "a" }], "enumeration-valid-restriction"],
  [["string", { pattern: "(" }], "invalid-pattern"],
  [["string", { pattern: "(a{2000}){2000}" }], "limit-automaton-states"],
  [["string", { pattern: "(".repeat(100_000) }], "limit-pattern-depth"],
  [["anySimpleType", {}], "cos-st-restricts.1.1"],
  [{ list: "NMTOKENS" }, "cos-st-restricts.2.1"],
  [{ list: { union: ["int", { union: ["IDREFS"] }] } }, "cos-st-restricts.2.1"],
  [[["int", {}, { final: new Set(["restriction"]) }], {}], "st-props-correct.3"],
  [{ list: ["int", {}, { final: new Set(["list"]) }] }, "cos-st-restricts.2.3.1.1"],
  [{ union: [["int", {}, { final: new Set(["union"]) }]] }, "cos-st-restricts.3.3.1.1"],
])("illegal derivation %#", (form, code) => {
  expect(problemsOf(form).map((problem) => problem.code)).toEqual([code]);
});

test.each([
  [[["int", { maxExclusive: 5 }], { maxExclusive: 5 }]],
  [[["decimal", { "maxInclusive!": 5 }], { maxInclusive: "5.0" }]],
  [[["string", { minLength: 1, maxLength: 9 }], { length: 5 }]],
  [["NMTOKENS", { length: 2, minLength: 1 }]],
  [["int", { whiteSpace: "collapse", fractionDigits: " 0 " }]],
  [["duration", { minInclusive: "P1M", maxInclusive: "P30D" }]],
])("%j is legal", (form) => {
  expect(problemsOf(form)).toEqual([]);
});
