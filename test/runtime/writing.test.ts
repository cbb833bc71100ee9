// What `serialize` takes and how it lays a document out, and the pieces of `parseAs` and `serializeAs`.
import { describe, expect, test } from "vitest";
import { bindingsOf, thrownBy, XSI } from "../generate/modules.js";
import { rootWith } from "../model/schemas.js";

const ONE_LINE = { indent: 0, declaration: false };
const typed = (type) => `<xs:element name="r" type="${type}"/>`;
const simple = (body) => `<xs:element name="r"><xs:simpleType>${body}</xs:simpleType></xs:element>`;

const shop = bindingsOf(
  `<xs:complexType name="Address"><xs:sequence><xs:element name="city" type="xs:string"/></xs:sequence>
    <xs:attribute name="kind" type="xs:QName"/><xs:anyAttribute processContents="skip"/></xs:complexType>
  <xs:complexType name="Abroad"><xs:complexContent><xs:extension base="Address"/></xs:complexContent></xs:complexType>
  <xs:simpleType name="Count"><xs:restriction base="xs:positiveInteger"/></xs:simpleType>
  <xs:element name="order"><xs:complexType><xs:sequence><xs:element name="shipTo" type="Address"/></xs:sequence></xs:complexType></xs:element>
  <xs:element name="receipt" type="xs:string"/>`,
  { attributes: 'targetNamespace="urn:shop" xmlns="urn:shop" elementFormDefault="qualified"' },
);
const order = (more = {}) => ({ name: "order", value: { shipTo: { city: "Oslo", ...more } } });

test.each([
  [typed("xs:integer"), 2, "2"],
  [typed("xs:long"), Number.MAX_SAFE_INTEGER, "9007199254740991"],
  [typed("xs:decimal"), 9.5, "9.5"],
  [typed("xs:decimal"), -1.5e-7, "-0.00000015"],
  [simple('<xs:list itemType="xs:integer"/>'), [1, 2n], "1 2"],
  [simple('<xs:union memberTypes="xs:boolean xs:integer"/>'), 1, "+1"], // "1" would read as true
  [simple('<xs:union memberTypes="xs:integer xs:double"/>'), 1, "1E0"], // a number is a double where it can be
])("a number stands for a bigint or a decimal: %s %s", (body, value, text) => {
  expect(bindingsOf(body).serialize({ name: "r", value }, ONE_LINE)).toBe(`<r>${text}</r>`);
});

test.each([
  ["xs:integer", 2 ** 53, "too large to be exact"],
  ["xs:decimal", 2 ** 60, "too large to be exact"],
  ["xs:integer", 1.5, "1.5"],
  ["xs:decimal", Number.NaN, "NaN"],
  ["xs:NMTOKENS", [["a"]], "cannot hold a list"],
  ["xs:string", 1, "would read back as the type string"],
])("an %s cannot be %s", (type, value, reason) => {
  expect(thrownBy(() => bindingsOf(typed(type)).serialize({ name: "r", value })).reason).toContain(reason);
});

test("a list may be left out only if it may be empty", () => {
  const { serialize } = bindingsOf(rootWith("a*, b+"));
  expect(serialize({ name: "r", value: { b: ["1"] } }, ONE_LINE)).toBe("<r><b>1</b></r>");
  expect(thrownBy(() => serialize({ name: "r", value: {} })).reason).toBe("b is missing");
});

describe("layout", () => {
  const city = (prefix) => `<${prefix}shipTo><${prefix}city>Oslo</${prefix}city></${prefix}shipTo>`;

  test.each([
    [{ indent: 0 }, `<?xml version="1.0" encoding="UTF-8"?><order xmlns="urn:shop">${city("")}</order>`],
    [
      { indent: "\t", declaration: false },
      '<order xmlns="urn:shop">\n\t<shipTo>\n\t\t<city>Oslo</city>\n\t</shipTo>\n</order>\n',
    ],
    [{ ...ONE_LINE, prefixes: { s: "urn:shop" } }, `<s:order xmlns:s="urn:shop">${city("s:")}</s:order>`],
    [{ ...ONE_LINE, prefixes: { x: "urn:x" } }, `<order xmlns:x="urn:x" xmlns="urn:shop">${city("")}</order>`],
  ])("%j", (options, xml) => {
    expect(shop.serialize(order(), options)).toBe(xml);
  });

  test("prefixes reach QNames and xsi:type, and may take over one of the schema's", () => {
    const root = order({ $type: "Abroad", kind: { namespace: "urn:shop", local: "home", prefix: "old" } });
    const xml = shop.serialize(root, { prefixes: { xsi: "urn:shop" } });
    expect(xml).toMatch(/<xsi:shipTo [^>]*kind="xsi:home" ns1:type="xsi:Abroad">/);
    expect(shop.parse(xml).value.shipTo.$type).toBe("Abroad");
  });

  test.each([
    { indent: -1 },
    { indent: "<" },
    { prefixes: { "a b": "urn:x" } },
    { prefixes: { xml: "urn:x" } },
    { prefixes: { a: "" } },
  ])("%j is refused", (options) => expect(thrownBy(() => shop.serialize(order(), options)).code).toBe("bad-argument"));
});

