import { describe, expect, test } from "vitest";
import { SampleError, sample, UsageError } from "../../src/index.js";
import { exampleOf, rankRoots } from "../../src/sample/index.js";
import { contentOf } from "../../src/schema/index.js";
import { compile, inNamespace, xsd } from "../xsd/schemas.js";
import { element, leaf, restriction, SHOP, samplesOf, sequence } from "./schemas.js";

const OPTIONAL = 'minOccurs="0"';
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const tagsIn = (text: string) =>
  [...text.replace(/<!--.*?-->/g, "").matchAll(/<([\w:]+)/g)].map(([, name]) => name).join(" ");

describe("the readable document", () => {
  test("has each optional item once, and names the branches that it did not take", async () => {
    const { text } = await samplesOf(SHOP);
    expect(text).toMatchInlineSnapshot(`
      "<?xml version="1.0" encoding="UTF-8"?>
      <shop version="2">
        <customer id="GL-9353" anchor="customer-2">
          <name>Jane Doe</name>
          <email>jane.doe@example.com</email>
        </customer>
        <customer id="AZ-8126" anchor="customer-4">
          <name>Omar Haddad</name>
          <email>omar.haddad@example.org</email>
        </customer>
        <order by="GL-9353" status="new">
          <date>2024-03-15</date>
          <price>19.99</price>
          <card>Sample card</card>
          <post>Sample post</post>
          <note>Sample note</note>
          <!-- Other choices here: <iban> -->
        </order>
      </shop>
      "
    `);
  });

  test("has each branch of a choice that repeats, and each substitute", async () => {
    const heads =
      leaf("head", "xs:int", 'abstract="true"') +
      ["x", "y"].map((name) => leaf(name, "xs:int", 'substitutionGroup="head"')).join("");
    const choice = `<xs:choice ${MANY}>${leaf("a")}<xs:choice>${leaf("b")}<xs:element ref="head"/></xs:choice></xs:choice>`;
    expect(tagsIn((await samplesOf(heads + element("r", choice))).text)).toBe("r a b x y");
  });

  test("shows a recursion once, and says what it leaves out", async () => {
    const { text } = await samplesOf(
      element("part", sequence(leaf("note", "xs:string", OPTIONAL), `<xs:element ref="part" ${MANY}/>`)),
    );
    expect(tagsIn(text)).toBe("part note part");
    expect(text).toContain("they are those of the <part> around this one");
  });

  test("stays small where the whole tree would have 2^40 elements", async () => {
    const type = (i: number) =>
      `<xs:complexType name="T${i}">${sequence(...["a", "b"].map((name) => leaf(name, i < 40 ? `T${i + 1}` : "xs:int", OPTIONAL)))}</xs:complexType>`;
    const { text, diagnostics } = await samplesOf(
      leaf("r", "T0") + Array.from({ length: 41 }, (_, i) => type(i)).join(""),
    );
    expect(tagsIn(text).split(" ")).toHaveLength(83);
    expect(diagnostics).toMatchObject([{ code: "sample-shortened", severity: "note" }]);
  });

  test("passes over what can have no valid value or content", async () => {
    const never = restriction("Never", "xs:string", { pattern: "a", minLength: 2 });
    const loop = element("loop", sequence('<xs:element ref="loop"/>'));
    const content = sequence(
      leaf("a", "Never", OPTIONAL),
      `<xs:choice><xs:element ref="loop"/>${leaf("b", "Never")}${leaf("c")}</xs:choice>`,
    );
    const { text } = await samplesOf(never + loop + element("r", `${content}<xs:attribute name="n" type="Never"/>`), {
      root: "r",
    });
    expect(text).toContain("<r>\n  <c>Sample c</c>\n</r>");
  });

  test("makes the root's namespace the default, and gives an abstract type a concrete one", async () => {
    const types = `<xs:complexType name="Shape" abstract="true"/><xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape"/></xs:complexContent></xs:complexType>`;
    const { text } = await samplesOf(types + leaf("shape", "Shape"), {}, inNamespace("urn:shapes"));
    expect(text).toMatch(/<shape\s+xmlns="urn:shapes"\s+xmlns:xsi="[^"]+"\s+xsi:type="Circle"\/>/);
  });
});

