import { describe, expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { anyOf, attribute, element, holding, schemaOf, sequence, xsd } from "./cases.js";

const ints = (...names) => names.map((name) => element(name, "xs:int"));
const errorsIn = async (schema, document) =>
  validateSync(await schemaOf(schema), document, { name: "doc.xml" }).diagnostics;

describe("recovery", () => {
  const children = (names) =>
    `<r>${names
      .split(" ")
      .map((name) => `<${name}>1</${name}>`)
      .join("")}</r>`;
  const required = xsd(holding("r", sequence(...ints("one", "two", "three", "four"))));
  const optional = xsd(
    holding("r", sequence(...["one", "two", "three", "four"].map((name) => element(name, "xs:int", 'minOccurs="0"')))),
  );
  const all = xsd(holding("r", `<xs:all>${ints("one", "two", "three").join("")}</xs:all>`));

  test.each([
    ["a stray", required, "one stray two three four", ["/r/stray"]],
    ["two strays", required, "one x y two three four", ["/r/x", "/r/y"]],
    ["a stray at the end", required, "one two three four x", ["/r/x"]],
    ["one missing", required, "one three four", ["/r/three"]],
    ["two missing", required, "one four", ["/r/four"]],
    ["the last missing", required, "one two", ["/r"]],
    ["a misspelling", required, "one tow three four", ["/r/tow"]],
    ["another name", required, "one deux three four", ["/r/deux"]],
    ["a swap", required, "two one three four", ["/r/two"]],
    ["a swap at the end", required, "one two four three", ["/r/four"]],
    ["the last first", required, "four one two three", ["/r/four"]],
    ["the first last", required, "two three four one", ["/r/two"]],
    ["two halves swapped", required, "three four one two", ["/r/three"]],
    ["the reverse order", required, "four three two one", ["/r/four", "/r/three", "/r/two"]],
    ["two too early", required, "three two one four", ["/r/three", "/r/two"]],
    ["a repeat", required, "one two two three four", ["/r/two[2]"]],
    ["a swap and a repeat", required, "two one one three four", ["/r/two", "/r/one[2]"]],
    ["a stray and the last missing", required, "x one two three", ["/r", "/r/x"]],
    ["an optional one too early", optional, "four one two three", ["/r/one"]],
    ["a repeat in an all-group", all, "two one two three", ["/r/two[2]"]],
    ["a misspelling in an all-group", all, "three tow one", ["/r/tow"]],
  ])("%s", async (_, schema, names, paths) => {
    expect((await errorsIn(schema, children(names))).map(({ path }) => path)).toEqual(paths);
  });

  test("the elements after a stray are still checked", async () => {
    const errors = await errorsIn(
      xsd(holding("r", sequence(...ints("a", "b", "c")))),
      "<r><a>1</a><stray/><b>x</b><c>y</c></r>",
    );
    expect(errors.map(({ path }) => path)).toEqual(["/r/stray", "/r/b", "/r/c"]);
  });

  test.each([
    ["one three four", "<three> is not allowed here; expected <two>", "<two> must come before it"],
    ["one one two three four", "<one> is not allowed here; expected <two>", "there is room for only one <one> here"],
    ["one two", "<r> is incomplete; expected <three>", "it needs at least 2 more elements"],
    ["one two three four x", "<x> is not allowed here; <r> takes no more elements", undefined],
  ])("%s: %s", async (names, message, hint) => {
    const [error] = await errorsIn(required, children(names));
    expect([error.message, error.hint]).toEqual([message, hint]);
  });
});

describe("what an error says", () => {
  const item = holding(
    "item",
    sequence(`<xs:choice>\n${element("quantity", "xs:int")}${element("note", "xs:string")}</xs:choice>`) +
      attribute("sku", "xs:int", 'use="required"'),
  );
  const order = (attributes) => xsd(holding("order", anyOf(item)), attributes);
  const qualified = order('targetNamespace="urn:shop" elementFormDefault="qualified"');
  const good = "<item sku='1'><note/></item>";

  test("the whole record", async () => {
    expect(await errorsIn(order(), `<order>${good}\n<item sku='2'>\n    <qty>3</qty></item></order>`)).toEqual([
      {
        code: "cvc-complex-type.2.4.a",
        severity: "error",
        message: "<qty> is not allowed here; expected <quantity> or <note>",
        file: "doc.xml",
        line: 3,
        column: 5,
        endLine: 3,
        endColumn: 10,
        path: "/order/item[2]/qty",
        hint: "did you mean <quantity>?",
        schema: { file: "schema.xsd", line: 2, column: 1 },
      },
    ]);
  });

  test("an attribute at line 70,000", async () => {
    const errors = await errorsIn(
      order(),
      `<order>\n${`${good}\n`.repeat(69_998)}<!--é--><item sku='x'><note/></item></order>`,
    );
    expect(errors).toMatchObject([{ line: 70_000, column: 15, path: "/order/item[69999]/@sku" }]);
  });

  test("a misspelled attribute is not missing as well", async () => {
    expect(await errorsIn(order(), "<order><item skew='1' suk='1'><note/></item></order>")).toMatchObject([
      { message: "attribute skew is not allowed on <item>, which takes sku" },
      { hint: "did you mean sku?" },
    ]);
  });

  test("stray text stands where it starts", async () => {
    expect(await errorsIn(order(), "<order>\n\n  oops </order>")).toMatchObject([
      { line: 3, column: 3, message: 'the text "oops" is not allowed in <order>, which holds only elements' },
    ]);
  });

  test.each([
    [
      qualified,
      `<order>${good}</order>`,
      'the root <order> is in no namespace, but the schema expects it in namespace "urn:shop"',
    ],
    [
      qualified,
      "<order xmlns='urn:old'/>",
      'the root <order> is in namespace "urn:old", but the schema expects it in namespace "urn:shop"',
    ],
    [
      order(),
      "<order xmlns='urn:old'/>",
      'the root <order> is in namespace "urn:old", but the schema expects it in no namespace',
    ],
    [
      qualified,
      "<html xmlns='urn:web'/>",
      'the root <html> is in namespace "urn:web", but the schema declares elements only in namespace "urn:shop"',
    ],
    [
      qualified,
      `<s:order xmlns:s='urn:shop'>${good}</s:order>`,
      '<item> is in no namespace, but the schema expects it in namespace "urn:shop"',
    ],
    [order(), "<oder/>", "the root <oder> is not declared; expected <order>"],
  ])("names the namespaces: %#", async (schema, document, message) => {
    expect((await errorsIn(schema, document)).map((error) => error.message)).toEqual([message]);
  });

  test("a path counts siblings, not cousins or nephews", async () => {
    const schema = xsd(holding("a", anyOf('<xs:element ref="a"/>', holding("b", anyOf('<xs:element ref="a"/>')))));
    const errors = await errorsIn(schema, "<a><a><a/><a x=''/></a><b><a x=''/></b><a x=''><a x=''/></a></a>");
    expect(errors.map(({ path }) => path)).toEqual(["/a/a/a[2]/@x", "/a/b/a/@x", "/a/a[2]/@x", "/a/a[2]/a/@x"]);
  });

  test("^ and $ in a pattern get a hint", async () => {
    const schema = xsd(
      '<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="^[A-Z]+$"/></xs:restriction></xs:simpleType></xs:element>',
    );
    expect(await errorsIn(schema, "<r>^AB$</r>")).toEqual([]);
    expect((await errorsIn(schema, "<r>AB</r>"))[0].hint).toContain("literal");
  });
});

test("a qualified child of an unqualified schema is told of elementFormDefault", async () => {
  const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a">${holding("r", sequence(...ints("a")))}</xs:schema>`;
  expect(await errorsIn(schema, '<r xmlns="urn:a"><a>1</a></r>')).toMatchObject([
    { hint: 'write it as <a xmlns="">, or give the schema elementFormDefault="qualified"' },
  ]);
});