test.each([true, false])("with validate: %s, the output is well-formed or there is none", (validate) => {
  const attribute = (local, namespace = "") => ({ namespace, local, value: "" });
  const roots = [
    order({ city: "\0" }),
    order({ anyAttributes: [attribute("a"), attribute("a")] }),
    order({ anyAttributes: [attribute("xmlns")] }),
    order({ anyAttributes: [attribute("a", "http://www.w3.org/2000/xmlns/")] }),
    { ...order(), $doctype: "<!DOCTYPE order><!-- -->" },
    { ...order(), $doctype: "<a>" },
  ];
  for (const root of roots) expect(thrownBy(() => shop.serialize(root, { validate })).name).toBe("SerializeError");
});

test("validate: false writes what the schema refuses", () => {
  const { serialize } = bindingsOf(rootWith("a, (b | c)", '<xs:attribute name="n" type="xs:byte"/>'));
  const root = { name: "r", value: { n: 300, c: "2", b: "1" } };
  expect(serialize(root, { ...ONE_LINE, validate: false })).toBe('<r n="300"><c>2</c><b>1</b></r>');
});

test("an entity that the DOCTYPE declares counts in validation", () => {
  const module = bindingsOf(typed("xs:ENTITY"));
  const root = module.parse('<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "e" NDATA n>]><r>e</r>');
  expect(module.serialize(root)).toContain("<r>e</r>");
  expect(thrownBy(() => module.serialize({ ...root, value: "f" })).name).toBe("SerializeError");
});

test("parse takes only the root that it is told", () => {
  const xml = '<receipt xmlns="urn:shop">a</receipt>';
  expect(shop.parse(xml, { root: "receipt" }).value).toBe("a");
  expect(thrownBy(() => shop.parse(xml, { root: "order" }))).toMatchObject({
    name: "ParseError",
    code: "wrong-root",
    line: 1,
  });
  expect(thrownBy(() => shop.parse(xml, { root: "ordre" })).reason).toContain("did you mean order");
});

describe("a piece", () => {
  test("is read by its type, whatever its name", () => {
    expect(
      shop.parseAs("Address", `<receipt xmlns="urn:shop" ${XSI} xsi:type="Abroad"><city>Oslo</city></receipt>`),
    ).toEqual({ $type: "Abroad", city: "Oslo" });
    expect(shop.parseAs("Count", "<n>7</n>")).toBe(7n);
    expect(thrownBy(() => shop.parseAs("Address", "<a/>"))).toMatchObject({ name: "ParseError", path: "/a" });
    expect(thrownBy(() => shop.parseAs("Adress", "<a/>")).reason).toContain("did you mean Address");
  });

  test.each([
    ["billTo", '<billTo xmlns="urn:shop">7</billTo>'],
    ["{}n", "<n>7</n>"],
    [{ namespace: "urn:x", local: "n", prefix: "x" }, '<x:n xmlns:x="urn:x">7</x:n>'],
  ])("is written as %j", (name, xml) => {
    expect(shop.serializeAs("Count", name, 7, ONE_LINE)).toBe(xml);
  });

  test("is checked as it is written", () => {
    expect(thrownBy(() => shop.serializeAs("Address", "a", {})).reason).toBe("city is missing");
    expect(thrownBy(() => shop.serializeAs("Count", "a b", 1)).reason).toContain("is not a name");
  });
});

test.each([
  [{ city: "é".repeat(60) }, { valueLength: 100 }, "limit-value-length"],
  [
    { anyAttributes: [{ namespace: "", local: "a", value: "x".repeat(101) }] },
    { valueLength: 100 },
    "limit-value-length",
  ],
  [{ anyAttributes: [{ namespace: "", local: "a".repeat(21), value: "" }] }, { nameLength: 20 }, "limit-name-length"],
  [{ kind: { namespace: "u".repeat(21), local: "a" } }, { namespaceLength: 20 }, "limit-namespace-length"],
  [{ kind: { namespace: "urn:x", local: "a" } }, { attributes: 1 }, "limit-attributes"],
])("serialize refuses what parse would refuse at a limit: %j %j", (more, limits, code) => {
  expect(thrownBy(() => shop.parse(shop.serialize(order(more)), { limits })).code).toBe(code);
  expect(thrownBy(() => shop.serialize(order(more), { limits }))).toMatchObject({ name: "SerializeError", code });
});
