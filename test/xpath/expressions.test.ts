// The language and its library. QT3 covers them in breadth; these are the choices that the spec leaves to us, and what
// that suite does not reach.
import { describe, expect, test } from "vitest";
import { stringItem, untypedItem } from "../../src/xpath/index.js";
import { elementOf, errorOf, resultOf } from "./helpers.js";

test.each([
  ["0.1 + 0.2 eq 0.3", "true"],
  ["9007199254740991 + 2", "9007199254740993"],
  ["94906267 * 94906267", "9007199515875289"],
  ["0.000000000000000000001 + 1000000", "1000000.000000000000000000001"],
  ["2 div 3", "0.666666666666666667"],
  ["1 div 30000000000000000000000", "0.0000000000000000000000333333333333333333"],
  ["1 div 1180591620717411303424 * 1180591620717411303424", "1"], // a quotient that ends is exact
  ["-7.5 mod 2, -7.5 idiv 2, round(-2.5), round-half-to-even(1250, -2)", "-1.5 -3 -2 1200"],
  ["1e6, 999999e0, xs:float(0.1), -0e0, 1e-7", "1.0E6 999999 0.1 -0 1.0E-7"],
  ["xs:date('2024-01-31') + xs:yearMonthDuration('P1M')", "2024-02-29"],
  ["xs:date('0001-01-01') - xs:dayTimeDuration('P1D')", "0000-12-31"],
  ["xs:time('23:59:59.9999999999') + xs:dayTimeDuration('PT0.0000000001S')", "00:00:00"],
  ["xs:dateTime('2000-01-01T00:00:00') eq xs:dateTime('2000-01-01T00:00:00Z')", "true"],
  ["'\u{10000}' gt '\uffee', string-length('\u{10000}'), substring('a\u{10000}b', 3)", "true 1 b"],
  ["false() and 1 div 0", "false"],
  ["doc('file:///a.xml')", "FODC0002"],
  ["doc-available('a.xml'), count(collection())", "false 0"],
  ["error(QName('', 'limit-depth'))", "{}limit-depth"],
])("%s is %s", (source, expected) => {
  expect(resultOf(source)).toBe(expected);
});

test.each([
  ["b/@n", "1 3"],
  [".//b/@n", "1 2 3"],
  [".//b/..//b/@n", "1 2 3"],
  ["(b[2], b[1])/@n", "1 3"],
  ["b[2]/preceding::b[1]/@n", "2"],
  ["b[1]/@n/following::b/@n", "2 3"],
  ["b/b/ancestor::*/name()", "a b"],
  ["namespace::*/name()", "xml p"],
  ["id('x y')/@n", "3"],
  ["b[2]/base-uri()", "http://example.org/c/"],
])("on a tree, %s is %s", (source, expected) => {
  const xml = `<a xmlns:p="urn:p" xml:base="http://example.org/a/b"><b n="1"><b n="2"/></b>
    <b n="3" xml:id="x" xml:base="../c/"/></a>`;
  expect(resultOf(source, elementOf(xml))).toBe(expected);
});

describe("contexts", () => {
  test("variables take their values by position", () => {
    const variables = ["value", "unit"].map((local) => ({ namespace: "", local }));
    const values = [untypedItem("2"), stringItem("kg")];
    expect(resultOf("$value * 2, $unit", undefined, { variables }, { variables: values })).toBe("4 kg");
  });

  test("the default namespace holds for elements, not for attributes", () => {
    const element = elementOf('<a xmlns="urn:a"><b c="1"/></a>');
    expect(resultOf("b/@c", element, { defaultNamespace: "urn:a" })).toBe("1");
    expect(resultOf("b/@c", element)).toBe("");
  });

  test("the clock and the time zone can be set", () => {
    const dynamic = { now: Date.UTC(2020, 0, 1, 23, 30), implicitTimezone: 60 };
    expect(resultOf("current-dateTime()", undefined, {}, dynamic)).toBe("2020-01-02T00:30:00+01:00");
  });
});

test.each([
  ["@a == 1", "XPST0003", "=", 'expected an operand, but found "="', "write = or eq"],
  ["@a && @b", "XPST0003", "&", '"&" has no meaning here', "write and"],
  ["@a AND @b", "XPST0003", "AND", 'expected an operator, but found "AND"', "write and"],
  ["@a-@b", "XPST0003", "@", 'expected an operator, but found "@"', expect.stringContaining("put a space before it")],
  ["decimal(@a)", "XPST0017", "decimal", "XPath 2.0 has no function decimal()", "did you mean xs:decimal?"],
  ["@a cast as xs:dat", "XPST0051", "xs:dat", "there is no atomic type xs:dat", "did you mean xs:date?"],
  ["cuont(b) gt 1", "XPST0017", "cuont", "XPath 2.0 has no function cuont()", "did you mean count?"],
  ["substring('a')", "XPST0017", "substring", "substring() takes 2 or 3 arguments, not 1", undefined],
  ["1 + p:b", "XPST0081", "p:b", "the prefix p is not declared", undefined],
  ["true() and 1 div 0 gt 1", "FOAR0001", "1 div 0", "division by zero", undefined],
  ["b eq 1", "XPTY0004", "b", "expected at most one item, but found 2 items", undefined],
  ["@a eq 1", "XPTY0004", "@a eq 1", 'the xs:untypedAtomic "x" cannot be compared with the xs:integer 1', undefined],
  ["contains(1, 'a')", "XPTY0004", "1", "expected an xs:string, but found the xs:integer 1", undefined],
])("%s fails with %s at %s", (source, code, place, message, hint) => {
  const error = errorOf(source, elementOf('<a a="x"><b/><b/></a>'));
  expect(error).toMatchObject({ code, message, hint });
  expect(source.slice(error.span.start, error.span.end)).toBe(place);
});
