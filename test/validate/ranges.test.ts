import { expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { anyOf, attribute, element, holding, schemaOf, sequence, xsd } from "./cases.js";

const KEYS = `<xs:key name="k"><xs:selector xpath="key"/><xs:field xpath="."/></xs:key>
  <xs:keyref name="f" refer="k"><xs:selector xpath="ref"/><xs:field xpath="."/></xs:keyref>`;
const schema = await schemaOf(
  xsd(
    holding(
      "r",
      anyOf(
        ...["n", "key", "ref"].map((name) => element(name, "xs:int")),
        holding("pair", sequence(element("n", "xs:int"), element("m", "xs:int"))),
        holding("a", attribute("n", "xs:int") + attribute("to", "xs:IDREF")),
      ),
      KEYS,
    ),
  ),
);

function underlined(document, { line, column, endLine, endColumn }) {
  const lines = document.split(/\r?\n/).map((text) => [...text]);
  const last = lines[endLine - 1].slice(0, endColumn - 1);
  const covered = [...lines.slice(line - 1, endLine - 1), last];
  return covered.map((text, i) => text.slice(i === 0 ? column - 1 : 0).join("")).join("\n");
}

test.each([
  ["an element that does not fit", '<x y="1">2</x>', '<x y="1">'],
  ["a start tag of two lines", '<x\r\n y="é"/>', '<x\n y="é"/>'],
  ["a bad value", "<n>one</n>", "<n>"],
  ["content that ends early", "<pair >\n<n>1</n></pair>", "<pair >"],
  ["a bad attribute", "<a n = 'é😀' />", "n = 'é😀'"],
  ["an attribute that is not allowed", '<a n="1"\n m="&lt;"/>', 'm="&lt;"'],
  ["an IDREF without its ID", '<a n="1" to="none"/><n>1</n>', 'to="none"'],
  ["a keyref without its key", "<ref >1</ref><key>2</key>", "<ref >"],
  ["a second key", "<key>1</key><key >1</key>", "<key >"],
  ["text between elements", "\r\n  some 😀\n text \n<n>1</n>", "some 😀\n text"],
  ["text in a CDATA section", "<![CDATA[ some ]]>", "some"],
  ["white space in an empty element", "<a>  </a>", "  "],
  ["text from an entity", "&words;", "&words;"],
  ["text from an entity that is as long as its reference", "&e;", "&e;"],
  ["an element from an entity", "&tag;", "&tag;"],
])("the error for %s underlines it", (_, content, text) => {
  const document = `<!DOCTYPE r [<!ENTITY words "a long run of words"><!ENTITY e " x "><!ENTITY tag "<x/>">]>\n<r>${content}</r>`;
  const { diagnostics } = validateSync(schema, document);
  expect(diagnostics.map((each) => underlined(document, each))).toEqual([text]);
});
