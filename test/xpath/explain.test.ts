// The operands that a false result is explained by.
import { expect, test } from "vitest";
import { compileXPath, describeOperands, type Operand } from "../../src/xpath/index.js";
import { elementOf } from "./helpers.js";

const ORDER = elementOf('<order total="4" kind="net"><line n="a">1</line><line n="b">2</line><gift/></order>');

test.each([
  ["sum(line) = @total", 'sum(line) is 3, @total is "4"'],
  ["@total > 1 and count(line) gt 2 and @id", "count(line) is 2"],
  ["@id or @kind = ('gross', 'tare')", '@id is absent, @kind is "net"'],
  ["not(gift)", "gift is present"],
  ["line = 3", 'line is ("1", "2")'],
  ["if (@kind = 'net') then exists(tax) else true()", '@kind is "net", tax is absent'],
  ["every $l in line satisfies $l/@n = 'a'", '$l/@n is "b"'],
  ["some $l in line satisfies $l = 3", 'line is ("1", "2")'],
  ["matches(@kind, '^g')", '@kind is "net"'],
  ["@kind castable as xs:date", '@kind is "net"'],
  ["count(line) idiv count(tax) eq 1", "count(line) is 2, count(tax) is 0"],
  ["false()", ""],
])("%s: %s", (source, expected) => {
  const operands: Operand[] = compileXPath(source).explain(ORDER);
  expect(describeOperands(operands)).toBe(expected);
});
