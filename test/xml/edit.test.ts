import { expect, test } from "vitest";
import * as xml from "../../src/xml/index.js";

/** `change` gets the root's first child element, and the root. */
function edited(source, change) {
  const document = xml.parseDocument(source);
  const { root } = document;
  change(root.first, root);
  xml.bindPrefixes(root, document);
  return xml.printDocument(document, root, true);
}

const named = (local, namespace = "") => ({ namespace, local });

test.each([
  [
    "no edit",
    "<r  a = '&#49;'><![CDATA[x]]>\r\n<b /></r >\n",
    () => {},
    "<r  a = '&#49;'><![CDATA[x]]>\r\n<b /></r >\n",
  ],
  ["rename", "<r><a>x</a ></r>", (a) => xml.setName(a, named("long")), "<r><long>x</long ></r>"],
  ["escape", "<r><a b='1'/></r>", (a) => xml.setAttribute(a, "b", "'<"), "<r><a b='&apos;&lt;'/></r>"],
  ["add in front", '<r><a b="1"/></r>', (a) => xml.setAttribute(a, "c", "2", "b"), '<r><a c="2" b="1"/></r>'],
  ["remove a line", "<r>\r\n  <a/>\r\n</r>", (a) => xml.removeLines(a), "<r>\r\n</r>"],
  [
    "insert a line",
    "<r>\r\n\t<a/>\r\n</r>",
    (a) => xml.insertLinesAfter(xml.markup("b"), a),
    "<r>\r\n\t<a/>\r\n\t<b/>\r\n</r>",
  ],
  [
    "unwrap, leaving text and blank lines as they are",
    "<r>\n <a>\n  <b>x\n   <c/></b>\n\n  <d/>\n </a>\n</r>",
    (a) => xml.removeTags(a),
    "<r>\n <b>x\n   <c/></b>\n\n <d/>\n</r>",
  ],
  [
    "a line edit keeps a reference beside it",
    '<!DOCTYPE r [<!ENTITY e "<b/><c/>">]><r>\n <a/>\n &e;\n</r>',
    (a) => xml.removeLines(a),
    '<!DOCTYPE r [<!ENTITY e "<b/><c/>">]><r>\n &e;\n</r>',
  ],
  [
    "an edit inside a removed node is dropped",
    "<r><a><b/></a></r>",
    (a) => [xml.setAttribute(a.first, "c", "1"), xml.removeLines(a)],
    "<r></r>",
  ],
  [
    "an attribute is added beside one that is removed",
    '<r><a b="1"/></r>',
    (a) => [xml.setAttribute(a, "c", "2"), xml.detachAttribute(a.attributes[0])],
    '<r><a c="2"/></r>',
  ],
  [
    "what was built takes the document's layout",
    "<r q='1'>\r\n\t<a/>\r\n</r>",
    (_, r) => xml.insertElement(xml.markup("b", { c: "2" }, [xml.comment("x"), xml.markup("d", {}, ["<"])]), r),
    "<r q='1'>\r\n\t<a/>\r\n\t<b c='2'>\r\n\t\t<!--x-->\r\n\t\t<d>&lt;</d>\r\n\t</b>\r\n</r>",
  ],
  [
    "a new namespace gets a prefix",
    "<r><a/></r>",
    (a) => xml.createAttribute(a, named("b", "urn:p"), "p"),
    '<r xmlns:p="urn:p"><a p:b=""/></r>',
  ],
])("%s", (_, before, change, after) => {
  expect(edited(before, change)).toBe(after);
});

test("a character that the encoding lacks becomes a reference", () => {
  const head = '<?xml version="1.0" encoding="ISO-8859-1"?>';
  const change = (_, r) => [xml.setAttribute(r, "a", "é€"), xml.setText(r, { value: "é€" })];
  expect(edited(Buffer.from(`${head}<r/>`), change)).toBe(`${head}<r a="é&#8364;">é&#8364;</r>`);
});

test("editing a copy leaves the original as it was", () => {
  const document = xml.parseDocument("<r><a b='1'/></r>");
  const copies = xml.copyTree(document.root);
  xml.setAttribute(copies.get(document.root.first), "b", "2");
  expect(xml.printDocument(document, copies.get(document.root))).toBe("<r><a b='2'/></r>");
  expect(xml.printDocument(document, document.root)).toBe(document.text);
});

test("one built element can be given to two parents, and a last comment has its own line", () => {
  const shared = xml.markup("s");
  const root = xml.markup("r", {}, [shared, xml.markup("a", {}, [shared]), xml.comment("end")]);
  expect(xml.writeXml(root, { declaration: false, indent: 1 })).toBe(
    "<r>\n <s/>\n <a>\n  <s/>\n </a>\n <!--end-->\n</r>\n",
  );
});

test("a deep tree is built, copied and printed without recursion", () => {
  let root = xml.markup("a");
  for (let depth = 0; depth < 20_000; depth++) root = xml.markup("a", {}, [root]);
  expect(xml.writeXml(xml.copyTree(root).get(root)).length).toBeLessThan(6_000_000);
});
