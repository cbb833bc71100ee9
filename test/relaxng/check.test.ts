import { describe, expect, test } from "vitest";
import { loadSchema, loadSchemaSync, validateSync } from "../../src/index.js";
import { converted } from "../convert/in-memory.js";

const XSD = 'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';

/** A text that starts with "<" is in the XML syntax, and gets its namespace. */
function fileOf(text) {
  if (!text.startsWith("<")) return { name: "a.rnc", text };
  return { name: "a.rng", text: text.replace(/^<\w+/, '$& xmlns="http://relaxng.org/ns/structure/1.0"') };
}

/** Each error as "column code". The schemas have one line. */
async function errorsOf(text, options: object = { idCheck: true }) {
  const outcome = await loadSchema(fileOf(text), options).catch((error) => error);
  if (!(outcome instanceof Error)) return "";
  if (outcome.name !== "SchemaError") throw outcome;
  return outcome.diagnostics.map(({ column, code }) => `${column} ${code}`).join(", ");
}

describe("an incorrect schema is refused at its place", () => {
  test.each([
    // §3
    ['<element name="r" datatypeLibrary="a/b"><empty/></element>', "63 rng-syntax"],
    ['<element name="r" datatypeLibrary="urn:a#"><empty/></element>', "63 rng-syntax"],
    ['<element name="r" datatypeLibrary="http://a/%"><empty/></element>', "63 rng-syntax"],
    ['<element name="r" r:a="" xmlns:r="http://relaxng.org/ns/structure/1.0"><empty/></element>', "63 rng-syntax"],
    ['<element name="r&#xA0;"><empty/></element>', "1 rng-syntax"],
    ["element \u0e35 { empty }", "9 rng-name"],
    ['datatypes d = "d" element r { empty }', "15 rnc-syntax"],
    ['element r { "a" | token - "b" }', "25 rnc-syntax"],
    ['element r { token - "b"? }', "19 rnc-syntax"],
    ["element * - a | b { empty }", "11 rnc-syntax"],
    // §4.16
    ["element * - * { empty }", "13 rng-name"],
    ['namespace p = "p" element p:* - (a | p:*) { empty }', "38 rng-name"],
    ["start = element r { empty } unused = attribute xmlns { text }", "48 rng-name"],
    ['namespace p = "http://www.w3.org/2000/xmlns" element r { attribute p:* { text }* }', "68 rng-name"],
    ['element r { token { length = "1" } }', "21 rng-datatype"],
    ['element r { xsd:token { enumeration = "a" } }', "25 rng-datatype"],
    ['element r { xsd:int { length = "1" } }', "23 rng-datatype"],
    ['element r { xsd:string { length = "x" } }', "26 rng-datatype"],
    ['element r { xsd:string { pattern = "(" } }', "26 rng-datatype"],
    ['element r { xsd:byte { maxInclusive = "300" } }', "24 rng-datatype"],
    ['element r { xsd:int { minInclusive = "5" maxInclusive = "3" } }', "42 rng-datatype"],
    ['element r { xsd:int "x" | (notAllowed, xsd:nothing) }', "13 rng-datatype, 40 rng-datatype"],
    // §4.18, §4.19
    ["a = element r { empty }", "1 rng-start"],
    ["start = element r { notAllowed, a } a = a", "41 rng-recursion"],
    // §7.1
    ["element r { attribute a { element b { empty } } }", "27 rng-attribute"],
    ["element r { attribute a { attribute b { text }? } }", "27 rng-attribute"],
    ["element r { (attribute a { text }, element b { empty })+ }", "14 rng-attribute"],
    ["element r { mixed { attribute a { text } }* }", "21 rng-attribute"],
    ["element r { list { text } }", "20 rng-list"],
    ['element r { list { "a" & "b" } }', "20 rng-list"],
    ['element r { token - ("a"?) }', "22 rng-except"],
    ['element r { token - list { "a" } }', "21 rng-except"],
    ["element r { empty }?", "1 rng-start"],
    ["element r { empty }, element s { empty }", "1 rng-start"],
    // §7.2
    ["element r { token, token }", "20 rng-string-sequence"],
    ["element r { token+ }", "13 rng-string-sequence"],
    ['element r { element a { empty }, ("a" | empty) }', "35 rng-string-sequence"],
    ["element r { attribute a { text, token } }", "33 rng-string-sequence"],
    // §7.3
    ["element r { attribute a { text }, attribute a { text }? }", "35 rng-duplicate-attribute"],
    ["start = element r { a & a } a = attribute a { text }", "25 rng-duplicate-attribute"],
    ["element r { attribute a { text }, attribute * - b { text }* }", "35 rng-duplicate-attribute"],
    ["element r { attribute * { text }? }", "13 rng-attribute"],
    // §7.4
    ["element r { element a { empty } & element a { text } }", "35 rng-interleave"],
    ["element r { element * - a { empty } & element * - b { empty } }", "39 rng-interleave"],
    ["element r { mixed { text } }", "21 rng-interleave"],
    // DTD Compatibility §4
    ["element r { xsd:ID }", "13 rng-id-type"],
    ["element r { attribute a { list { xsd:IDREF+ } } }", "34 rng-id-type"],
    ["element r { attribute a | b { xsd:ID } }", "13 rng-id-type"],
    ["element * { attribute a { xsd:ID } }", "13 rng-id-type"],
    ["element r { attribute a { xsd:ID }, element * { attribute * { text }* } }", "49 rng-id-type"],
  ])("%s", async (text, expected) => {
    expect(await errorsOf(text)).toBe(expected);
  });
});

