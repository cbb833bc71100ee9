import { describe, expect, test } from "vitest";
import { derivePlan } from "../../src/index.js";
import {
  any,
  attribute,
  element,
  group,
  holder,
  leaf,
  load,
  mixed,
  oneOf,
  root,
  run,
  subtype,
  textOf,
  type,
  XSI,
} from "./schemas.js";

describe("without a plan", () => {
  test.each([
    [
      "a rename",
      root("a", "ResponseCode:int", "z"),
      root("a", "ResultCode:int", "z"),
      "<r><a/><ResponseCode>1</ResponseCode ><z/></r>",
      "<r><a/><ResultCode>1</ResultCode ><z/></r>",
    ],
    [
      "two renames that their types tell apart",
      root("a:int", "b:date"),
      root("x:int", "y:date"),
      "<r><a>1</a><b>2020-01-01</b></r>",
      "<r><x>1</x><y>2020-01-01</y></r>",
    ],
    [
      "two renames that their places tell apart",
      root("a", "m", "b"),
      root("x", "m", "y"),
      "<r><a>1</a><m/><b>2</b></r>",
      "<r><x>1</x><m/><y>2</y></r>",
    ],
    [
      "a renamed attribute",
      root("@sku", "@n:int"),
      root("@code", "@n:int"),
      "<r sku = 'a&amp;b' n='1'/>",
      "<r code = 'a&amp;b' n='1'/>",
    ],
    ["a renamed root", root("a"), holder("s", "a"), "<!DOCTYPE r><r><a/></r>", "<!DOCTYPE s><s><a/></s>"],
    [
      "a rename inside a rename",
      root(holder("p", "a", "k", "@x")),
      root(holder("q", "a", "k", "x")),
      '<r><p x="1"><a/><k/></p></r>',
      "<r><q><a/><k/><x>1</x></q></r>",
    ],
    [
      "attribute to child",
      root("a", "b", "@id"),
      root("a", "id", "b"),
      '<r id="&#65;&lt;"><a/><b/></r>',
      "<r><a/><id>&#65;&lt;</id><b/></r>",
    ],
    ["child to attribute", root("a", "n:int"), root("a", "@n:int"), "<r><a/><n> 3 </n></r>", '<r n="3"><a/></r>'],
    [
      "child to attribute, with what an attribute must escape",
      root("n"),
      root("@n"),
      '<r>\n <n><![CDATA["<]]>\n</n>\n</r>',
      '<r n="&quot;&lt;&#10;"/>',
    ],
    [
      "a new order",
      root("a", "b*", "c"),
      root("c", "b*", "a"),
      "<r><a/><b>1</b><b>2</b><c/></r>",
      "<r><c/><b>1</b><b>2</b><a/></r>",
    ],
    [
      "a choice that keeps its order",
      root("h", group("choice", "+", "a", "b")),
      root(group("choice", "+", "a", "b"), "h"),
      "<r><h/><b/><a/><b/></r>",
      "<r><b/><a/><b/><h/></r>",
    ],
    [
      "pairs that were turned round",
      root(group("sequence", "+", "a", "b")),
      root(group("sequence", "+", "b", "a")),
      "<r><a>1</a><b>1</b><a>2</a><b>2</b></r>",
      "<r><b>1</b><a>1</a><b>2</b><a>2</a></r>",
    ],
    [
      "an order that only a search finds",
      root("a", "b", "c"),
      root(group("choice", "", group("sequence", "", "a", "b"), group("sequence", "", "c", "b", "a"))),
      "<r><a/><b/><c/></r>",
      "<r><c/><b/><a/></r>",
    ],
    ["a fixed attribute", root("a"), root("a", attribute("@v", 'fixed="2"')), "<r><a/></r>", '<r v="2"><a/></r>'],
    [
      "a fixed value that changed",
      root(attribute("@v", 'fixed="1"')),
      root(attribute("@v", 'fixed="2"')),
      "<r v='1'/>",
      "<r v='2'/>",
    ],
    ["an attribute's old default", root(attribute("@c?", 'default="EUR"')), root("@c"), "<r/>", '<r c="EUR"/>'],
    [
      "an element of one value",
      root("a", "b"),
      root("a", "k:K", "b") + oneOf("K", "only"),
      "<r><a/><b/></r>",
      "<r><a/><k>only</k><b/></r>",
    ],
    [
      "an element with a default",
      root("a"),
      root(element("k", 'default="d"'), "a"),
      "<r><a/></r>",
      "<r><k>d</k><a/></r>",
    ],
    [
      "nested required items",
      root("a"),
      root("a", holder("m", element("k", 'fixed="1"'), "o?", attribute("@v", 'fixed="2"'))),
      "<r><a/></r>",
      '<r><a/><m v="2"><k>1</k></m></r>',
    ],
    [
      "required members of an all-group",
      root("a"),
      element(
        "r",
        "",
        `<xs:complexType>${group("all", "", element("j", 'fixed="1"'), "a", element("k", 'fixed="2"'))}</xs:complexType>`,
      ),
      "<r><a/></r>",
      "<r><a/><j>1</j><k>2</k></r>",
    ],
    [
      "a rename in a derived type",
      root("v+:V") + type("V", "a") + subtype("Car", "V", "b:int"),
      root("v+:V") + type("V", "a") + subtype("Car", "V", "c:int"),
      `<r ${XSI}><v xsi:type="Car"><a/><b>1</b></v></r>`,
      `<r ${XSI}><v xsi:type="Car"><a/><c>1</c></v></r>`,
    ],
    [
      "a rename in a recursive type",
      element("r:T") + type("T", "a:int", "r*:T"),
      element("r:T") + type("T", "b:int", "r*:T"),
      "<r><a>1</a><r><a>2</a></r></r>",
      "<r><b>1</b><r><b>2</b></r></r>",
    ],
    [
      "one of two namesakes",
      root(holder("p", holder("k", "a")), holder("q", holder("k", "a"))),
      root(holder("p", holder("k", "b")), holder("q", holder("k", "a"))),
      "<r><p><k><a/></k></p><q><k><a/></k></q></r>",
      "<r><p><k><b/></k></p><q><k><a/></k></q></r>",
    ],
    [
      "names that objects have",
      root("__proto__:int", "@constructor"),
      root("toString:int", "constructor"),
      '<r constructor="c"><__proto__>1</__proto__></r>',
      "<r><toString>1</toString><constructor>c</constructor></r>",
    ],
  ])("%s", async (_, old, next, before, after) => {
    expect(await textOf(old, next, before)).toBe(after);
  });

  test.each([
    [
      "two candidates",
      root("name"),
      root("first?", "last?"),
      "<r><name>x</name></r>",
      "no place for <name>",
      '{ "rename": "/r/name", "to": "first" }, { "rename": "/r/name", "to": "last" } or { "drop": "/r/name" }',
    ],
    ["two claimants", root("a?", "b?"), root("c?"), "<r><a>x</a></r>", "no place for <a>", '"rename": "/r/a"'],
    ["another type", root("a?:int"), root("b?:date"), "<r><a>1</a></r>", "no place for <a>", '{ "drop": "/r/a" }'],
    [
      "another place",
      root("a?", "m"),
      root("m", "b?"),
      "<r><a>1</a><m/></r>",
      "no place for <a>",
      '{ "drop": "/r/a" }',
    ],
    [
      "a rename that may be a move",
      root("a?"),
      root("b?", holder("m?", "a?")),
      "<r><a>1</a></r>",
      "no place for <a>",
      '{ "move": "/r/a", "to": "m/a" }',
    ],
    [
      "a value to invent",
      root("a"),
      root("a", "@c"),
      "<r><a/></r>",
      "requires @c in <r>",
      '{ "add": "@c", "in": "/r", "value": "…" }',
    ],
    [
      "a nested value to invent",
      root("a"),
      root("a", holder("m", "k")),
      "<r><a/></r>",
      "requires <k> in <m>",
      '{ "add": "m/k", "in": "/r", "value": "…" }',
    ],
    [
      "a choice to make",
      root("a"),
      root("a", group("choice", "", holder("x"), holder("y"))),
      "<r><a/></r>",
      "requires <x> or <y> in <r>",
      '{ "add": "x", "in": "/r" } or',
    ],
    [
      "a value that is gone",
      root("k:K") + oneOf("K", "red", "gray"),
      root("k:K") + oneOf("K", "red", "grey"),
      "<r><k>gray</k></r>",
      'refuses the value of <k>: "gray"',
      '{ "map": "/r/k", "values": { "gray": "grey" } }',
    ],
    [
      "a value that became fixed",
      root("@k"),
      root(attribute("@k", 'fixed="a"')),
      '<r k="b"/>',
      "refuses the value of @k",
      '"map": "/r/@k"',
    ],
    ["one too many", root("a*"), root("a?"), "<r><a>1</a><a>2</a></r>", "allows no further <a> in <r>", "--allow-loss"],
    [
      "text with no place",
      root(leaf("p", "@u")),
      root(holder("p", "amount?", "@u")),
      '<r><p u="1">5</p></r>',
      "allows no text in <p>",
      '{ "move": "/r/p/text()", "to": "amount" }',
    ],
    [
      "a new order within text",
      mixed("r", "a", "b"),
      mixed("r", "b", "a"),
      "<r>x <a/> y <b/></r>",
      "would change its text",
      '{ "reorder": "/r" }',
    ],
    [
      "an attribute on what becomes one",
      root(leaf("n", "@u")),
      root("@n"),
      '<r><n u="kg">1</n></r>',
      "@u would be lost with <n>",
      '{ "drop": "/r/n/@u" }',
    ],
    [
      "an ID that comes twice",
      root("a*"),
      root("a*:ID"),
      "<r><a>x</a><a>x</a></r>",
      "would refuse the result",
      '"map"',
    ],
  ])("refuses %s", async (_, old, next, text, message, hint) => {
    const result = await run(old, next, text);
    expect(result).toMatchObject({ outcome: "refused", dropped: [] });
    expect(result.bytes).toBeUndefined();
    expect(result.diagnostics[0]).toMatchObject({
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    });
  });

  test("allowLoss lists every value with its place", async () => {
    const text = '<r old="1">\n<a>x</a>\n<a>y</a>\n<p k="2"><q>3</q><!-- c --></p>\n</r>';
    const result = await run(root("a*", holder("p", "q", "@k"), "@old"), root("a?"), text, undefined, {
      allowLoss: true,
    });
    expect(result.text).toBe("<r>\n<a>x</a>\n</r>");
    expect(result.dropped.map(({ line, column, path, value }) => `${line}:${column} ${path} ${value}`)).toEqual([
      "1:4 /r/@old 1",
      "3:1 /r/a[2] y",
      "4:1 /r/p/comment() <!-- c -->",
      "4:4 /r/p/@k 2",
      "4:10 /r/p/q 3",
    ]);
  });

  test("allowLoss invents nothing", async () => {
    expect((await run(root("a"), root("a:int"), "<r><a>x</a></r>", undefined, { allowLoss: true })).outcome).toBe(
      "refused",
    );
  });

  test("a document that the old schema refuses is invalid, unless the new one accepts it", async () => {
    const { outcome, diagnostics } = await run(root("a"), root("b"), "<r><c/></r>");
    expect([outcome, diagnostics[0].message]).toEqual([
      "invalid",
      expect.stringContaining("not valid under the old schema"),
    ]);
    expect(await run(root("a"), root("b"), "<r><b/></r>")).toMatchObject({ outcome: "unchanged", text: "<r><b/></r>" });
  });
});

