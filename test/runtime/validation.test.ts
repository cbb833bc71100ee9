// A generated module has the validator's verdicts, under the runtime's own error codes.
import { expect, test } from "vitest";
import { generate, validateSync } from "../../src/index.js";
import { bindingsOf, instantiate, roundTrip, thrownBy, XSI } from "../generate/modules.js";
import { load, xsd } from "../model/schemas.js";

const root = (content, more = "") =>
  `<xs:element name="r" ${more}><xs:complexType>${content}</xs:complexType></xs:element>`;
const key = (name, selector, kind = "key") =>
  `<xs:${kind} name="${name}"><xs:selector xpath="${selector}"/><xs:field xpath="."/></xs:${kind.split(" ")[0]}>`;
const STRING = '<xs:element name="r" type="xs:string"/>';
const SHELVES = `<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="shelf" maxOccurs="9"><xs:complexType><xs:sequence><xs:element name="box" type="xs:int"/></xs:sequence></xs:complexType>
    ${key("boxes", "box")}</xs:element><xs:element name="pick" type="xs:int"/>
  </xs:sequence></xs:complexType>${key("picked", "pick", 'keyref refer="boxes"')}</xs:element>`;
const shelves = (second) => `<r><shelf><box>1</box></shelf><shelf><box>${second}</box></shelf><pick>1</pick></r>`;

test.each([
  ["a keyref to a key that two scopes hold", SHELVES, shelves(2), shelves(1), "cvc-identity-constraint"],
  [
    "a key on a nillable element",
    `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="c" type="xs:int" nillable="true" minOccurs="0"/>
      </xs:sequence></xs:complexType>${key("k", "c")}</xs:element>`,
    "<r/>",
    "<r><c>1</c></r>",
    "cvc-identity-constraint",
  ],
  [
    "a schema location that is no URI",
    STRING,
    '<r xsi:schemaLocation="urn:a a.xsd"/>',
    '<r xsi:schemaLocation="urn:a %zz#a#b"/>',
    "cvc-datatype-valid",
  ],
  [
    "a second ID through a wildcard",
    `<xs:attribute name="other" type="xs:ID"/>${root('<xs:attribute name="id" type="xs:ID"/><xs:anyAttribute/>')}`,
    '<r id="a"/>',
    '<r id="a" other="b"/>',
    "cvc-complex-type.5.2",
  ],
  ["a child in simple content", STRING, "<r/>", "<r><b/></r>", "cvc-complex-type.2.4"],
  ["an attribute on a simple type", STRING, "<r/>", '<r a=""/>', "cvc-complex-type.3.2"],
  ["white space in empty content", root(""), "<r/>", "<r> </r>", "cvc-complex-type.2"],
  [
    "text in a nil element",
    root("", 'nillable="true"'),
    '<r xsi:nil="1"/>',
    '<r xsi:nil="1">a</r>',
    "cvc-complex-type.2",
  ],
  ["an undeclared root", STRING, "<r/>", "<s/>", "cvc-elt.1"],
  ["an abstract root", `${STRING}<xs:element name="s" abstract="true"/>`, "<r/>", "<s/>", "cvc-type.2"],
  [
    "no declaration for a strict wildcard",
    STRING.replace('"r"', '"s"') + root("<xs:sequence><xs:any/></xs:sequence>"),
    "<r><s/></r>",
    "<r><t/></r>",
    "cvc-elt.1",
  ],
  ["another fixed value", '<xs:element name="r" type="xs:int" fixed="1"/>', "<r>01</r>", "<r>2</r>", "cvc-fixed"],
  [
    "another fixed value, which xsi:type makes a QName",
    '<xs:element name="r" fixed="p:a" xmlns:p="urn:p"/>',
    '<r xsi:type="xs:QName" xmlns:q="urn:p">q:a</r>',
    '<r xsi:type="xs:QName" xmlns:p="urn:q">p:a</r>',
    "cvc-fixed",
  ],
  ["a blocked xsi:type", STRING.replace("/>", ' block="#all"/>'), "<r/>", '<r xsi:type="xs:token"/>', "cvc-elt.4"],
])("parse and validate both refuse %s", (_, body, good, bad, code) => {
  const schema = load(body);
  const module = instantiate(generate(schema));
  const [valid, invalid] = [good, bad].map((xml) => xml.replace(/<\w+/, `$& ${XSI}`));
  expect([valid, invalid].map((xml) => validateSync(schema, xml).valid)).toEqual([true, false]);
  roundTrip(module, valid);
  const [{ path, line, column }] = validateSync(schema, invalid).diagnostics;
  expect(thrownBy(() => module.parse(invalid))).toMatchObject({ name: "ParseError", code, path, line, column });
});

