import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { buildModel, fromJson, generate, generateJsonSchema, loadSchemaSync, toJson } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { load } from "../model/schemas.js";
import { compilerErrors } from "./compiler.js";
import { bindingsOf, firstDifference, instantiate, roundTrip, runtime, thrownBy, XSI } from "./modules.js";

const fixture = (extension) => readFileSync(join(import.meta.dirname, `fixtures/version-2.${extension}`), "utf8");
const DRAWING = loadSchemaSync({ text: fixture("xsd") });
const AS_1_1 = { attributes: 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"' };

const drawing = (body, attributes = "") =>
  `<drawing xmlns="urn:drawing" xmlns:x="urn:x" ${attributes}>${body}</drawing>`;
const root = (body) => `<xs:element name="r"><xs:complexType>${body}</xs:complexType></xs:element>`;
const FULL = drawing(
  `<x:first/><shape kind="circle" r="+INF"/><x:second/><shape kind="box" side="4"/><shape/><size>7</size>
  <notes><tag>a</tag><rank>1</rank><other/><tag>b</tag></notes>`,
  'exact="1" at="0000-01-01T00:00:00Z"',
);

describe.each([
  ["a frozen module of version 2", () => fixture("ts")],
  ["a new module", () => generate(DRAWING)],
])("%s", (_, code) => {
  const { parse, safeParse, serialize, records, toJSON, fromJSON } = instantiate(code());
  const write = (value) => serialize({ name: "drawing", value }, { indent: 0 });

  test("reads alternatives, open content and counted all-groups, and writes them back in order", () => {
    const value = roundTrip({ parse, serialize }, FULL.replace("+INF", "INF"));
    expect(value).toMatchObject({
      exact: true,
      shape: [
        { $alternative: "Circle", r: Infinity },
        { $alternative: "Drawing_Shape_Box", side: 4 },
        { $alternative: "Shape" },
      ],
      size: { $alternative: "xs:long", value: 7n },
      notes: { tag: ["a", "b"], rank: [1], $order: ["tag", "rank", "any", "tag"] },
      openContent: [{ xmlName: { local: "first" } }, { xmlName: { local: "second" } }],
    });
    expect(fromJSON(JSON.stringify(toJSON(parse(FULL))))).toEqual(parse(FULL));
  });

  test("has no $order where the properties give the order", () => {
    const xml = drawing("<shape/><notes><rank>1</rank><tag/><tag/></notes><x:last/>");
    expect(JSON.stringify(roundTrip({ parse, serialize }, xml))).not.toContain("$order");
  });

  test.each([
    ["<shape/>".repeat(5), "cvc-assertion", "too many parts"],
    ['<shape kind="box" side="3"/>', "cvc-assertions-valid", "mod 2"],
    ['<shape kind="blob"/>', "cvc-type-alternative", "blob"],
    ['<shape kind="circle"/>', "cvc-complex-type.4", "r"],
    ["<shape/><notes><tag/><secret/></notes>", "cvc-complex-type.2.4", "secret"],
    ["<shape/><notes><tag/><drawing><shape/></drawing></notes>", "cvc-complex-type.2.4", "drawing"],
    ["<shape/><notes><tag/><tag/><tag/><tag/></notes>", "cvc-complex-type.2.4", "tag"],
  ])("refuses %s in every function", async (body, code, words) => {
    const xml = drawing(body);
    expect(thrownBy(() => parse(xml))).toMatchObject({ code, reason: expect.stringContaining(words) });
    const drain = async () => {
      for await (const _ of records(xml, "/drawing/shape"));
    };
    await expect(drain()).rejects.toMatchObject({ code });
    const { value, diagnostics } = safeParse(xml, { lenient: true });
    expect(diagnostics).toHaveLength(1);
    expect(firstDifference(xml, serialize(value, { validate: false }))).toBeUndefined();
    expect(() => serialize(value)).toThrow(runtime.SerializeError);
  });

  test("works out an alternative that is left out, from own and inherited attributes", () => {
    const value = {
      exact: true,
      $meta: { exact: { $text: "1" } },
      shape: [{ kind: "circle", r: 1 }],
      size: { value: 5 },
    };
    expect(write(value)).toContain('exact="1"><shape kind="circle" r="1"/><size>5</size>');
    expect(fromJSON({ name: "drawing", value }).value).toMatchObject({
      shape: [{ $alternative: "Circle" }],
      size: { $alternative: "xs:long", value: 5n },
    });
  });

  test.each([
    [{ shape: [{ kind: "box", r: 1 }] }, "has no property r"],
    [{ shape: [{ $alternative: "Nope" }] }, "no alternative Nope"],
    [{ shape: [{}], size: { $alternative: "xs:long", value: 1n } }, "select the alternative xs:token"],
  ])("refuses a value that is not of the selected type: %o", (value, words) => {
    expect(() => write(value)).toThrow(words);
  });

  test("holds tests to the limits of the call", () => {
    const options = { limits: { assertionNodes: 1 } };
    expect(() => parse(FULL, options)).toThrow(runtime.ParseError);
    expect(() => serialize(parse(FULL), options)).toThrow(runtime.SerializeError);
  });
});

test("only a module with tests imports the XPath engine", () => {
  expect(generate(DRAWING, { language: "cjs" })).toContain('require("xmlkit/runtime/xpath")');
  const code = generate(load('<xs:element name="r" type="xs:dayTimeDuration"/>'));
  expect(code).toContain("version: 2");
  expect(code).not.toContain("xpath");
  expect(() => runtime.bind(instantiate(fixture("ts")).descriptor)).toThrow("xmlkit/runtime/xpath");
});

test("the types are unions that $alternative and the tested attribute tell apart", () => {
  const use = `import { parse, records, serialize } from "./drawing.js";
    const { shape: [shape], size } = parse("").value;
    export const r: number = shape.$alternative === "Circle" ? shape.r : 0;
    export const kind: "box" | "square" = shape.$alternative === "Drawing_Shape_Box" ? shape.kind : "box";
    export const exact: bigint = size?.$alternative === "xs:long" ? size.value : 0n;
    records("", "/drawing/notes/tag");
    serialize({ name: "drawing", value: { shape: [{ kind: "circle", r: 1 }] } });
    // @ts-expect-error a circle has no side
    serialize({ name: "drawing", value: { shape: [{ $alternative: "Circle", kind: "circle", side: 2 }] } });`;
  expect(compilerErrors({ "drawing.ts": generate(DRAWING), "frozen.ts": fixture("ts"), "use.ts": use })).toBe("");
});

test("to-json, from-json and the JSON Schema agree", async () => {
  const fits = new Ajv().compile(generateJsonSchema(DRAWING));
  const json = await toJson(DRAWING, { text: FULL });
  expect(fits(json)).toBe(true);
  expect(await toJson(DRAWING, { text: fromJson(DRAWING, json) })).toEqual(json);
  const withShape = (shape) => ({ name: "drawing", value: { shape: [shape] } });
  expect(fits(withShape({ kind: "circle", r: 1 }))).toBe(true);
  expect(fits(withShape({ kind: "circle", side: 2 }))).toBe(false);
  expect(() => fromJson(DRAWING, withShape({ kind: "box", side: 3 }))).toThrow("mod 2");
});

test("open content leaves the rounds of a group alone, even after an edit", () => {
  const module = bindingsOf(
    root(`<xs:openContent><xs:any processContents="skip"/></xs:openContent><xs:sequence maxOccurs="9">
      <xs:element name="k" type="xs:int"/><xs:element name="v" type="xs:int" minOccurs="0"/></xs:sequence>`),
  );
  const value = roundTrip(module, "<r><k>1</k><x/><v>2</v><k>3</k><v>4</v></r>");
  expect(value.kAndV).toEqual([
    { k: 1, v: 2 },
    { k: 3, v: 4 },
  ]);
  delete value.kAndV[0].v;
  expect(module.parse(module.serialize({ name: "r", value })).value.kAndV).toEqual([{ k: 1 }, { k: 3, v: 4 }]);
});

test.each([
  [
    "a suffix takes a declared name once it has begun",
    root(`<xs:openContent mode="suffix"><xs:any processContents="skip"/></xs:openContent>
      <xs:sequence><xs:element name="a" type="xs:int" maxOccurs="9"/></xs:sequence>`),
    "<r><a>1</a><x/><a>one</a></r>",
    { a: [1], openContent: [{ name: "*" }, { name: "*" }] },
  ],
  [
    "a declaration goes before a wildcard, whose child then has no type",
    root(
      `<xs:sequence><xs:element name="a" type="xs:int" minOccurs="0"/><xs:any processContents="lax"/></xs:sequence>`,
    ),
    "<r><a>1</a><a>02</a></r>",
    { a: 1, any: { name: "*", value: { content: ["02"] } } },
  ],
  [
    "an extension of an all-group is one all-group",
    `<xs:complexType name="B"><xs:all><xs:element name="a" type="xs:int" maxOccurs="2"/></xs:all></xs:complexType>
    ${root('<xs:complexContent><xs:extension base="B"><xs:all><xs:element name="b" type="xs:int"/></xs:all></xs:extension></xs:complexContent>')}`,
    "<r><a>1</a><b>2</b><a>3</a></r>",
    { a: [1, 3], b: 2 },
  ],
  [
    "an element has several heads",
    `<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/><xs:element name="c" substitutionGroup="a b"/>
    ${root('<xs:sequence><xs:element ref="a"/><xs:element ref="b"/></xs:sequence>')}`,
    "<r><c>1</c><c>2</c></r>",
    { a: { name: "c", value: 1 }, b: { name: "c", value: 2 } },
  ],
  [
    "a spelling that an assertion reads is kept",
    root(
      `<xs:sequence><xs:element name="n" type="xs:int"/></xs:sequence><xs:assert test="string-length(string(n)) = 3"/>`,
    ),
    "<r><n>007</n></r>",
    { n: 7 },
  ],
  [
    "a prefix that an alternative resolves is kept",
    `<xs:complexType name="T"><xs:attribute name="of"/></xs:complexType><xs:element name="r">
      <xs:alternative test="resolve-QName(@of, .) = xs:QName('xs:int')" type="T"/></xs:element>`,
    '<r xmlns:p="http://www.w3.org/2001/XMLSchema" of="p:int"/>',
    { $alternative: "T" },
  ],
  [
    "an element of a simple type is an object where an alternative adds attributes",
    `<xs:element name="r" type="xs:decimal"><xs:alternative test="@unit"><xs:complexType><xs:simpleContent>
      <xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension>
    </xs:simpleContent></xs:complexType></xs:alternative></xs:element>`,
    '<r unit="m">3</r>',
    { $alternative: "R_Alternative1", unit: "m", value: 3 },
  ],
  [
    "xsi:type refines the selected alternative",
    `<xs:element name="r"><xs:alternative test="true()" type="xs:decimal"/></xs:element>`,
    `<r ${XSI} xsi:type="xs:int">1</r>`,
    { $alternative: "xs:decimal", $type: "xs:int", value: 1 },
  ],
])("%s", (_, body, xml, expected) => {
  expect(roundTrip(bindingsOf(body, AS_1_1), xml)).toMatchObject(expected);
});

describe("the spelling of a value under an assertion", () => {
  const n = '<xs:element name="n" type="xs:int"/>';
  const moduleWith = (assertion, children = n) =>
    bindingsOf(root(`<xs:sequence>${children}</xs:sequence><xs:assert test="${assertion}"/>`));

  test.each([
    "string (: why :) (n) = '007'",
    "n/string-length() = 3",
    ". = '007'",
    "self::* = '007'",
    "n/.. = '007'",
    "n/node() = '007'",
    "n/text() = '007'",
    "n/ancestor::* = '007'",
    "contains(root(n), '007')",
    "some $e in self::r satisfies $e = '007'",
  ])("is kept for %s", (assertion) => {
    const { parse, serialize } = moduleWith(assertion);
    expect(serialize(parse("<r><n>007</n></r>"))).toContain("<n>007</n>");
  });

  test.each(["n = 7", "n[. = 7]", "n = 7 or name() = 'string(.)'", "sum(.//n) = 7"])(
    "is dropped for %s",
    (assertion) => {
      expect(moduleWith(assertion).parse("<r><n>007</n></r>").value).toEqual({ n: 7 });
    },
  );

  test("is kept in mixed content, whose typed value is its text", () => {
    const p = `<xs:element name="p"><xs:complexType mixed="true"><xs:sequence>${n}</xs:sequence></xs:complexType></xs:element>`;
    const { parse, serialize } = moduleWith("p = 'agent 007'", p);
    expect(serialize(parse("<r><p>agent <n>007</n></p></r>"))).toContain("<n>007</n>");
  });

  test("is kept in a union, where it decides the member type", () => {
    const u = `<xs:element name="u"><xs:simpleType><xs:union memberTypes="xs:int xs:double"/></xs:simpleType></xs:element>`;
    const { parse, serialize } = moduleWith("data(u) instance of xs:double", u);
    expect(serialize(parse("<r><u>1E0</u></r>"))).toContain("<u>1E0</u>");
  });

  test("includes a prefix in an element's text", () => {
    const module = moduleWith("resolve-QName(q, q) = QName('urn:p', 'a')", '<xs:element name="q" type="xs:string"/>');
    expect(roundTrip(module, '<r xmlns:p="urn:p"><q>p:a</q></r>')).toMatchObject({ q: "p:a" });
  });
});

test("a document of XML 1.1 is written as one, with its control characters", () => {
  const { parse, serialize } = bindingsOf('<xs:element name="r" type="xs:string"/>', AS_1_1);
  const xml = '<?xml version="1.1" encoding="UTF-8"?><r>&#12;&#133;&lt;</r>';
  expect(serialize(parse(xml), { indent: 0 })).toBe(xml);
  expect(() => serialize({ name: "r", value: "\f" })).toThrow("not text that XML can hold");
});

test("in ambiguous content that a lenient load lets through, open content keeps its place", () => {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${root(`
    <xs:openContent><xs:any processContents="skip"/></xs:openContent><xs:sequence>
    <xs:element name="a" type="xs:int" minOccurs="0"/><xs:element name="a" type="xs:int"/></xs:sequence>`)}</xs:schema>`;
  const module = instantiate(generate(loadSchemaSync({ text }, { lenient: true })));
  expect(roundTrip(module, "<r><x/><a>1</a></r>")).toMatchObject({ a_2: 1, openContent: [{ name: "*" }] });
});

test("the model lists alternatives, open content and assertions", () => {
  const type = buildModel(DRAWING).types.find(({ name }) => name === "Drawing");
  expect(type).toMatchObject({ openContent: "interleave", assertions: ["count(shape) + count(d:size) le 4"] });
  expect(type.properties.find(({ name }) => name === "shape")).toMatchObject({
    type: "Circle | Drawing_Shape_Box | Shape",
    alternatives: [{ test: "@kind = 'circle'", type: "Circle" }, {}, { test: null, type: "Shape" }],
  });
});

test("a diagram has an arrow to each alternative", () => {
  const cwd = folderWith({ "s.xsd": fixture("xsd") });
  const { stdout } = xmlkit(["model", "s.xsd", "--format", "mermaid", "--root", "drawing"], { cwd });
  for (const name of ["Circle", "Drawing_Shape_Box", "Shape"]) expect(stdout).toContain(`"1..*" ${name} : shape`);
});

test("the model for xjc names each construct that xjc cannot read, once", () => {
  const messages = [];
  buildModel(DRAWING, {
    for: "xjc",
    onWarning: ({ code, message }) => code === "xjc-xsd-1.1" && messages.push(message),
  });
  for (const words of [
    "<xs:assert>",
    "<xs:alternative>, here and in 4 other places",
    "xs:dateTimeStamp",
    "that repeats",
  ]) {
    expect(messages.filter((message) => message.includes(words))).toHaveLength(1);
  }
});

const PUBLISHED = join(CORPUS, "../published");

test.skipIf(lacks(PUBLISHED))(
  "the modules of published schemas compile, give each verdict, and keep every valid document",
  () => {
    const lines = readFileSync(join(PUBLISHED, "xsd11.tsv"), "utf8").trim().split("\n").slice(1);
    const rows = lines.map((line) => line.split("\t"));
    // The versions of MTConnect are much alike, so the last stands for them all.
    const newest = new Map(rows.map(([path]) => [path.split("/")[0], path]));
    const modules = {};
    for (const [family, path] of newest) {
      modules[`${family}.ts`] = generate(loadSchemaSync(join(PUBLISHED, path), { xsdVersion: "1.1" }));
      const { parse, safeParse, serialize } = instantiate(modules[`${family}.ts`]);
      for (const [, document, verdict] of rows.filter(([schema]) => schema === path)) {
        const { value } = safeParse(readFileSync(join(PUBLISHED, document)));
        expect(value ? "valid" : "invalid", document).toBe(verdict);
        if (value) expect(parse(serialize(value)), document).toEqual(value);
      }
    }
    expect(compilerErrors(modules)).toBe("");
  },
  300_000,
);