describe("a wildcard of the new schema", () => {
  const version = (value) => attribute("@v", `fixed="${value}"`);

  test("does not swallow what can be renamed or put in order", async () => {
    const [old, next] = [root("a", "k:int", "b", version(1)), root("b", "a", "n:int", any(), version(2))];
    expect(await textOf(old, next, '<r v="1"><a/><k>1</k><b/></r>')).toBe('<r v="2"><b/><a/><n>1</n></r>');
  });

  test("does not swallow what stands deep in an otherwise unchanged part", async () => {
    const [old, next] = [
      root(holder("p", holder("q", "a", "k:int")), version(1)),
      root(holder("p", holder("q", "a", any())), version(2)),
    ];
    const { diagnostics } = await run(old, next, '<r v="1"><p><q><a/><k>1</k></q></p></r>');
    expect(diagnostics).toMatchObject([{ code: "migrate-wildcard", path: "/r/p/q/k" }]);
  });

  test("is warned of, also in a document that stays as it is", async () => {
    const result = await run(root("a", "k?:int"), root("a", any()), "<r><a/><k>1</k></r>");
    expect(result).toMatchObject({
      outcome: "unchanged",
      diagnostics: [{ severity: "warning", code: "migrate-wildcard", path: "/r/k" }],
    });
  });

  test("is not warned of for what was an extension all along", async () => {
    expect((await run(root("a", any()), root("a", any()), "<r><a/><k>1</k></r>")).diagnostics).toEqual([]);
  });
});

test("a derived plan has the steps that follow, and the questions with their candidates", () => {
  const old = root("name", "qty:int", "note", "@id", attribute("@c?", 'default="EUR"'));
  const next = root("first?", "last?", "id", "note", "quantity:int", "@c?", "@shop:int");
  const { steps, questions } = derivePlan(load(old), load(next));
  expect(steps).toEqual([{ move: "/r/@id", to: "id" }]);
  expect(questions.map(({ path, candidates }) => [path, candidates])).toEqual([
    ["/r/name", [{ rename: "/r/name", to: "first" }, { rename: "/r/name", to: "last" }, { drop: "/r/name" }]],
    ["/r/qty", [{ rename: "/r/qty", to: "quantity" }, { drop: "/r/qty" }]],
    ["/r/@shop", [{ add: "@shop", in: "/r", value: "…" }]],
    ["/r/quantity", [{ add: "quantity", in: "/r", value: "…" }]],
  ]);
});
