import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSchemaSync, validate, validateSync } from "../../../src/index.js";
import { writeSchema } from "../../../src/xsd/write/index.js";
import { folderWith } from "../../helpers/cli.js";
import { CORPUS, lacks } from "../../helpers/environment.js";
import { judgeWithXerces, XERCES } from "../../helpers/judges.js";

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const HEAD = `<xs:schema ${XS} xmlns="urn:t" xmlns:me="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">`;
const BINDINGS = 'xmlns="urn:t" xmlns:u="urn:t" xmlns:o="urn:o" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const root = (type, rest = "") => `<xs:element name="r">${type}${rest}</xs:element>`;
const complex = (body) => `<xs:complexType>${body}</xs:complexType>`;
const derived = (content, how, body) =>
  complex(`<xs:${content}><xs:${how} base="B">${body}</xs:${how}></xs:${content}>`);
const MANY_A = '<xs:sequence><xs:element name="a" minOccurs="0" maxOccurs="3" type="xs:int"/></xs:sequence>';
const BASE = `<xs:complexType name="B">${MANY_A}<xs:attribute name="x"/><xs:attribute name="y"/></xs:complexType>`;

/** Each is a schema's body, what follows the root's name in a valid document, and the same for invalid ones. */
const CASES = {
  extension: [
    BASE + root(derived("complexContent", "extension", '<xs:choice><xs:element name="b"/></xs:choice>')),
    'x="1"><a>1</a><b/>',
    "><b/><a>1</a>",
    "><a>1</a><a>1</a><a>1</a><a>1</a><b/>",
  ],
  restriction: [
    BASE + root(derived("complexContent", "restriction", '<xs:attribute name="x" use="prohibited"/>')),
    'y="1">',
    'x="1">',
    "><a>1</a>",
  ],
  "restricted simple content": [
    `<xs:complexType name="B"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="x" fixed="1"/></xs:extension></xs:simpleContent></xs:complexType>${root(derived("simpleContent", "restriction", '<xs:maxInclusive value="5"/>'))}`,
    'x="1">5',
    ">6",
    'x="2">5',
  ],
  groups: [
    `<xs:group name="G"><xs:all><xs:element name="a" form="unqualified"/></xs:all></xs:group>
    <xs:attributeGroup name="A"><xs:attribute name="x" use="required" form="qualified"/><xs:anyAttribute namespace="##other" processContents="lax"/></xs:attributeGroup>
    ${root(complex('<xs:group ref="G"/><xs:attributeGroup ref="A"/>'))}`,
    'u:x="1" o:y="2"><a xmlns=""/>',
    '><a xmlns=""/>',
    'u:x="1"><a/>',
    'u:x="1" y="2"><a xmlns=""/>',
  ],
  "substitution groups": [
    `<xs:element name="h" abstract="true" block="extension">${complex("")}</xs:element><xs:element name="m" substitutionGroup="h" nillable="true"/>
    ${root(complex('<xs:sequence><xs:element ref="h"/><xs:any namespace="##local" minOccurs="0" processContents="skip"/></xs:sequence>'))}`,
    '><m xsi:nil="true"/><z xmlns=""/>',
    "><h/>",
    "><m>text</m>",
    "><m/><o:z/>",
  ],
  "lists, unions and QNames": [
    root(
      `<xs:simpleType><xs:list><xs:simpleType><xs:union memberTypes="xs:int"><xs:simpleType><xs:restriction base="xs:QName"><xs:enumeration value="me:a"/></xs:restriction></xs:simpleType></xs:union></xs:simpleType></xs:list></xs:simpleType>`,
    ),
    ">1 u:a",
    ">o:a",
  ],
  "a fixed QName in a union": [
    '<xs:element name="r" fixed="me:a"><xs:simpleType><xs:union memberTypes="xs:int xs:QName"/></xs:simpleType></xs:element>',
    ">u:a",
    ">o:a",
  ],
  "identity constraints": [
    root(
      complex(`${MANY_A}<xs:attribute name="to" type="xs:int"/>`),
      `<xs:key name="k"><xs:selector xpath=".//me:a"/><xs:field xpath="."/></xs:key>
      <xs:keyref name="f" refer="k"><xs:selector xpath="."/><xs:field xpath="@to"/></xs:keyref>`,
    ),
    'to="1"><a>1</a>',
    "><a>1</a><a>1</a>",
    'to="2"><a>1</a>',
  ],
  "xml:lang and a notation": [
    `<xs:import namespace="http://www.w3.org/XML/1998/namespace"/><xs:notation name="n" public="p"/>
    ${root(complex('<xs:attribute ref="xml:lang" use="required"/>'))}`,
    'xml:lang="en">',
    ">",
  ],
};