test.each([
  // §7 holds only for what is left after simplification.
  "start = element r { empty } unused = token, token, unused",
  "element r { (notAllowed, token, token)? }",
  "(empty | empty), element r { empty }",
  "element r { ((empty | empty), attribute a { text })+ }",
  "start = notAllowed",
  "element r { attribute a { text } | attribute a { token } }",
  "element r { attribute a { text }, attribute * - a { text }* }",
  "element r { attribute a { text } & text }",
  "element r { token | element a { empty } }",
  'element r { (token - "a") | "a" }',
  'element r { xsd:string { length = "2" minLength = "1" pattern = "a.*" pattern = ".*b" } }',
  "element xmlns { empty }",
  "element \u0e14\u0e35 { empty }",
  `<element name="r" ${XSD}><value type="QName">xml:a</value></element>`,
  '<element name="r"><value datatypeLibrary="urn:unused">a</value></element>',
])("a correct schema loads: %s", async (text) => {
  expect(await errorsOf(text)).toBe("");
});

test("a definition that an include overrides is not checked", async () => {
  const resolver = () => "start = a a = attribute xmlns { xsd:nothing }";
  expect(await errorsOf('include "b.rnc" { a = element r { empty } }', { resolver })).toBe("");
});

test.each([{}, { idCheck: false }, { idCheck: true, lenient: true }])(
  "with %o, a schema need not suit the ID checks",
  async (options) => {
    const schema = await loadSchema(fileOf("element r { element a { xsd:ID }* }"), options);
    expect(validateSync(schema, "<r><a>x</a><a>x</a></r>").valid).toBe(true);
    expect(validateSync(schema, "<r><a>1</a></r>").valid).toBe(false);
  },
);

test("only a document that needs an unknown library gets no verdict", async () => {
  const text = 'datatypes d = "urn:d" element r { attribute a { "none" | list { d:t } }? }';
  const schema = await loadSchema(fileOf(text));
  expect(validateSync(schema, '<r a="none"/>').valid).toBe(true);
  expect(validateSync(schema, '<r a="x"/>')).toMatchObject({
    checked: false,
    diagnostics: [{ code: "unresolved-name" }],
  });
});

describe("convert", () => {
  test.each(["rng", "rnc", "dtd", "xsd"])("refuses an incorrect grammar for %s", async (to) => {
    const converting = converted({ "a.rnc": "element r {\n  element a { empty } & element a { text } }" }, to);
    await expect(converting).rejects.toMatchObject({ diagnostics: [{ line: 2, column: 25, code: "rng-interleave" }] });
  });

  test("takes a module, but checks its single patterns", async () => {
    expect(await converted({ "a.rnc": "a = element a { elsewhere }" }, "rng")).toHaveProperty(["main.rng"]);
    const converting = converted({ "a.rnc": "a = element a { xsd:nothing }" }, "rng");
    await expect(converting).rejects.toMatchObject({ diagnostics: [{ code: "rng-datatype" }] });
  });

  test.each(["element u { xsd:int+ }", "attribute u { xsd:int, xsd:int }", "list { text }"])(
    "takes %s where the start does not lead to it, but not in a module",
    async (unused) => {
      const files = await converted({ "a.rnc": `start = element r { empty } unused = ${unused}` }, "xsd");
      expect(loadSchemaSync({ text: files["main.xsd"] }).elements.has("r")).toBe(true);
      await expect(converted({ "a.rnc": `unused = ${unused}` }, "xsd")).rejects.toThrow("RELAX NG §7");
    },
  );

  test("takes a correct grammar that validation would refuse", async () => {
    const text = 'datatypes d = "urn:d" element r { attribute a { d:t }, xsd:ID }';
    expect(await converted({ "a.rnc": text }, "rng")).toHaveProperty(["main.rng"]);
  });
});
