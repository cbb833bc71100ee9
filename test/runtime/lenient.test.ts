// `safeParse`: every fault of a document, and with `lenient` a value that loses nothing.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, loadSchemaSync, validateSync } from "../../src/index.js";
import { bindingsOf, firstDifference, instantiate, thrownBy, XSI } from "../generate/modules.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { load, rootWith } from "../model/schemas.js";

const ORDER = `<xs:element name="order"><xs:complexType><xs:sequence>
    <xs:element name="qty" type="xs:int" nillable="true"/><xs:element name="tag" type="xs:string" minOccurs="0" maxOccurs="2"/>
    <xs:element name="note" minOccurs="0"><xs:complexType mixed="true"><xs:sequence><xs:element name="em" type="xs:string" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>
  </xs:sequence><xs:attribute name="due" type="xs:date"/></xs:complexType></xs:element>
  <xs:element name="receipt" type="xs:string"/>`;
const order = bindingsOf(ORDER);
const RAW = { validate: false, indent: 0, declaration: false };

/** Reads leniently, checks that nothing is lost as XML or as JSON, and gives the root. */
function kept({ safeParse, serialize, toJSON, fromJSON }, xml) {
  const { value } = safeParse(xml, { lenient: true });
  expect(firstDifference(xml, serialize(value, { validate: false })), xml).toBeUndefined();
  expect(fromJSON(JSON.stringify(toJSON(value)), { validate: false })).toEqual(value);
  return value;
}

test("the diagnostics are those of validate", () => {
  const xml = '<order rush="yes">\n<qty>many</qty><colour/></order>';
  const { diagnostics } = validateSync(load(ORDER), xml);
  expect(diagnostics).toHaveLength(3);
  expect(order.safeParse(xml)).toEqual({
    value: undefined,
    diagnostics: diagnostics.map(({ schema, ...rest }) => rest),
  });
  expect(order.safeParse("<receipt/>")).toEqual({ value: { name: "receipt", value: "" }, diagnostics: [] });
});

test.each([
  ["<order><qty>x</qty>", {}, 2],
  ["", {}, 1],
  ["<other/>", {}, 1],
  [`<other ${XSI} xsi:type="xs:int">1</other>`, {}, 1],
  ["<receipt/>", { root: "order" }, 1],
  ["<order><qty>1</qty></order>", { limits: { depth: 1 } }, 1],
])("%j with %j has no value", (xml, options, count) => {
  const { value, diagnostics } = order.safeParse(xml, { ...options, lenient: true });
  expect([value, diagnostics.length]).toEqual([undefined, count]);
});

test.each([
  ['<order due="soon"><qty>many</qty></order>', { due: "soon", qty: "many" }],
  ["<order><tag>a</tag></order>", { tag: ["a"] }],
  ["<order><tag>a</tag><qty>1</qty><tag>b</tag><tag>c</tag></order>", { qty: 1, tag: ["a", "b", "c"] }],
  ["<order><qty>1</qty><qty>2</qty></order>", { qty: 1, $unknown: [{ xmlName: { local: "qty" } }] }],
  ["<order><qtyy>1</qtyy></order>", { $unknown: [{ value: { content: ["1"] } }] }],
  ["<order>a<qty>1</qty>b</order>", { qty: 1, $unknown: ["a", "b"] }],
  ["<order>a <qty>1</qty> <tag>b</tag></order>", { $unknown: ["a ", " "] }],
  ["<order><qty>0<b>x</b>1</qty></order>", { qty: 1 }],
  [
    "<order><qty>1</qty><note>a<b>c</b>d<em>e</em></note></order>",
    { note: { content: ["a", { name: "*" }, "d", { name: "em" }] } },
  ],
  [`<order ${XSI}><qty xsi:nil="true">1</qty></order>`, { qty: 1 }],
  [`<order ${XSI}><qty a="1" xsi:nil="true"/></order>`, { qty: null }],
  [`<order ${XSI} xsi:nil="true"><qty xmlns:p="urn:p" xsi:type="p:None">1</qty></order>`, { qty: 1 }],
])("%s is kept", (xml, value) => {
  const root = kept(order, xml);
  expect(root.value).toMatchObject(value);
  expect(order.serialize(root, RAW)).toBe(xml);
  expect(thrownBy(() => order.serialize(root)).name).toBe("SerializeError");
});

test("unknown elements keep their place when the value is changed", () => {
  const root = kept(order, "<order><qty>x</qty><a/><tag>1</tag><b/><note/></order>");
  Object.assign(root.value, { qty: 2, tag: ["1", "2"], note: undefined });
  expect(order.serialize(root, RAW)).toBe("<order><qty>2</qty><a/><tag>1</tag><tag>2</tag><b/></order>");
});

test("an adapter gets no bad value, and its own failure is a fault", () => {
  const parse = (text) => {
    if (text < "2000") throw new Error("too early");
    return new Date(text);
  };
  const module = bindingsOf(
    rootWith("a?", '<xs:attribute name="on" type="xs:date"/>').replace("xs:string", "xs:date"),
    {
      bindings: { version: 1, types: { "xs:date": { adapter: { module: "a", export: "day" } } } },
      imports: { a: { day: { parse, serialize: (date) => date.toJSON().slice(0, 10) } } },
    },
  );
  const xml = '<r on="soon"><a>1999-01-01</a></r>';
  expect(module.safeParse(xml, { lenient: true }).diagnostics).toMatchObject([
    { path: "/r/@on" },
    { code: "adapter", path: "/r/a" },
  ]);
  const root = kept(module, xml);
  root.value.on = new Date("2024-05-06");
  expect(module.serialize(root, RAW)).toBe('<r on="2024-05-06"><a>1999-01-01</a></r>');
});

test.each([
  "a, b?, c*",
  "(a, b?)+, c",
  "c, (a, (b, c?)*)+",
  "(a, b) | (b, a) | c+",
  "a & b? & c",
  "a, (b | c)*, a?",
  "((a, b) | c)*",
])("under %s, any children are written back in their order", (notation) => {
  const module = bindingsOf(rootWith(notation));
  const children = fc.array(fc.constantFrom("a", "b", "c", "x"), { maxLength: 7 });
  const property = fc.property(children, (names) => {
    kept(module, `<r>${names.map((name, i) => `<${name}>${i}</${name}>`).join("")}</r>`);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const OOXML = join(CORPUS, "../published/ooxml");

test.skipIf(lacks(OOXML))("what Word wrote is read, and written back with nothing lost", () => {
  const word = instantiate(generate(loadSchemaSync(join(OOXML, "wml.xsd"), { lenient: true }), { language: "js" }));
  const declarations = (xml) => new Set(xml.match(/xmlns:\w+="[^"]*"/g));
  for (const file of readdirSync(join(OOXML, "documents"))) {
    const xml = readFileSync(join(OOXML, "documents", file), "utf8");
    const root = kept(word, xml);
    expect(root.value.body).toHaveProperty("sectPr");
    expect(declarations(word.serialize(root, RAW))).toEqual(declarations(xml));
  }
});
