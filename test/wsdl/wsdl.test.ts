import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convert, diff, generate, loadSchema, relaxChoice, validateSync } from "../../src/index.js";
import { instantiate, roundTrip } from "../generate/modules.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { choice, compile, elements, errorsOf, inNamespace, simpleType, type, xsd } from "../xsd/schemas.js";

const PREFIXES =
  'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:m="urn:m" xmlns:t="urn:t" targetNamespace="urn:service"';
const wsdl11 = (body) => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${PREFIXES}>\n${body}\n</definitions>`;
const wsdl20 = (body) => `<description xmlns="http://www.w3.org/ns/wsdl" ${PREFIXES}>\n${body}\n</description>`;
const inline = (namespace, body) => `<xs:schema targetNamespace="${namespace}">${body}</xs:schema>`;
const types = (...schemas) => `<types>\n${schemas.join("\n")}\n</types>`;

const MESSAGES = inline("urn:m", '<xs:import namespace="urn:t"/><xs:element name="n" type="t:Count"/>');
const COUNT = simpleType("Count", "xs:int");
const COUNT_XSD = xsd(COUNT, inNamespace("urn:t"));
const message = (value) => `<n xmlns="urn:m">${value}</n>`;

const LAYOUTS = {
  "1.1, with two schemas": { "a.wsdl": wsdl11(types(MESSAGES, inline("urn:t", COUNT))) },
  "2.0, with two schemas": { "a.wsdl": wsdl20(types(inline("urn:t", COUNT), MESSAGES)) },
  "1.1, importing a WSDL that imports it": {
    "a.wsdl": wsdl11(`<import namespace="urn:b" location="sub/b.xml"/>${types(MESSAGES)}`),
    "sub/b.xml": wsdl11(`<import namespace="urn:a" location="../a.wsdl"/>${types(inline("urn:t", COUNT))}`),
  },
  "1.1, importing an XSD": {
    "a.wsdl": wsdl11(`<import namespace="urn:t" location="t.xsd"/>${types(MESSAGES)}`),
    "t.xsd": COUNT_XSD,
  },
  "2.0, with an include, and an import in types": {
    "a.wsdl": wsdl20(`<include location="b.wsdl"/>${types('<xs:import namespace="urn:t" schemaLocation="t.xsd"/>')}`),
    "b.wsdl": wsdl20(types(MESSAGES)),
    "t.xsd": COUNT_XSD,
  },
};

describe.each(Object.entries(LAYOUTS))("WSDL %s", (_, files) => {
  test("is a schema in every command", async () => {
    const schema = compile(files, { onWarning: ({ message }) => expect.fail(message) });
    expect(["1", "x"].map((value) => validateSync(schema, message(value)).valid)).toEqual([true, false]);
    expect(roundTrip(instantiate(generate(schema)), message("1"))).toBe(1);
    expect(diff(schema, compile(files)).changes).toEqual([]);
    const converted = await convert("a.wsdl", { to: "rnc", resolver: (place) => files[place] });
    expect(converted.files.map(({ text }) => text).join("")).toMatch(/element (m:)?n\b/);
  });

  test.skipIf(lacks("libxmljs2"))("gets the same verdicts from libxml2", () => {
    const cwd = folderWith({ ...files, "good.xml": message("1"), "bad.xml": message("x") });
    const args = ["validate", "good.xml", "bad.xml", "--xsd", "a.wsdl", "--engine", "libxml2", "--format", "json"];
    expect(JSON.parse(xmlkit(args, { cwd }).stdout).files.map(({ valid }) => valid)).toEqual([true, false]);
  });
});

test("an error stands at its line of the WSDL", () => {
  const broken = wsdl11(types(MESSAGES, inline("urn:t", simpleType("Count", "xs:itn"))));
  expect(errorsOf({ "a.wsdl": broken })).toMatchObject([{ file: "a.wsdl", line: 4, code: "src-resolve" }]);
});

test("an import may name an inline schema by its id", () => {
  const messages = MESSAGES.replace('"urn:t"', '"urn:t" schemaLocation="#types"');
  const text = wsdl20(types(messages, `<xs:schema id="types" targetNamespace="urn:t">${COUNT}</xs:schema>`));
  const schema = compile({ "a.wsdl": text }, { onWarning: ({ message }) => expect.fail(message) });
  expect(validateSync(schema, message("1")).valid).toBe(true);
});

test("convert makes the first schema the main file, which reaches the others", async () => {
  const text = wsdl11(types(inline("urn:t", COUNT), MESSAGES, inline("urn:last", '<xs:element name="z"/>')));
  const { files } = await convert({ name: "a.wsdl", text }, { to: "xsd" });
  expect(files[0].text).toContain('targetNamespace="urn:t"');
  const schema = compile(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  expect(validateSync(schema, message("1")).valid).toBe(true);
});

describe("an RPC-style operation", () => {
  const bound = (name, input, style = "") =>
    `<operation name="${name}"><soap:operation ${style}/><input><soap:body namespace="urn:rpc" ${input}/></input>
     <output><soap:body namespace="urn:rpc" use="literal"/></output></operation>`;
  const signature = (name) => `<operation name="${name}"><input message="w:In"/><output message="w:Out"/></operation>`;
  const schema = compile({
    "a.wsdl": wsdl11(`<import namespace="urn:service" location="b.wsdl"/>
      <binding name="B" type="w:P" xmlns:w="urn:service" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
        <soap:binding style="rpc"/>
        ${bound("add", 'use="literal"')}${bound("half", 'use="literal" parts="b"')}
        ${bound("old", 'use="encoded"')}${bound("plain", 'use="literal"', 'style="document"')}
      </binding>`),
    "b.wsdl": wsdl11(`${types(MESSAGES, inline("urn:t", COUNT))}
      <message name="In"><part name="a" type="xs:int"/><part name="b" type="t:Count"/></message>
      <message name="Out"><part name="sum" element="m:n"/></message>
      <portType name="P" xmlns:w="urn:service">${["add", "half", "old", "plain"].map(signature).join("")}</portType>`),
  });

  test.each([
    ["<r:add><a>1</a><b>2</b></r:add>", true],
    ["<r:add><a>1</a><b>x</b></r:add>", false],
    ["<r:add><a>1</a></r:add>", false],
    ["<r:half><b>2</b></r:half>", true],
    [`<r:addResponse><sum>${message("3")}</sum></r:addResponse>`, true],
    [`<r:addResponse><sum>${message("x")}</sum></r:addResponse>`, false],
    ["<r:old><a>1</a><b>2</b></r:old>", false],
    ["<r:plain><a>1</a><b>2</b></r:plain>", false],
  ])("%s is valid: %s", (content, valid) => {
    const prefixes = 'xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:r="urn:rpc"';
    expect(validateSync(schema, `<s:Envelope ${prefixes}><s:Body>${content}</s:Body></s:Envelope>`).valid).toBe(valid);
  });
});

describe("relax-choice", () => {
  const withContent = (content) =>
    wsdl11(`<!-- kept -->${types(MESSAGES, inline("urn:t", type("Count", content)))}<message name="M"/>`);
  const original = withContent(choice(elements("a b"), 'maxOccurs="unbounded"'));

  test("edits the inline schemas, and nothing around them", async () => {
    const { schema } = await relaxChoice({ name: "a.wsdl", text: original });
    const outside = (text) => text.split(/<xs:complexType.*<\/xs:complexType>/s);
    expect(outside(schema)).toEqual(outside(original));
    expect(schema).toMatch(/<xs:sequence\s*><xs:element name="a" minOccurs="0" maxOccurs="unbounded"/);
  });

  test("keeps the way to an imported WSDL", async () => {
    const cwd = folderWith({
      "a.wsdl": wsdl11('<import namespace="urn:b" location="sub/b.wsdl"/>'),
      "sub/b.wsdl": original,
    });
    expect(xmlkit(["relax-choice", "a.wsdl", "-o", "out/"], { cwd }).status).toBe(0);
    const reordered = message('<b xmlns=""/><a xmlns=""/>');
    const verdict = async (path) => validateSync(await loadSchema(join(cwd, path)), reordered).valid;
    expect([await verdict("a.wsdl"), await verdict("out/a.wsdl")]).toEqual([true, false]);
    expect(xmlkit(["relax-choice", "out/a.wsdl", "-o", "moved.wsdl"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "moved.wsdl"), "utf8")).toContain(' location="out/sub/b.wsdl"');
  });
});

describe.each([
  ["1.1", "http://schemas.xmlsoap.org/soap/envelope/", "detail"],
  ["1.2", "http://www.w3.org/2003/05/soap-envelope", "s:Detail"],
])("a SOAP %s envelope", (_, namespace, detail) => {
  const schema = compile(xsd('<xs:element name="n" type="xs:int"/>', inNamespace("urn:m")));
  const envelope = (content) => `<s:Envelope xmlns:s="${namespace}" xmlns:m="urn:m">${content}</s:Envelope>`;
  const body = (content) => `<s:Body>${content}</s:Body>`;
  const header = (content) => `<s:Header>${content}</s:Header><s:Body/>`;
  const fault = (content) => body(`<s:Fault><reason>down</reason><${detail}>${content}<other/></${detail}></s:Fault>`);

  test.each([
    [body("<m:n>1</m:n><m:n>2</m:n>"), []],
    [body("<m:n>1</m:n><m:n>x</m:n>"), ["/s:Envelope/s:Body/m:n[2]"]],
    [body("<m:other/>"), ["/s:Envelope/s:Body/m:other"]],
    [header('<m:n s:mustUnderstand="1">1</m:n><m:other><m:n>x</m:n></m:other>'), []],
    [header("<m:n>x</m:n>"), ["/s:Envelope/s:Header/m:n"]],
    [header('<m:n mustUnderstand="1">1</m:n>'), ["/s:Envelope/s:Header/m:n/@mustUnderstand"]],
    [fault("<m:n>1</m:n>"), []],
    [fault("<m:n>x</m:n>"), [`/s:Envelope/s:Body/s:Fault/${detail}/m:n`]],
    ["<s:Header/>", ["/s:Envelope"]],
  ])("with %s has errors at %j", (content, paths) => {
    expect(validateSync(schema, envelope(content)).diagnostics.map(({ path }) => path)).toEqual(paths);
  });

  test("is judged by a schema that declares it", () => {
    const own = compile(xsd('<xs:element name="Envelope" type="xs:int"/>', inNamespace(namespace)));
    expect(["1", body("")].map((content) => validateSync(own, envelope(content)).valid)).toEqual([true, false]);
  });
});
