import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./cli.js";
import { lacks } from "./environment.js";
import { judgeWithXerces, judgeWithXmllint, XERCES } from "./judges.js";

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const INT = schema('<xs:element name="n" type="xs:int"/>');
const AMBIGUOUS = schema(
  '<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="a" minOccurs="0"/><xs:element name="a"/></xs:sequence></xs:complexType></xs:element>',
);
const INCLUDING = schema('<xs:include schemaLocation="urn:example:int"/>');

function tellsGoodFromBad(judge) {
  const folder = folderWith({
    "a b/int.xsd": INT,
    "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:example:int" uri="a%20b/int.xsd"/></catalog>`,
  });
  const documents = ["<n>1</n>", "<n>x</n>", "<n>1", "<m/>"].map((text) => ({ text }));
  const results = judge([
    { schema: { text: INT }, documents },
    { schema: { text: AMBIGUOUS }, documents: documents.slice(0, 1) },
    { schema: { text: INCLUDING }, catalog: join(folder, "catalog.xml"), documents: documents.slice(0, 2) },
    { schema: { text: INCLUDING } },
    { schema: { text: INT } },
  ]);
  expect(results.map(({ compiles, documents }) => [compiles, ...documents.map(({ valid }) => valid)])).toEqual([
    [true, true, false, false, false],
    [false, false],
    [true, true, false],
    [false],
    [true],
  ]);
  expect(results[0].documents[1].errors[0]).toContain("'x'");
}

test.skipIf(lacks(...XERCES))("Xerces tells good from bad", () => tellsGoodFromBad(judgeWithXerces));
test.skipIf(lacks("xmllint"))("xmllint tells good from bad", () => tellsGoodFromBad(judgeWithXmllint));