test("a root that only xsi:type makes valid is read if the schema has no global element", () => {
  const type = '<xs:complexType name="T"><xs:attribute name="n" type="xs:int"/></xs:complexType>';
  const xml = `<any ${XSI} xsi:type="T" n="1"/>`;
  expect(roundTrip(bindingsOf(type), xml)).toEqual({ $type: "T", n: 1 });
  // Here the type Root promises an <r>.
  expect(thrownBy(() => bindingsOf(type + STRING).parse(xml))).toMatchObject({ code: "cvc-elt.1", path: "/any" });
});

test("block counts the derivation of a type that has been redefined", () => {
  const derived = (how, base) =>
    `<xs:complexType name="M"><xs:complexContent><xs:${how} base="${base}"/></xs:complexContent></xs:complexType>`;
  const module = bindingsOf(
    `<xs:redefine schemaLocation="b.xsd">${derived("restriction", "M")}</xs:redefine>
      <xs:element name="open" type="B"/><xs:element name="strict" type="B" block="extension"/>`,
    { files: { "b.xsd": xsd(`<xs:complexType name="B"/>${derived("extension", "B")}`) } },
  );
  expect(roundTrip(module, `<open ${XSI} xsi:type="M"/>`)).toEqual({ $type: "M" });
  expect(thrownBy(() => module.parse(`<strict ${XSI} xsi:type="M"/>`)).code).toBe("cvc-elt.4");
});

test("a derived type may collapse white space that its base would refuse", () => {
  const restriction = (name, base, facet) =>
    `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facet}</xs:restriction></xs:simpleType>`;
  const module =
    bindingsOf(`<xs:element name="r" type="A"/>${restriction("A", "xs:string", '<xs:maxLength value="1"/>')}
    ${restriction("B", "A", '<xs:whiteSpace value="collapse"/>')}`);
  const root = module.parse(`<r ${XSI} xsi:type="B"> a </r>`);
  expect(module.parse(module.serialize(root)).value).toBe(root.value);
});

test.each([undefined, null, 7, {}, new ArrayBuffer(1)])("parse(%o) says what it expects", (input) => {
  expect(thrownBy(() => bindingsOf(STRING).parse(input))).toMatchObject({
    name: "ParseError",
    code: "bad-value",
    reason: "expected a string or bytes",
  });
});

test("a limit that is undefined keeps its default", () => {
  const { parse } = bindingsOf('<xs:element name="r"/>');
  const deep = "<r>".repeat(10_001) + "</r>".repeat(10_001);
  expect(thrownBy(() => parse(deep, { limits: { depth: undefined } })).code).toBe("limit-depth");
  expect(parse(deep, { limits: { depth: 10_001 } }).name).toBe("r");
});

test("an adapter may call parse, and what it throws has the place of its element", () => {
  const adapter = { parse: (text) => inner.parse(text).value, serialize: String };
  const inner = bindingsOf('<xs:element name="n" type="xs:int"/>');
  const module = bindingsOf(root('<xs:sequence><xs:element name="s" type="xs:string" maxOccurs="9"/></xs:sequence>'), {
    bindings: { version: 1, types: { "xs:string": { adapter: { module: "a", export: "adapter" } } } },
    imports: { a: { adapter } },
  });
  expect(module.parse("<r><s>&lt;n>1&lt;/n></s><s>&lt;n>2&lt;/n></s></r>").value.s).toEqual([1, 2]);
  const error = thrownBy(() => module.parse("<r><s>&lt;n>1&lt;/n></s>\n<s>x</s></r>"));
  expect(error).toMatchObject({ code: "adapter", path: "/r/s[2]", line: 2, cause: { name: "ParseError" } });
});
