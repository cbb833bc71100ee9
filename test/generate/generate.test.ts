import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { ModuleGenerator, readBindings } from "../../src/generate/index.js";
import { generate, loadSchemaSync } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";
import { CHOICES, load, rootWith, xsd } from "../model/schemas.js";
import { compilerErrors } from "./compiler.js";
import { instantiate, roundTrip, thrownBy, XSI } from "./modules.js";

const fixture = (extension) => readFileSync(join(import.meta.dirname, `fixtures/version-1.${extension}`), "utf8");
const SHOP = loadSchemaSync({ text: fixture("xsd") });
const shopModule = () => generate(SHOP, { relax: true, bindings: JSON.parse(fixture("json")) });

const HOSTILE = `<xs:element name="__proto__"><xs:annotation><xs:documentation>*/ throw 1; /*&#x2028;throw 2
    @ts-expect-error</xs:documentation></xs:annotation><xs:complexType><xs:sequence>
  <xs:element name="constructor" default="*/ throw 3 /*" minOccurs="0"><xs:annotation><xs:documentation>@ts-expect-error</xs:documentation></xs:annotation>
    <xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="*/ throw 3 /*"/><xs:enumeration value="&quot;+x+'\`\\&#10;&#x202e;"/></xs:restriction></xs:simpleType></xs:element>
  <xs:element name="toString" type="Array" minOccurs="0"/><xs:element name="__proto__" type="xs:int"/><xs:element name="名前" minOccurs="0"/>
  </xs:sequence><xs:attribute name="__proto__"/></xs:complexType></xs:element>
  <xs:complexType name="Array"/><xs:complexType name="Uint8Array"/><xs:complexType name="Root"/><xs:complexType name="_"/>`;

