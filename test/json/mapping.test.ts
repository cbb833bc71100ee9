// The JSON form: `toJSON` and `fromJSON` of a module, the library's functions, and the JSON Schema of it all.
import Ajv from "ajv";
import { expect, test } from "vitest";
import { fromJson, generate, generateJsonSchema, toJson, toJsonRecords } from "../../src/index.js";
import { instantiate, thrownBy, XSI } from "../generate/modules.js";
import { load, rootWith } from "../model/schemas.js";

const typed = (type) => `<xs:element name="r" type="${type}" nillable="true"/>`;
const simple = (body) => `<xs:element name="r"><xs:simpleType>${body}</xs:simpleType></xs:element>`;
const union = (members) => simple(`<xs:union memberTypes="${members}"/>`);

/** Ajv in its default mode, in which a doubtful keyword is only logged. Here that fails the test. */
function checkerFor(schema, options) {
  const logger = { log: expect.fail, warn: expect.fail, error: expect.fail };
  return new Ajv({ logger }).compile(generateJsonSchema(schema, options));
}

/** Checks that the module and the library agree on a document's JSON and read it back, and gives its value. */
async function jsonValueOf(body, xml, { imports, ...options } = {}) {
  const schema = load(body);
  const { parse, toJSON, fromJSON } = instantiate(generate(schema, options), imports);
  const root = parse(xml);
  const json = JSON.parse(JSON.stringify(toJSON(root)));
  expect(await toJson(schema, { text: xml }, options)).toEqual(json);
  expect(fromJSON(json)).toEqual(root);
  expect(parse(fromJson(schema, json, options))).toEqual(root);
  const fits = checkerFor(schema, options);
  expect(fits(json) || fits.errors).toBe(true);
  return json.value;
}

test.each([
  [typed("xs:long"), "9007199254740991", 9007199254740991],
  [typed("xs:long"), "-9007199254740993", "-9007199254740993"],
  [typed("xs:decimal"), "1.10", "1.10"],
  [typed("xs:double"), "NaN", "NaN"],
  [typed("xs:double"), "-INF", "-INF"],
  [typed("xs:double"), "-0", "-0"],
  [typed("xs:string"), "NaN", "NaN"],
  [typed("xs:QName"), "xs:int", { namespace: "http://www.w3.org/2001/XMLSchema", local: "int", prefix: "xs" }],
  [simple('<xs:list itemType="xs:integer"/>'), "1 9007199254740993", [1, "9007199254740993"]],
  [simple('<xs:restriction base="xs:integer"><xs:enumeration value="01"/></xs:restriction>'), "1", 1],
  [union("xs:integer xs:string"), "7", 7],
  [union("xs:integer xs:string"), "seven", "seven"],
  [union("xs:integer xs:double"), "5", "5"],
  [union("xs:integer xs:double"), "5.0", 5],
  [union("xs:boolean xs:integer xs:double"), "01", "+1"],
])("%s: %s is %j", async (body, text, value) => {
  expect(await jsonValueOf(body, `<r ${XSI}>${text}</r>`)).toEqual(value);
});

test("nil, xsi:type and wildcards", async () => {
  const body = `<xs:element name="n" type="xs:long"/><xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="a" nillable="true" maxOccurs="9"><xs:complexType><xs:sequence><xs:element name="x"/></xs:sequence>
    <xs:attribute name="why" type="xs:long"/></xs:complexType></xs:element><xs:element name="b"/></xs:sequence></xs:complexType></xs:element>`;
  const xml = `<r ${XSI}><a xsi:nil="1"/><a xsi:nil="1" why="1"/><a><x xsi:type="xs:double">INF</x></a><b><n>2</n><z k="3"/></b></r>`;
  expect(await jsonValueOf(body, xml)).toMatchObject({
    a: [null, { $nil: true, why: 1 }, { x: { $type: "xs:double", value: "INF" } }],
    b: { content: [{ name: "n", value: 2 }, { name: "*" }] },
  });
});

