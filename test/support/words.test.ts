import { expect, test } from "vitest";
import * as support from "../../src/support/index.js";

test.each([
  ["quantty", "quantity"],
  ["qty", "quantity"],
  ["NOTE", "note"],
  ["ntoe", "note"],
  ["price", undefined],
  ["x", undefined],
])("the nearest to %s is %s", (word, meant) => {
  expect(support.nearest(word, ["note", "quantity", "y"])).toBe(meant);
});

test("quote clips between characters, and stays on one line", () => {
  expect(support.quote("a\nb")).toBe('"a\\nb"');
  expect(support.quote("ab😀c", 3)).toBe('"ab…"');
});

test("listOf joins and clips", () => {
  expect([["a"], ["a", "b", "c"], ["a", "b", "c", "d"]].map((items) => support.listOf(items, "or", 3))).toEqual([
    "a",
    "a, b or c",
    "a, b, c or 1 more",
  ]);
});

test.each(["", "urn:x", "odd}{"])("a name in the namespace %j survives its key", (namespace) => {
  expect(support.parseNameKey(support.nameKey({ namespace, local: "a" }))).toEqual({ namespace, local: "a" });
});

test("a limit that is left undefined keeps its default", () => {
  expect(support.withDefaultLimits({ depth: undefined, attributes: 5 })).toEqual({
    ...support.DEFAULT_LIMITS,
    attributes: 5,
  });
});

test("a limit that is no number is refused, not switched off", () => {
  expect(() => support.withDefaultLimits({ depth: Number.NaN })).toThrow("the limit depth must be a number");
});

test("an error's message is its first error", () => {
  const at = { file: "a.xsd", line: 2, column: 3 };
  const error = new support.SchemaError([support.warningAt(at, "w", "odd"), support.errorAt(at, "e", "wrong")]);
  expect(error.message).toBe("a.xsd:2:3: wrong (and 1 more)");
});
