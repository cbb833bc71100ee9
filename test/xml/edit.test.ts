import { expect, test } from "vitest";
import { SourceEditor } from "../../src/xml/edit.js";
import { childElements, parseDocument } from "../../src/xml/index.js";

/** `change` gets the editor and the root's first child element. */
function edited(text, change) {
  const document = parseDocument(text);
  const editor = new SourceEditor(document);
  change(editor, childElements(document.root)[0]);
  return editor.toText();
}

test.each([
  ["rename", "<r><a>x</a ></r>", (e, a) => e.rename(a, "long"), "<r><long>x</long ></r>"],
  ["escape", "<r><a b='1'/></r>", (e, a) => e.setAttribute(a, "b", "'<"), "<r><a b='&apos;&lt;'/></r>"],
  ["add in front", '<r><a b="1"/></r>', (e, a) => e.setAttribute(a, "c", "2", "b"), '<r><a c="2" b="1"/></r>'],
  ["remove a line", "<r>\r\n  <a/>\r\n</r>", (e, a) => e.remove(a), "<r>\r\n</r>"],
  ["insert a line", "<r>\r\n\t<a/>\r\n</r>", (e, a) => e.insertAfter(a, "<b/>"), "<r>\r\n\t<a/>\r\n\t<b/>\r\n</r>"],
  [
    "unwrap, leaving text as it is",
    "<r>\n <a>\n  <b>x\n   <c/></b>\n </a>\n</r>",
    (e, a) => e.unwrap(a),
    "<r>\n <b>x\n   <c/></b>\n</r>",
  ],
  [
    "an edit inside a removed node is dropped",
    "<r><a><b/></a></r>",
    (e, a) => [e.setAttribute(childElements(a)[0], "c", "1"), e.remove(a)],
    "<r></r>",
  ],
  [
    "an attribute is added beside one that is removed",
    '<r><a b="1"/></r>',
    (e, a) => [e.setAttribute(a, "c", "2"), e.removeAttribute(a.attributes[0])],
    '<r><a c="2"/></r>',
  ],
])("%s", (_, before, change, after) => {
  expect(edited(before, change)).toBe(after);
});

test("a character that the encoding lacks becomes a reference", () => {
  const head = '<?xml version="1.0" encoding="ISO-8859-1"?>';
  const editor = new SourceEditor(parseDocument(Buffer.from(`${head}<r/>`)));
  editor.setAttribute(editor.document.root, "a", "é€");
  expect(Buffer.from(editor.toBytes()).toString("latin1")).toBe(`${head}<r a="é&#8364;"/>`);
});

test("markup from an entity is refused", () => {
  expect(() => edited('<!DOCTYPE r [<!ENTITY e "<a/>">]><r>&e;</r>', (e, a) => e.rename(a, "b"))).toThrow(/entity/);
});