const derived = (name, how, base, body = "") =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${how} base="${base}">${body}</xs:${how}></xs:complexContent></xs:complexType>`;
const BLOCKS = `<xs:complexType name="Base"/><xs:complexType name="Sealed" block="#all"/>
  ${derived("Wider", "extension", "Base", '<xs:attribute name="more"/>')}${derived("Narrower", "restriction", "Base")}
  ${derived("NarrowedWider", "restriction", "Wider")}${derived("Unsealed", "extension", "Sealed")}
  <xs:element name="open" type="Base"/><xs:element name="strict" type="Base" block="extension"/>
  <xs:element name="sealed" type="Sealed"/><xs:element name="untyped" block="#all"/>`;

test("names and text of a schema stay names and text", () => {
  const code = generate(load(HOSTILE));
  expect(code).not.toMatch(/[\u2028\u202e]/);
  const xml = '<__proto__ __proto__="a"><__proto__>1</__proto__></__proto__>';
  expect(roundTrip(instantiate(code), xml)).toEqual({ proto_attribute: "a", proto: 1 });
});

test("the compiler enforces what the types say", () => {
  const program = `
    import type * as C from "./choices.js";
    import type * as R from "./relaxed.js";
    import type * as S from "./shop.js";
    import type * as B from "./blocks.js";
    const a = { value: "" };
    export const one: C.SimpleChoice[] = [{ a }, { b: a }];
    // @ts-expect-error
    export const both: C.SimpleChoice = { a, b: a };
    // @ts-expect-error
    export const neither: C.SimpleChoice = {};
    // @ts-expect-error
    export const bothLists: C.SimpleNElemsChoice = { a: [a], b: [a] };
    export const fares: C.R[] = [{ bus: "", fare: "" }, { tram: "" }];
    export const numbers = ({ aOrB }: C.UnboundedChoice): (number | undefined)[] =>
      aOrB.map((item) => (item.name === "B" ? item.value.attrOfB : item.value.attrOfA?.length));
    export const lists = ({ a, b }: R.UnboundedChoice): [R.A[], R.B[]] => [a, b];
    export const size: S.Size = "2XL";
    // @ts-expect-error
    export const noSize: S.Size = "3XL";
    export const held = ({ open, items }: S.Shop): [Date[], bigint | null | undefined] => [open, items[0].value.facts[0].val];
    export const gift = (item: S.Article_any): S.Gift | undefined => (item.$type === "Gift" ? item : undefined);
    export const open: B.Root = { name: "open", value: { $type: "Wider", more: "" } };
    export const narrower: B.Root = { name: "strict", value: { $type: "Narrower" } };
    export const plain: B.Root[] = [{ name: "strict", value: {} }, { name: "sealed", value: { $type: "Sealed" } }];
    // @ts-expect-error
    export const blockedByElement: B.Root = { name: "strict", value: { $type: "Wider" } };
    // @ts-expect-error
    export const blockedOnTheWay: B.Root = { name: "strict", value: { $type: "NarrowedWider" } };
    // @ts-expect-error
    export const blockedByType: B.Root = { name: "sealed", value: { $type: "Unsealed" } };
    // @ts-expect-error
    export const blockedOnAnyType: B.Root = { name: "untyped", value: { $type: "xs:int", value: 1 } };
    export const untyped: B.Root = { name: "untyped", value: { content: ["text"] } };`;
  const files = {
    "program.ts": program,
    "choices.ts": generate(load(CHOICES + rootWith("(bus, fare?) | (tram, fare?)"))),
    "relaxed.ts": generate(load(CHOICES), { relax: true }),
    "shop.ts": shopModule(),
    "frozen.ts": fixture("ts"),
    "adapters.ts":
      "export const date = { parse: (text: string) => new Date(text), serialize: (date: Date) => date.toJSON() };",
    "blocks.ts": generate(load(BLOCKS)),
    "hostile.ts": generate(load(HOSTILE)),
    "empty.ts": generate(load("")),
    "many-choices.ts": generate(load(rootWith(Array.from({ length: 30 }, (_, i) => `(a${i} | b${i})?`).join()))),
  };
  expect(compilerErrors(files)).toBe("");
});

describe("version 1", () => {
  const date = { parse: (text) => new Date(text), serialize: (date) => date.toJSON().slice(0, 10) };
  const xml = `<shop xmlns="urn:shop" ${XSI}><items>
    <item sku="AB-1" sizes="2XL 7" xsi:type="gift"><key>a</key><val xsi:nil="true"/><key>b</key></item>
    <offer sku="ABc"><key>c</key><val>1</val></offer></items><note>n</note><open>2024-05-06</open><x xmlns="urn:x"/></shop>`;

  test.each([
    ["a frozen module", () => fixture("ts")],
    ["a frozen bindings file", shopModule],
  ])("still works: %s", (_, code) => {
    const module = instantiate(code(), { "./adapters.js": { date } });
    expect(roundTrip(module, xml, { ordered: false })).toMatchObject({
      items: [
        { name: "item", value: { $type: "Gift", sizes: ["2XL", 7], facts: [{ val: null }, { key: { local: "b" } }] } },
        { name: "offer", value: { facts: [{ val: 1n }] } },
      ],
      open: [new Date("2024-05-06")],
      note: ["n"],
    });
    expect(() => module.parse(xml.replace("AB-1", "AI-1"))).toThrow("pattern");
  });

  test("is the only one that the runtime takes", () => {
    expect(() => instantiate(generate(load("")).replace("version: 1", "version: 3"))).toThrow("version 3");
  });
});

describe("bindings", () => {
  const fitsJsonSchema = new Ajv().compile(
    JSON.parse(readFileSync(join(ROOT, "docs/schemas/bindings-1.schema.json"), "utf8")),
  );
  const types = (entries) => ({ version: 1, types: entries });
  const adapter = { module: "./a.js" };

  test("of the fixture fit the published JSON Schema", () => {
    expect(fitsJsonSchema(JSON.parse(fixture("json")))).toBe(true);
  });

  // The last column says whether the JSON Schema can tell.
  test.each([
    [[], "must be an object", true],
    [types({ Shop: [] }), "expected an object", true],
    [{ version: 2 }, "version 1", true],
    [types({ Shop: { nmae: "X" } }), 'types.Shop: "nmae" has no meaning here', true],
    [types({ Shop: { adapter: {} } }), "needs a module", true],
    [types({ Shop: { properties: { items: { unwrap: "yes" } } } }), "expected true or false", true],
    [types({ Shopp: {} }), "no such type", false],
    [types({ Shop: { properties: { itmes: {} } } }), "no such property", false],
    [types({ Gift: { properties: { sku: { name: "id" } } } }), "inherited", false],
    [types({ "xs:duration": { adapter } }), "no element, attribute or text has this type", false],
    [types({ Shop: { name: "Item" } }), "used twice", false],
    [types({ Shop: { name: "A {}; alert()" } }), "cannot be the name", false],
    [types({ Item: { properties: { sku: { name: "__proto__" } } } }), "cannot be the name", false],
    [types({ Item: { properties: { sku: { unwrap: true } } } }), "only a single element", false],
    [types({ Sku: { adapter: { ...adapter, export: "a }" } } }), "not an identifier", false],
  ])("%j are refused", (bindings, message, isMalformed) => {
    expect(thrownBy(() => generate(SHOP, { bindings }))).toMatchObject({
      name: "UsageError",
      message: expect.stringContaining(message),
    });
    expect(fitsJsonSchema(bindings)).toBe(!isMalformed);
  });
});

// The last column is the text that the error underlines.
test.each([
  ['"Shop": { "nmae": "X" }', '"nmae"'],
  ['"Shopp": {}', '"Shopp"'],
  ['"Shop": { "name": 7 }', "7"],
  ['"Shop": { "name": "no name" }', '"no name"'],
  ['"Shop": { "name": "Item" }', '"Item"'],
  ['"Shop": { "properties": { "itmes": {} } }', '"itmes"'],
  ['"Item": { "properties": { "sku": { "unwrap": true } } }', '"sku"'],
  ['"Sku": { "adapter": { "module": "a", "export": "a b" } }', '"a b"'],
  ['"Sku": { "adapter": {} }', "{}"],
  ['"xs:duration": { "adapter": { "module": "a" } }', '"xs:duration"'],
])("the mistake in the bindings %s has its place", (entry, underlined) => {
  const text = `{ "version": 1, "types": {\n${entry}\n} }`;
  const [{ file, line, column, endLine, endColumn }] = thrownBy(
    () => new ModuleGenerator(SHOP, {}, readBindings(text, "b.json")),
  ).diagnostics;
  expect([file, line, endLine, entry.slice(column - 1, endColumn - 1)]).toEqual(["b.json", 2, 2, underlined]);
});

describe("the command", () => {
  const cwd = folderWith({
    "s.xsd": xsd(CHOICES),
    "b.json": '\ufeff{ "version": 1, "types": { "A": { "name": "First" } } }',
    "bad.json": '{\n "version": 1,, }',
  });
  const run = (...args) => xmlkit(["generate", "s.xsd", ...args], { cwd });

  test("prints what the library gives, the same each time", () => {
    const bindings = { version: 1, types: { A: { name: "First" } } };
    expect(run("--relax", "--bindings", "b.json").stdout).toBe(generate(load(CHOICES), { relax: true, bindings }));
  });

  test("--check writes nothing, and exits 1 where the file is missing or out of date", () => {
    expect(run("-o", "s.ts", "--check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("does not exist"),
    });
    expect(run("-o", "s.ts").status).toBe(0);
    const onWindows = readFileSync(join(cwd, "s.ts"), "utf8").replaceAll("\n", "\r\n");
    writeFileSync(join(cwd, "s.ts"), onWindows);
    expect(run("-o", "s.ts", "--check").status).toBe(0);
    expect(run("-o", "s.ts", "--check", "--relax").status).toBe(1);
    expect(readFileSync(join(cwd, "s.ts"), "utf8")).toBe(onWindows);
  });

  test.each([
    [["--check"], "needs the file"],
    [["-o", "s.xsd"], "s.xsd"],
    [["--bindings", "bad.json"], "bad.json:2:"],
  ])("%j is wrong usage", (args, message) => {
    expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("T_any lists the least derived types first, as modules that are checked in have it", () => {
  const derived = (name, base) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}"/></xs:complexContent></xs:complexType>`;
  const types = derived("A", "Z") + derived("B", "Y") + derived("Z", "T") + derived("Y", "T");
  const code = generate(load(`<xs:element name="r" type="T"/><xs:complexType name="T"/>${types}`));
  expect(code.match(/^export type T_any =[^;]*/m)[0].match(/(?<=\$type: ")\w+/g)).toEqual(["Y", "Z", "B", "A"]);
});
