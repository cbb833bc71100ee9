import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generate, SchemaError, validateSync } from "../../src/index.js";
import { bindingsOf, instantiate, roundTrip, runtime, thrownBy, XSI } from "../generate/modules.js";
import { load, rootWith } from "../model/schemas.js";

const typed = (type) => `<xs:element name="r" type="${type}"/>`;
const simple = (body) => `<xs:element name="r"><xs:simpleType>${body}</xs:simpleType></xs:element>`;
const facet = (base, name, ...values) =>
  simple(
    `<xs:restriction base="${base}">${values.map((value) => `<xs:${name} value="${value}"/>`).join("")}</xs:restriction>`,
  );
const holding = (children, more = "") =>
  `<xs:element name="r"><xs:complexType><xs:sequence>${children}</xs:sequence>${more}</xs:complexType></xs:element>`;
const documentOf = (names) => `<r>${[...names].map((name, i) => `<${name}>${i}</${name}>`).join("")}</r>`;

test.each([
  [typed("xs:int"), " +007 ", 7],
  [typed("xs:long"), "9223372036854775807", 9223372036854775807n],
  [typed("xs:negativeInteger"), `-${"9".repeat(40)}`, 1n - 10n ** 40n],
  [typed("xs:decimal"), "0.10000000000000000000010", "0.10000000000000000000010"],
  [typed("xs:double"), "-0", -0],
  [typed("xs:double"), "-INF", -Infinity],
  [typed("xs:float"), "NaN", Number.NaN],
  [typed("xs:float"), "1.1", 1.1],
  [typed("xs:double"), "1E300", 1e300],
  [typed("xs:boolean"), "1", true],
  [typed("xs:dateTime"), "2024-02-29T24:00:00.000+14:00", "2024-02-29T24:00:00.000+14:00"],
  [typed("xs:gMonthDay"), "--02-29", "--02-29"],
  [typed("xs:string"), " a&#13;\n\t]]&gt; \u{1f600}", " a\r\n\t]]> \u{1f600}"],
  [typed("xs:token"), " a  b ", "a b"],
  [typed("xs:NMTOKENS"), " a b ", ["a", "b"]],
  [typed("xs:QName"), "xs:int", { namespace: "http://www.w3.org/2001/XMLSchema", local: "int", prefix: "xs" }],
  [facet("xs:int", "pattern", "\\d{3}"), "007", "007"], // 7 would not match
  [facet("xs:string", "pattern", "[\\p{IsGreek}\\p{Lu}-[B]]+"), "αA", "αA"],
  [facet("xs:token", "enumeration", "2XL", "S"), " 2XL", "2XL"],
  [facet("xs:decimal", "enumeration", "1.0"), "1.00", "1.0"],
  [facet("xs:time", "enumeration", "12:00:00Z"), "13:00:00+01:00", "13:00:00+01:00"],
  [simple('<xs:list itemType="xs:double"/>'), "", []],
  [simple('<xs:union memberTypes="xs:boolean xs:int xs:string"/>'), "01", 1], // "1" would read as true
  [simple('<xs:union memberTypes="xs:integer xs:double"/>'), "2.0", 2],
])("value %#: %s", (body, text, value) => {
  expect(roundTrip(bindingsOf(body), `<r ${XSI}>${text}</r>`)).toEqual(value);
});

test.each([
  ["(k, v?)+", "kvkk", { kAndV: [{ k: "0", v: "1" }, { k: "2" }, { k: "3" }] }],
  ["(a{1,2}, b?)+", "aaab", { aAndB: [{ a: ["0", "1"] }, { a: ["2"], b: "3" }] }],
  [
    "(h, (a, b?)*)+",
    "haah",
    {
      hAndA: [
        { h: "0", aAndB: [{ a: "1" }, { a: "2" }] },
        { h: "3", aAndB: [] },
      ],
    },
  ],
  ["((k, v) | n)*", "kvn", { kOrV: [{ k: "0", v: "1" }, { n: "2" }] }],
  ["a, x, a?", "axa", { a: "0", x: "1", a_2: "2" }],
  ["(a, b) | (b, a)", "ba", { b: "0", a: "1" }],
  ["a & b? & c", "cba", { c: "0", b: "1", a: "2" }],
  ["a+ | b+", "b", { b: ["0"] }],
])("%s keeps the order of %s", (notation, names, value) => {
  expect(roundTrip(bindingsOf(rootWith(notation)), documentOf(names))).toEqual(value);
});

test("absent, nil, empty and defaulted all differ", () => {
  const module = bindingsOf(
    holding(
      `<xs:element name="n" type="xs:int" nillable="true" default="5" minOccurs="0" maxOccurs="9"/>
         <xs:element name="c" nillable="true" minOccurs="0"><xs:complexType><xs:sequence><xs:element name="x"/></xs:sequence>
           <xs:attribute name="why"/></xs:complexType></xs:element>`,
      '<xs:attribute name="unit" default="kg"/>',
    ),
  );
  expect(
    roundTrip(module, `<r ${XSI}><n xsi:nil="true"/><n/><n xsi:nil="0">5</n><c xsi:nil="1" why="lost"/></r>`),
  ).toEqual({
    n: [null, 5, 5],
    c: { $nil: true, why: "lost" },
    $meta: { "n[1]": { $text: "" }, "n[2]": { $nil: false } },
  });
  expect(module.serialize({ name: "r", value: { n: [6], $meta: { "n[0]": { $text: "" } } } })).toContain("<n>6</n>");
});