test("JSON has the names of a bindings file, but not the values of its adapters", async () => {
  const body = `<xs:complexType name="Days"><xs:sequence><xs:element name="day" type="xs:date" maxOccurs="9"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:sequence><xs:element name="days" type="Days"/></xs:sequence></xs:complexType></xs:element>`;
  const adapter = (name) => ({ adapter: { module: "a", export: name } });
  const types = {
    "xs:date": adapter("day"),
    R: { properties: { days: { name: "open", unwrap: true, ...adapter("set") } } },
  };
  const day = { parse: (text) => new Date(text), serialize: (date) => date.toJSON().slice(0, 10) };
  const set = { parse: (list) => new Set(list), serialize: (items) => [...items] };
  const options = { bindings: { version: 1, types }, imports: { a: { day, set } } };
  expect(await jsonValueOf(body, "<r><days><day>2024-05-06</day></days></r>", options)).toEqual({
    open: ["2024-05-06"],
  });
});

test.each([
  [{ a: "one", c: "" }],
  [{ a: [], c: "" }],
  [{ a: [""] }],
  [{ a: [""], b: "", c: "" }],
  [{ a: [""], c: "", d: "" }],
  [{ a: [""], c: "", n: 128 }],
  [{ a: [""], c: "", n: "1" }],
  [null],
])("fromJSON and the JSON Schema both refuse %j", (value) => {
  const schema = load(rootWith("a+, (b | c)", '<xs:attribute name="n" type="xs:byte"/>'));
  const fits = checkerFor(schema);
  expect([fits({ name: "r", value: { a: [""], c: "", n: 1 } }), fits({ name: "r", value })]).toEqual([true, false]);
  expect(thrownBy(() => instantiate(generate(schema)).fromJSON({ name: "r", value })).name).toBe("ParseError");
});

test("a deep document needs no deep stack, and a value that holds itself is refused", () => {
  const { parse, serialize, toJSON, fromJSON } = instantiate(generate(load('<xs:element name="r"/>')));
  const root = parse("<r>".repeat(9000) + "</r>".repeat(9000));
  expect(serialize(fromJSON(toJSON(root)))).toBe(serialize(root));
  root.value.content = [root];
  expect(thrownBy(() => toJSON(root)).reason).toContain("holds itself");
});

test("the library streams records, and throws its own errors", async () => {
  const schema = load(rootWith("a+"));
  const seen = [];
  const read = async (path) => {
    for await (const record of toJsonRecords(schema, { text: "<r><a>1</a><b/></r>", name: "r.xml" }, path))
      seen.push(record);
  };
  await expect(read("/r/a")).rejects.toMatchObject({
    name: "DocumentError",
    diagnostics: [{ file: "r.xml", column: 12 }],
  });
  await expect(read("/r/b")).rejects.toMatchObject({ name: "UsageError" });
  expect(seen).toEqual(["1"]);
  expect(thrownBy(() => fromJson(schema, "{")).name).toBe("DocumentError");
});

const UNPRINTABLE = '{ "toString": 1 }';
const open = instantiate(
  generate(load(rootWith("a?", '<xs:attribute name="q" type="xs:QName"/><xs:anyAttribute processContents="skip"/>'))),
);

test.each([
  '"value": { "__proto__": {} }',
  '"value": {}, "__proto__": { "x": 1 }',
  '"value": { "$meta": { "constructor": { "prototype": {} } } }',
  '"value": { "q": { "namespace": "", "local": "a", "__proto__": {} } }',
  '"value": { "$nill": true }',
  '"value": { "$unadapted": ["a"] }',
  '"value": { "$unknown": [{ "name": "*", "xmlName": { "namespace": "", "local": "a" }, "value": {} }] }',
  '"value": { "anyAttributes": 5 }',
  '"value": { "anyAttributes": [null] }',
  '"value": {}, "$prefixes": { "1": "urn:x" }',
  `"value": {}, "name": ${UNPRINTABLE}`,
  `"value": {}, "$doctype": ${UNPRINTABLE}`,
  ...["a", "$type", "$nil"].map((key) => `"value": { "${key}": ${UNPRINTABLE} }`),
  `"value": { "q": { "local": ${UNPRINTABLE} } }`,
])("fromJSON throws a ParseError for %s", (fields) => {
  expect(thrownBy(() => open.fromJSON(`{ "name": "r", ${fields} }`)).name).toBe("ParseError");
});
