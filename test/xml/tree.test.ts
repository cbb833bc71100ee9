import iconv from "iconv-lite";
import { expect, test } from "vitest";
import * as xml from "../../src/xml/index.js";

test("every node has its span in the source text", () => {
  const document = xml.parseDocument(
    Buffer.from("\ufeff<!--😀--><é xmlns:p = 'u' p:a=\"é&lt;\">x&amp;\r\n<b/><?p?></é>"),
  );
  const written = ({ start, end }) => document.text.slice(start, end);
  const { root } = document;
  expect(document.children.map(written)[0]).toBe("<!--😀-->");
  expect(root.children.map(written)).toEqual(["x&amp;\r\n", "<b/>", "<?p?>"]);
  expect([...root.declarations, ...root.attributes].map(written)).toEqual(["xmlns:p = 'u'", 'p:a="é&lt;"']);
  expect(document.text.slice(root.contentEnd)).toBe("</é>");
  expect(xml.attributeValue(root, "a", "u")).toBe("é<");
  expect(xml.textContent(root)).toBe("x&\n");
  expect(xml.resolvePrefix(xml.childElements(root)[0], "p")).toBe("u");
});

test.each([
  ["utf-8", true],
  ["utf-16be", true],
  ["utf-16le", false],
  ["windows-1251", false],
  ["shift_jis", false],
])("%s is written back byte for byte", (label, addBOM) => {
  const bytes = iconv.encode(`<?xml version="1.0" encoding="${label}"?>\r\n<a>Я</a>`, label, { addBOM });
  const document = xml.parseDocument(bytes);
  expect(Buffer.from(xml.encodeText(document.text, document))).toEqual(bytes);
});

test("a character that the encoding lacks is refused, or written as a reference", () => {
  expect(() => xml.encodeText("a€", { file: "f", encoding: "iso-8859-1", bom: false })).toThrow(/f:1:2.*U\+20AC/);
  expect(xml.referenceUnencodable("é€", "iso-8859-1")).toBe("é&#8364;");
});

test("the writer indents elements, leaves text alone, and keeps users' text as text", () => {
  const awkward = '<&>"\t\r\n]]>';
  const root = xml.markup("a", { b: awkward, c: undefined }, [xml.comment("-->-"), xml.markup("t", {}, [awkward])]);
  const text = xml.writeXml(root, { declaration: false });
  expect(text).toMatch(/^<a b="[^"]*">\n {2}<!--- ->- -->\n {2}<t>/);
  const parsed = xml.parseDocument(text).root;
  expect([parsed.attributes[0].value, xml.textContent(xml.childElements(parsed)[0])]).toEqual([awkward, awkward]);
});

test.each([
  ["../b%20c.xsd", "x/b c.xsd"],
  ["sub\\b.xsd", "x/y/sub/b.xsd"],
  ["file:///b.xsd", "/b.xsd"],
  ["https://example.invalid/b.xsd", undefined],
  ["file://host/b.xsd", undefined],
  ["\\\\host\\b.xsd", undefined],
])("the location %s is %s", (reference, path) => {
  expect(xml.resolveLocation(reference, "x/y/a.xsd")).toBe(path);
});