test("xsi:type stays on simple types and anyType, and xsi:schemaLocation anywhere", () => {
  const module = bindingsOf(`${holding('<xs:element name="s" type="xs:string"/><xs:element name="any" maxOccurs="9"/>')}
      <xs:complexType name="Text"><xs:simpleContent><xs:extension base="xs:string"><xs:attribute name="lang"/></xs:extension></xs:simpleContent></xs:complexType>`);
  const xml = `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"><s xsi:type="Text" lang="en">a</s>
      <any xsi:type="xs:long" xsi:schemaLocation="a b">1</any><any xsi:type="Text">b</any></r>`;
  expect(roundTrip(module, xml)).toEqual({
    $noNamespaceSchemaLocation: "r.xsd",
    s: "a",
    any: [
      { $type: "xs:long", $schemaLocation: "a b", value: 1n },
      { $type: "Text", value: "b" },
    ],
    $meta: { s: { $type: "Text", lang: "en" } },
  });
});

test("QNames keep their namespaces, whatever prefixes they wish for", () => {
  const module = bindingsOf(
    holding(
      '<xs:element name="q" type="xs:QName"/>',
      '<xs:attribute name="a" type="xs:QName"/><xs:attribute name="b" type="xs:QName"/>',
    ),
    {
      attributes: 'targetNamespace="urn:t" elementFormDefault="qualified"',
    },
  );
  roundTrip(module, '<t:r xmlns:t="urn:t" xmlns="urn:d" a="x" b="t:y"><t:q xmlns="">z</t:q></t:r>');
  const [a, b, q] = ["urn:a", "urn:b", ""].map((namespace) => ({ namespace, local: "x" }));
  const value = { a: { ...a, prefix: "p" }, b: { ...b, prefix: "p" }, q };
  expect(module.parse(module.serialize({ name: "r", value })).value).toMatchObject({ a, b, q });
});

test("skipped XML is kept as it is, and is not checked", () => {
  const module = bindingsOf(holding('<xs:any processContents="skip"/>', '<xs:anyAttribute processContents="skip"/>'));
  roundTrip(
    module,
    `<r ${XSI} xml:lang="en" constructor="a&#9;&#10;b"><r xsi:type="xs:none"><y xmlns="urn:y">name<r xmlns=""/></y></r></r>`,
  );
});

test("a deep document needs no deep stack", () => {
  const { parse, serialize } = bindingsOf(holding('<xs:element ref="r" minOccurs="0"/>'));
  const deep = "<r>".repeat(30_000) + "</r>".repeat(30_000);
  const options = { limits: { depth: 30_000 } };
  expect(serialize(parse(deep, options), options).match(/<r\/?>/g)).toHaveLength(30_000);
  expect(thrownBy(() => parse(deep)).code).toBe("limit-depth");
  const value = {};
  value.r = value;
  expect(() => serialize({ name: "r", value })).toThrow("holds itself");
});

test("bytes are read in their encoding, and a DOCTYPE is kept", () => {
  const { parse, serialize } = bindingsOf(typed("xs:string"));
  expect(parse(Buffer.from("\ufeff<r>é</r>", "utf16le")).value).toBe("é");
  expect(parse(Buffer.from('<?xml version="1.0" encoding="KOI8-R"?><r>\xd1</r>', "latin1")).value).toBe("я");
  expect(serialize(parse('<!DOCTYPE r SYSTEM "r.dtd"><r>a</r>'))).toContain('\n<!DOCTYPE r SYSTEM "r.dtd">\n<r>a</r>');
});