function rewritten(schema) {
  const files = writeSchema(schema);
  return join(folderWith(Object.fromEntries(files.map(({ name, text }) => [name, text]))), files[0].name);
}

const jobs = Object.entries(CASES).map(([label, [body, ...contents]]) => ({
  label,
  write: () => rewritten(loadSchemaSync({ text: `${HEAD}${body}</xs:schema>` })),
  documents: contents.map((content) => ({ text: `<r ${BINDINGS} ${content}</r>` })),
  verdicts: contents.map((_, index) => index === 0),
}));

describe("a schema that is written again gives the same verdicts", () => {
  test.each(jobs)("$label", ({ write, documents, verdicts }) => {
    const schema = loadSchemaSync(write());
    expect(documents.map(({ text }) => validateSync(schema, text).valid)).toEqual(verdicts);
  });

  test.skipIf(lacks(...XERCES))("for Xerces", () => {
    const results = judgeWithXerces(jobs.map(({ write, documents }) => ({ schema: write(), documents })));
    expect(results.map(({ errors, documents }) => [errors, documents.map(({ valid }) => valid)])).toEqual(
      jobs.map(({ verdicts }) => [[], verdicts]),
    );
  });

  test.skipIf(lacks(CORPUS))("on the newest schema of each published family", async () => {
    const table = (name) =>
      readFileSync(join(CORPUS, name), "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split("\t"));
    const newest = new Map(table("schemas.tsv").map(([family, , ...rest]) => [family, rest]));
    for (const [path, catalog] of newest.values()) {
      const catalogs = catalog === "-" ? [] : [join(CORPUS, catalog)];
      const schema = loadSchemaSync(rewritten(loadSchemaSync(join(CORPUS, path), { catalogs })));
      for (const [, , document, verdict] of table("documents.tsv").filter(([name]) => name === path)) {
        expect((await validate(schema, { path: join(CORPUS, document) })).valid, document).toBe(verdict === "valid");
      }
    }
  });
});

test("file names, prefixes, indent and documentation are kept to", () => {
  const other = `<xs:schema ${XS} targetNamespace="urn:o"><xs:element name="e"/></xs:schema>`;
  const note = "<xs:annotation><xs:documentation>a &lt; b</xs:documentation></xs:annotation>";
  const body = root(note + complex('<xs:sequence><xs:element xmlns:o="urn:o" ref="o:e"/></xs:sequence>'));
  const schema = loadSchemaSync([
    { text: `${HEAD}<xs:import namespace="urn:o"/>${body}</xs:schema>`, name: "a" },
    { text: other, name: "b" },
  ]);
  const options = {
    mainName: "x.xsd",
    fileName: (_, prefix) => `${prefix}.xsd`,
    prefixes: new Map([["urn:o", "X"]]),
    indent: 4,
  };
  const [main, imported] = writeSchema(schema, options);
  expect([main.name, imported.name]).toEqual(["x.xsd", "X2.xsd"]);
  expect(main.text).toContain('\n    <xs:import namespace="urn:o" schemaLocation="X2.xsd"/>');
  expect(main.text).toContain('ref="X:e"');
  expect(main.text).toContain("<xs:documentation>a &lt; b</xs:documentation>");
});