describe("values", () => {
  test.each([
    ["email", "xs:string", {}, /^jane\.doe@example\.com$/],
    ["homePage", "xs:anyURI", {}, /^https:\/\/example\.com\//],
    ["currencyCode", "xs:string", { pattern: "[A-Z]{3}" }, /^EUR$/],
    ["country", "xs:string", { length: 2 }, /^US$/],
    ["birthDate", "xs:date", {}, /^19\d\d-/],
    ["email", "xs:int", {}, /^1$/],
    ["v", "xs:dateTime", { pattern: ".*Z" }, /^2024-03-15T09:30:00Z$/],
    ["v", "xs:int", { minExclusive: 500, maxInclusive: 600 }, /^501$/],
    ["v", "xs:date", { minInclusive: "2100-01-01" }, /^2100-01-02$/],
    ["v", "xs:string", { pattern: "\\d+", minLength: 30 }, /^\d{30}$/],
    ["v", "xs:string", { pattern: "\\p{IsGreek}{2}" }, /^\p{Script=Greek}{2}$/u],
    ["v", "xs:time", { minInclusive: "10:21:00-05:00" }, /^11:21:00-05:00$/],
    ["v", "xs:QName", { pattern: ".+:.+" }, /^xml:v-1$/],
    ["v", "xs:hexBinary", { length: 3 }, /^[0-9A-F]{6}$/],
    ["v", "xs:string", { length: 0 }, /^$/],
  ])("%s of %s with %o", async (name, base, facets, expected) => {
    const { text } = await samplesOf(restriction("T", base, facets) + leaf(name, "T"));
    expect(/>([^<\n]*)<\//.exec(text)?.[1] ?? "").toMatch(expected);
  });

  test("a QName has the schema's prefix", async () => {
    const body = restriction("T", "xs:QName", { enumeration: "soap:Client" }) + leaf("code", "T");
    const { text } = await samplesOf(body, {}, `${inNamespace("urn:a")} xmlns:soap="urn:soap"`);
    expect(text).toContain('<code xmlns="urn:a" xmlns:soap="urn:soap">soap:Client</code>');
  });

  test("an IDREF names an ID of the element that its name suggests", async () => {
    const withId = (name: string) => element(name, '<xs:attribute name="id" type="xs:ID"/>');
    const content = sequence(
      withId("shelf"),
      withId("author"),
      element("book", '<xs:attribute name="authorRef" type="xs:IDREF"/>'),
    );
    expect((await samplesOf(element("r", content))).text).toContain('authorRef="author-1"');
  });

  test("an optional reference is left out where nothing can be referred to", async () => {
    const { text, diagnostics } = await samplesOf(
      element("r", '<xs:attribute name="to" type="xs:IDREF"/><xs:attribute name="n" type="xs:int"/>'),
    );
    expect(text).toContain('<r n="1"/>');
    expect(diagnostics).toMatchObject([{ code: "sample-shortened" }]);
  });

  test("a key that is referred to has no value twice, even in nested scopes", async () => {
    const node = element(
      "node",
      `${sequence('<xs:element ref="graph" minOccurs="0"/>')}<xs:attribute name="label" use="required"/>`,
      'minOccurs="4" maxOccurs="9"',
    );
    const { texts } = await samplesOf(
      `<xs:element name="graph"><xs:complexType>${sequence(node, leaf("start", "xs:string", OPTIONAL))}</xs:complexType>
      <xs:key name="k"><xs:selector xpath="node"/><xs:field xpath="@label"/></xs:key>
      <xs:keyref name="r" refer="k"><xs:selector xpath="start"/><xs:field xpath="."/></xs:keyref></xs:element>`,
      { count: 3 },
    );
    for (const labels of texts.map((text) => text.match(/label="[^"]*"/g)))
      expect(new Set(labels).size).toBe(labels.length);
  });

  const flags = (occurs: string) =>
    `<xs:element name="r"><xs:complexType>${sequence(leaf("flag", "xs:boolean", occurs))}</xs:complexType>
    <xs:unique name="u"><xs:selector xpath="flag"/><xs:field xpath="."/></xs:unique></xs:element>`;

  test("a key with few values gets few targets", async () => {
    const { texts } = await samplesOf(flags(MANY), { count: 30 });
    expect(Math.max(...texts.map((text) => text.split("<flag").length - 1))).toBe(2);
  });

  test("a key with too few values stands in the way", async () => {
    await expect(samplesOf(flags('minOccurs="3" maxOccurs="3"'))).rejects.toThrow(/no valid <r> was found.*<flag>/);
  });
});

describe("the minimal document", () => {
  test("has the smallest branch and nothing optional, but all that keys need", async () => {
    const { text } = await samplesOf(SHOP, { minimal: true });
    expect(tagsIn(text)).toBe("shop customer name email customer name email order date price card post");
    expect(text.match(/ \w+(?==")/g)?.join("")).toBe(" version encoding id id by");
  });

  test("may be nested deeper than the call stack", async () => {
    const chain = Array.from({ length: 3000 }, (_, i) => element(`e${i}`, sequence(`<xs:element ref="e${i + 1}"/>`)));
    const { text } = await samplesOf(chain.join("") + leaf("e3000"), { minimal: true, root: "e0" });
    expect(text).toContain("<e3000>");
  });
});

describe("varied documents", () => {
  test("differ, use everything, and follow from the seed", async () => {
    const [one, again, other] = await Promise.all([1, 1, 2].map((seed) => samplesOf(SHOP, { count: 5, seed })));
    expect(new Set(one.texts).size).toBe(5);
    expect(again.texts).toEqual(one.texts);
    expect(other.texts).not.toEqual(one.texts);
    expect(one.coverage).toEqual({
      elements: { used: 11, total: 11 },
      attributes: { used: 5, total: 5 },
      branches: { used: 2, total: 2 },
      enumerationValues: { used: 3, total: 3 },
      types: { used: 0, total: 0 },
    });
  });

  test("take another enumeration value each, and count only those that they have", async () => {
    const digits = restriction("D", "xs:int", { enumeration: [..."0123456789"] }) + leaf("d", "D");
    const { texts, coverage } = await samplesOf(digits, { count: 7 });
    expect(new Set(texts).size).toBe(7);
    expect(coverage.enumerationValues).toEqual({ used: 7, total: 10 });
  });

  test("reach what lies behind thirty choices", async () => {
    let nested = leaf("goal");
    for (let i = 0; i < 30; i++) nested = element(`e${i}`, `<xs:choice>${leaf("stop")}${nested}</xs:choice>`);
    const { coverage } = await samplesOf(nested, { count: 31 });
    expect(coverage.elements).toEqual({ used: 61, total: 61 });
  });

  test("repeat where the schema has no others, and say so", async () => {
    const { texts, diagnostics } = await samplesOf(element("r", ""), { count: 3 });
    expect(texts).toHaveLength(3);
    expect(diagnostics).toMatchObject([{ code: "sample-repeats" }]);
  });
});

describe("the root", () => {
  const body =
    leaf("note") +
    element("line", sequence('<xs:element ref="note"/>')) +
    element("order", sequence('<xs:element ref="line"/>'));

  test("is the element that reaches most, with a note", async () => {
    const { root, diagnostics } = await samplesOf(body);
    expect(root).toEqual({ namespace: "", local: "order" });
    expect(diagnostics[0].message).toContain("took <order> as the root");
    expect(rankRoots(compile(xsd(body))).map(({ reach, isHeld }) => [reach, isHeld])).toEqual([
      [3, false],
      [2, true],
      [1, true],
    ]);
  });

  test.each(["line", "p:line", "{urn:a}line"])("may be named as %s", async (name) => {
    const { root, diagnostics } = await samplesOf(body, { root: name }, `${inNamespace("urn:a")} xmlns:p="urn:a"`);
    expect([root.local, diagnostics]).toEqual(["line", []]);
  });

  test("must exist", async () => {
    const error = await samplesOf(body, { root: "ordr" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.diagnostics[0].hint).toBe("did you mean order?");
  });
});

test.each([
  [
    element("a", sequence('<xs:element ref="b"/>')) + element("b", sequence('<xs:element ref="a"/>')),
    /each <a> must hold another <a>, by way of <b>/,
  ],
  [element("a", sequence('<xs:element ref="b"/>')) + leaf("b", "xs:int", 'abstract="true"'), /<b> is abstract/],
  [`${leaf("a", "T")}<xs:complexType name="T" abstract="true"/>`, /<a> has T, which is abstract/],
  [
    restriction("T", "xs:int", { pattern: "x" }) + element("a", '<xs:attribute name="n" type="T" use="required"/>'),
    /the attribute n of <a>/,
  ],
  [element("a", "<xs:sequence><xs:choice/><xs:any/></xs:sequence>"), /<a> needs a child, and its choice offers none/],
  [element("a", sequence('<xs:any namespace="urn:b"/>')), /in <a>, .*strict wildcard/],
  [element("a", sequence(leaf("b", "xs:int", 'minOccurs="900000" maxOccurs="900000"'))), /more than 200000 elements/],
  ['<xs:complexType name="T"/>', /no global element/],
])("names what stands in the way: case %#", async (body, message) => {
  const error = await samplesOf(body).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SampleError);
  expect(error.message).toMatch(message);
});

test.each([{ count: 0 }, { count: 1.5 }, { seed: "1" }, { minimal: true, count: 2 }, { count: 1e9 }])(
  "refuses %o",
  async (options) => {
    await expect(sample(compile(xsd(leaf("a"))), options)).rejects.toThrow(UsageError);
  },
);

test("a local element has an example of its own, and an abstract one has none", () => {
  const schema = compile(xsd(SHOP));
  const [{ declaration }] = contentOf(schema.elements.get("shop").type).declared.get("customer");
  expect(exampleOf(schema, declaration)).toMatch(
    /^<customer id="[A-Z]{2}-\d{4}" anchor="[\w-]+">\n {2}<name>Jane Doe</,
  );
  expect(exampleOf(schema, schema.elements.get("carrier"))).toBeUndefined();
});
