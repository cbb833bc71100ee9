import { expect, test } from "vitest";
import { startOf } from "../../src/support/diagnostic.js";
import { textLocator } from "../../src/support/text-locator.js";
import { descendants, parseDocument, XmlReader } from "../../src/xml/index.js";
import { read } from "./events.js";

/** What an editor would underline. */
function underlined(text, { line, column, endLine, endColumn }) {
  const lines = text.split(/(?<=\n)/).map((each) => [...each]);
  const offset = (row, place) => lines.slice(0, row - 1).flat().length + place - 1;
  return [...text].slice(offset(line, column), offset(endLine, endColumn)).join("");
}

test.each([1, Infinity])("the cursor covers each piece of markup, in chunks of %d", (size) => {
  const pieces = ["<é a='1'\r\n b = \"&lt;😀\">", "<!--\né-->", "<?p é?>", "&#65;", "<![CDATA[", "x", "]]>", "</é\n>"];
  const text = pieces.join("");
  const seen = [];
  const note = (...given) => seen.push(underlined(text, given.at(-1)));
  const startElement = (_, cursor) => {
    for (const attribute of [undefined, ...cursor.attributes]) note(cursor.rangeOf(attribute));
  };
  const others = { endElement: note, text: note, comment: note, processingInstruction: note, cdata: note };
  const reader = new XmlReader({ startElement, ...others });
  for (let p = 0; p < text.length; p += size) reader.write(text.slice(p, p + size));
  reader.end();
  expect(seen).toEqual([pieces[0], "a='1'", 'b = "&lt;😀"', ...pieces.slice(1).filter((each) => each !== "]]>")]);
});

test("a node covers its start tag or attribute, or else the markup that gave it", () => {
  const text = `<!DOCTYPE r [<!ENTITY e "<b c='1'/>"><!ATTLIST r d CDATA "2">]>\n<r a="1">&e;</r>`;
  const nodes = [...descendants(parseDocument(text).root)].flatMap((element) => [element, ...element.attributes]);
  expect(nodes.map((node) => underlined(text, node))).toEqual(['<r a="1">', 'a="1"', '<r a="1">', "&e;", "&e;"]);
});

test.each([
  ["<a></bé>", "</bé"],
  ["<a b='1' b='2'/>", "b"],
  ["<p:a/>", "<p:a"],
  ["<a>&nope;</a>", "&nope;"],
  ["<a>&#0;</a>", "&#0;"],
  ["<a b=cd/>", "c"],
  ["<a b='<c'/>", "<"],
  ["<a>]]></a>", "]]>"],
  ["<a><![CDATA[x", "<![CDATA["],
  ["<a>", ""],
  ['<!DOCTYPE a [<!ENTITY e "x%p">]><a/>', "%p"],
  ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>', "&e;"],
])("the error in %s underlines %j", (text, expected) => {
  for (const size of [1, Infinity]) expect(underlined(text, read(text, { size }).error)).toBe(expected);
});

test("a text locator takes offsets in any order", () => {
  const text = "ab😀\r\n".repeat(200);
  const locate = textLocator(text, startOf("f"));
  for (const row of [150, 0, 199, 42, 43, 128]) {
    const expected = { file: "f", line: row + 1, column: 2, endLine: row + 1, endColumn: 4 };
    expect(locate(6 * row + 1, 6 * row + 4)).toEqual(expected);
  }
});
