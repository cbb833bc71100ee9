// What the fuzzer found, cut down. Findings that fit a table of their own part's tests stand there.
import { expect, test } from "vitest";
import { children, diffOf } from "../diff/schemas.js";

test("diff compares a model that nothing satisfies, with a wildcard in it", () => {
  const wildcard = '<xs:any namespace="##other" processContents="lax" minOccurs="0"/>';
  const result = diffOf(children("a, b, $", wildcard), children("b, $, a, $", wildcard, "<xs:choice/>"));
  expect([result.backward, result.forward]).toEqual(["breaking", "compatible"]);
});