describe("refusals", () => {
  const module = bindingsOf(`<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="i" maxOccurs="3"><xs:complexType><xs:sequence><xs:element name="s" type="xs:string" default="d" minOccurs="0"/></xs:sequence>
        <xs:attribute name="n" type="xs:byte" use="required"/><xs:attribute name="to" type="xs:byte"/><xs:attribute name="v" fixed="1"/>
        <xs:attribute name="id" type="xs:ID"/><xs:attribute name="refs" type="xs:IDREFS"/></xs:complexType></xs:element>
      </xs:sequence></xs:complexType>
      <xs:key name="k"><xs:selector xpath="i"/><xs:field xpath="@n"/></xs:key>
      <xs:keyref name="f" refer="k"><xs:selector xpath=".//i"/><xs:field xpath="@to"/></xs:keyref></xs:element>`);

  test.each([
    ['<i n="300"/>', "cvc-maxInclusive-valid", "/r/i[2]/@n"],
    ["<i/>", "cvc-complex-type.4", "/r/i[2]"],
    ['<i n="2" x=""/>', "cvc-complex-type.3.2", "/r/i[2]/@x"],
    ['<i n="2" v="2"/>', "cvc-fixed", "/r/i[2]/@v"],
    ['<i n="2">text</i>', "cvc-complex-type.2", "/r/i[2]"],
    ["<j/>", "cvc-complex-type.2.4", "/r/j"],
    ['<i n="01"/>', "cvc-identity-constraint", "/r/i[2]"],
    ['<i n="2" to="3"/>', "cvc-identity-constraint", "/r/i[2]"],
    ['<i n="2" id="a"/>', "cvc-id.2", "/r/i[2]/@id"],
    ['<i n="2" refs="a b"/>', "cvc-id.1", "/r/i[2]/@refs"],
    ['<i n="2" xsi:nil="true"/>', "cvc-elt.3", "/r/i[2]/@xsi:nil"],
    ['<i n="2"><s xsi:type="xs:int">1</s></i>', "cvc-elt.4", "/r/i[2]/s/@xsi:type"],
    ['<i n="2">&x;</i>', "xml-entity", "/r/i[2]"],
  ])("parse: %s", (second, code, path) => {
    const error = thrownBy(() => module.parse(`<r ${XSI}><i n="1" id="a" to="1"/>\n${second}</r>`));
    expect(error).toBeInstanceOf(runtime.ParseError);
    expect(error).toMatchObject({ code, path, line: 2 });
  });

  test.each([
    [{ n: 300 }, "/r/i[2]/@n", "must be at most 127"],
    [{ n: "2" }, "/r/i[2]/@n", 'the string "2" would read back as the type number'],
    [{ n: new Date(0) }, "/r/i[2]/@n", "is not a valid xs:"],
    [{ n: 1 }, "/r/i[2]", "the key k allows it once"],
    [{}, "/r/i[2]", "lacks the required attribute n"],
    [{ n: 2, typo: 1 }, "/r/i[2]", "no property typo"],
    [{ n: 2, s: "\0" }, "/r/i[2]/s", "not text that XML can hold"],
    [{ n: 2, s: "" }, "/r/i[2]/s", "would read as the default"],
    [{ n: 2, s: null }, "/r/i[2]/s/@xsi:nil", "is not nillable"],
    [{ n: 2, refs: ["a b"] }, "/r/i[2]/@refs", "would read back as another value"],
    [{ n: 2, $type: "Nothing" }, "/r/i[2]", "no type Nothing"],
    ["text", "/r/i[2]", "expected an object"],
  ])("serialize: %j", (second, path, reason) => {
    const error = thrownBy(() => module.serialize({ name: "r", value: { i: [{ n: 1 }, second] } }));
    expect(error).toBeInstanceOf(runtime.SerializeError);
    expect(error).toMatchObject({ path, reason: expect.stringContaining(reason) });
  });
});

test("the declarations of a DTD are read, and kept", () => {
  const xml = '<!DOCTYPE r [<!ENTITY e "text">]><r>&e;</r>';
  const { parse, serialize } = bindingsOf(typed("xs:string"));
  expect(parse(serialize(parse(xml)))).toEqual({
    $doctype: '<!DOCTYPE r [<!ENTITY e "text">]>',
    name: "r",
    value: "text",
  });
});

function loadIfDeterministic(notation) {
  try {
    return load(rootWith(notation));
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

test("on random content models, parse agrees with the validator and loses nothing", () => {
  const bounds = fc.constantFrom("", "", "", "?", "*", "+", "{1,2}", "{2,3}");
  const leaf = fc.tuple(fc.constantFrom(..."abcde"), bounds).map((parts) => parts.join(""));
  const group = (member) =>
    fc
      .tuple(fc.array(member, { minLength: 1, maxLength: 3 }), fc.constantFrom(",", "|"), bounds)
      .map(([members, mark, times]) => `(${members.join(mark)})${times}`);
  const model = group(fc.oneof(leaf, group(fc.oneof(leaf, leaf, group(leaf)))));
  let valid = 0;
  for (const notation of fc.sample(model, { seed: 7, numRuns: 300 })) {
    const schema = loadIfDeterministic(notation);
    if (!schema) continue;
    const module = instantiate(generate(schema));
    const words = fc.array(fc.constantFrom(...notation.match(/[a-e]/g)), { maxLength: 6 });
    for (const xml of new Set(fc.sample(words, { seed: 7, numRuns: 60 }).map(documentOf))) {
      if (validateSync(schema, xml).valid) {
        expect(() => roundTrip(module, xml), `${notation} on ${xml}`).not.toThrow();
        valid++;
      } else expect(() => module.parse(xml), `${notation} on ${xml}`).toThrow(runtime.ParseError);
    }
  }
  expect(valid).toBeGreaterThan(500);
});

test("a value that was read with xsi:nil='false' can be set to null", () => {
  const { parse, serialize } = bindingsOf('<xs:element name="r" type="xs:int" nillable="true"/>');
  const root = parse(`<r ${XSI} xsi:nil="false">1</r>`);
  expect(parse(serialize({ ...root, value: null }))).toEqual({ name: "r", value: null });
});
