// Samples of schemas that have rules which the builder does not know, so that documents have to be revised.
import { describe, expect, test } from "vitest";
import { loadSchema, SchemaError, sample, validateSync } from "../../src/index.js";
import { exampleOf } from "../../src/sample/index.js";
import { xsd } from "../xsd/schemas.js";
import { element, leaf, sequence } from "./schemas.js";

/** The readable document, after a check of the verdict on the documents of every mode. */
async function readableOf(name: string, text: string, loading = {}) {
  const schema = await loadSchema({ name, text }, loading);
  const results = [];
  for (const options of [{}, { minimal: true }, { count: 4 }, { invalid: true, minimal: true }])
    results.push(await sample(schema, options));
  for (const { text, fault } of results.flatMap(({ documents }) => documents)) {
    expect(validateSync(schema, text).diagnostics, text).toHaveLength(fault ? 1 : 0);
  }
  return { ...results[0], text: results[0].documents[0].text, coverage: results[2].coverage };
}

test("a DTD", async () => {
  const dtd = `<!ELEMENT list (item+)> <!ELEMENT item (#PCDATA)>
    <!ATTLIST item id ID #REQUIRED next IDREF #IMPLIED picture ENTITY #IMPLIED>`;
  expect((await readableOf("a.dtd", dtd)).text).toContain('<item id="item-1" next="item-1">Sample item</item>');
});

describe("RELAX NG", () => {
  test.each([
    ["a choice of attributes", "element a { attribute x { text } | attribute y { text } }"],
    ["an attribute or a child", "element a { (attribute x { text } | element x { text })+ , element z { empty } }"],
    [
      "an attribute that decides the content",
      'element a { (attribute k { "b" }, element b { empty }) | (attribute k { "c" }, element c { empty }) }',
    ],
    ["an interleave", "element a { (element b { empty }, element c { empty }) & element d { empty }+ }"],
    [
      "required attributes of two namespaces",
      'namespace p = "urn:p" namespace q = "urn:q" element a { attribute p:* { text }+, attribute q:* { text }+ }',
    ],
    ["a required attribute of any name", "element a { attribute * { text }+ }"],
  ])("%s", async (_, text) => {
    expect((await readableOf("a.rnc", text)).root.local).toBe("a");
  });

  test("a root of any name has no sample, and the hint says what it needs", async () => {
    const error = await readableOf("a.rnc", "element * { empty }").catch((thrown) => thrown);
    expect(error.diagnostics[0].hint).toContain("a fixed name");
  });

  test("only an element of the start pattern is a root", async () => {
    const text = "start = a  a = element a { b? }  b = element b { a }";
    expect((await readableOf("a.rnc", text)).diagnostics).toEqual([]);
    await expect(sample(await loadSchema({ name: "a.rnc", text }), { root: "b" })).rejects.toThrow(/<b>/);
  });
});

describe("XSD 1.1", () => {
  const readable = (body: string) => readableOf("a.xsd", xsd(body), { xsdVersion: "1.1" });
  const attributes = (use: string, ...names: string[]) =>
    names.map((name) => `<xs:attribute name="${name}" type="xs:int" use="${use}"/>`).join("");
  const items = sequence(leaf("item", "xs:decimal", 'minOccurs="0" maxOccurs="unbounded"'));

  test.each([
    ["@a gt @b and @b gt 500", attributes("required", "a", "b")],
    ["exists(@a) != exists(@b)", attributes("optional", "a", "b")],
    ["@a = 4711", attributes("optional", "a")],
    ["count(item) eq @a", items + attributes("required", "a")],
    ["count(item) ge 3", items],
    ["sum(item) eq @total", `${items}<xs:attribute name="total" type="xs:decimal" use="required"/>`],
    ["@due gt current-date()", '<xs:attribute name="due" type="xs:date" use="required"/>'],
    ["@at gt xs:dateTime('2040-01-01T00:00:00Z')", '<xs:attribute name="at" type="xs:dateTime" use="required"/>'],
    ["ends-with(@file, '.pdf')", '<xs:attribute name="file" use="required"/>'],
  ])("the assertion %s is met, and the rest is still shown", async (assertion, content) => {
    const { text } = await readable(
      element("r", `${content}<xs:attribute name="note"/><xs:assert test="${assertion}"/>`),
    );
    expect(text).toContain('note="Sample note"');
  });

  test("an assertion that nothing meets is named", async () => {
    const body = element("r", `${attributes("required", "a")}<xs:assert test="@a ne @a"/>`);
    await expect(readable(body)).rejects.toThrow(/no valid <r> was found.*@a ne @a/);
  });

  test("an assertion on a value is met", async () => {
    const type = `<xs:simpleType name="T"><xs:restriction base="xs:string"><xs:assertion test="string-length($value) eq 17"/></xs:restriction></xs:simpleType>`;
    expect((await readable(type + leaf("r", "T"))).text).toMatch(/<r>.{17}<\/r>/);
  });

  test("an assertion on a value that is too costly to check stops the samples, and costs a page one example", async () => {
    const type = `<xs:simpleType name="T"><xs:restriction base="xs:int"><xs:assertion test="every $i in 1 to 5000 satisfies $i + $value gt 0"/></xs:restriction></xs:simpleType>`;
    const loading = { xsdVersion: "1.1", limits: { xpathSteps: 1000 } } as const;
    const schema = await loadSchema({ name: "a.xsd", text: xsd(type + leaf("r", "T")) }, loading);
    const error = await sample(schema).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SchemaError);
    expect(error.diagnostics).toMatchObject([{ code: "limit-xpath-steps", file: "a.xsd" }]);
    expect(exampleOf(schema, schema.elements.get("r"))).toBeUndefined();
  });

  test("each type alternative is used, with the attribute that selects it", async () => {
    const shape = (name: string, child: string) =>
      `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Shape">${sequence(leaf(child, "xs:int"))}</xs:extension></xs:complexContent></xs:complexType>`;
    const { text, coverage } = await readable(`
      <xs:complexType name="Shape"><xs:attribute name="kind" use="required"/></xs:complexType>
      ${shape("Circle", "radius")}${shape("Square", "side")}
      <xs:element name="shape" type="Shape">
        <xs:alternative test="@kind = 'circle'" type="Circle"/>
        <xs:alternative test="@kind eq 'square'" type="Square"/>
        <xs:alternative type="xs:error"/>
      </xs:element>`);
    expect(text).toContain('<shape kind="circle">\n  <radius>');
    expect(coverage.elements).toEqual({ used: 3, total: 3 });
  });

  test("an all-group with counts, and a wildcard that excludes names", async () => {
    const all = `<xs:all>${leaf("a", "xs:int", 'minOccurs="2" maxOccurs="3"')}<xs:any notQName="r x"/></xs:all>`;
    const { text } = await readable(element("r", all) + leaf("x") + leaf("y"));
    expect(text.match(/<\w+/g)).toEqual(["<r", "<a", "<a", "<y"]);
  });
});
