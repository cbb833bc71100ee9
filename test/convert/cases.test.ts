// Each case goes to other languages, where a judge must accept `valid` and refuse `invalid`.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { convertTo, judge, PEERS, writeDocuments } from "./peers.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const xsd = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;

/** The first file is the input. `warns` matches the one warning; without it there must be none. */
const CASES = [
  {
    name: "a parameter entity that ends in a comma, and conditional sections",
    files: {
      "a.dtd": `<!ENTITY % head "a, b?,"><!ENTITY % open "(a"><!ENTITY % on "INCLUDE"><!ELEMENT r (%head; c)><!ELEMENT a EMPTY><!ELEMENT b EMPTY>
        <![IGNORE[ <![INCLUDE[ ]]> <!ELEMENT c ANY> ]]><![ %on; [<!ENTITY % all "%open; | b)*"><!ELEMENT c %all;>]]>`,
    },
    to: ["rng", "rnc", "xsd", "dtd"],
    valid: ["<r><a/><c/></r>", "<r><a/><b/><c><b/><a/></c></r>"],
    invalid: ["<r><c/></r>", "<r><a/><c>text</c></r>"],
  },
  {
    name: "xmlns attributes, and ANY beside IDs",
    files: {
      "a.dtd": `<!ELEMENT r ANY><!ELEMENT p:e EMPTY><!ATTLIST p:e to IDREF #REQUIRED to CDATA #IMPLIED>
        <!ATTLIST r id ID #IMPLIED xmlns CDATA #FIXED "urn:d" xmlns:p CDATA #FIXED "urn:p" xmlns:xmlns CDATA #IMPLIED>`,
    },
    to: ["rng", "rnc", "xsd"],
    valid: ['<r xmlns="urn:d" xmlns:p="urn:p" id="a">t<p:e to="a"/></r>'],
    invalid: ["<r/>", '<r xmlns="urn:d" xmlns:p="urn:p"><p:e to="a"/></r>'],
  },
  {
    name: "externalRef, a nested grammar, parentRef and an override",
    files: {
      "a.rnc":
        'include "b.rnc" { leaf = element leaf { empty } }\nstart = element r { external "c.rnc", grammar { start = leaf leaf = element in { parent leaf } } }',
      "b.rnc": "leaf = notAllowed",
      "c.rnc": "start = element c { leaf* } leaf = element own { text }",
    },
    to: ["rng", "xsd", "dtd"],
    valid: ["<r><c><own/></c><in><leaf/></in></r>"],
    invalid: ["<r><c><leaf/></c><in><leaf/></in></r>", "<r><c/><in/></r>"],
  },
  {
    name: "one name with two contents in two places",
    files: {
      "a.rnc": "element r { element a { element v { xsd:int } }, element b { element v { element w { empty } } } }",
    },
    to: ["xsd"],
    valid: ["<r><a><v>1</v></a><b><v><w> </w></v></b></r>"],
    invalid: ["<r><a><v><w/></v></a><b><v><w/></v></b></r>", "<r><a><v>1</v></a><b><v>1</v></b></r>", "<v>1</v>"],
  },
  {
    name: "one name with two contents in one model",
    files: { "a.rnc": "element r { element v { xsd:int }, element v { xsd:date } }" },
    to: ["xsd"],
    warns: /^1:1 <v> has different contents/,
    valid: ["<r><v>1</v><v>2020-01-01</v></r>"],
    invalid: ["<r><v>1</v><v>x</v></r>", "<r><v>1</v></r>"],
  },
  {
    name: "ambiguous and interleaved content that has an exact form",
    files: {
      "a.rnc":
        "start = element r { ((a, b) | (a, c)), (a* & b & c?) } a = element a { empty } b = element b { empty } c = element c { empty }",
    },
    to: ["xsd", "dtd"],
    valid: ["<r><a/><c/><b/></r>", "<r><a/><b/><a/><c/><a/><b/><a/></r>"],
    invalid: ["<r><a/><b/></r>", "<r><a/><b/><b/><b/></r>", "<r><a/><b/><c/><b/><c/></r>"],
  },
  {
    name: "content that has no deterministic form",
    files: {
      "a.rnc":
        "start = element r { c, (a | b)*, a, (a | b), c } a = element a { empty } b = element b { empty } c = element c { empty }",
    },
    to: ["xsd", "dtd"],
    warns: /can match in two places/,
    valid: ["<r><c/><b/><a/><b/><c/></r>"],
    invalid: ["<r><c/><c/></r>", "<r><a/><a/><c/></r>"],
  },
  {
    name: "a choice between an attribute and an element",
    files: { "a.rnc": "element r { attribute n { xsd:int } | element n { xsd:int } }" },
    to: ["xsd"],
    warns: /^1:13 XSD cannot make attributes depend/,
    valid: ['<r n="1"/>', "<r><n>1</n></r>"],
    invalid: ['<r n="x"/>'],
  },
  {
    name: "parameters, lists, values, and xml: and xsi: attributes",
    files: {
      "a.rnc": `namespace p = "urn:p" namespace xsi = "http://www.w3.org/2001/XMLSchema-instance"
        element p:r { attribute xsi:schemaLocation { text }?, attribute xml:lang { "en" }?, attribute q { xsd:QName "p:n" | xsd:QName "m" }?,
          element s { attribute xml:lang { "de" }, xsd:token { pattern = "a.*" pattern = ".*z" } }?, element p:l { list { xsd:int, xsd:int? } }? }`,
    },
    to: ["xsd"],
    valid: [
      `<x:r xmlns:x="urn:p" ${XSI} xsi:schemaLocation="urn:p a" xml:lang="en" q="x:n"><s xml:lang="de">abz</s><x:l>1 2</x:l></x:r>`,
    ],
    invalid: ['<s xml:lang="de">ab</s>', '<s xml:lang="en">az</s>', "<x:l>1 2 3</x:l>", "<x:l/>"].map(
      (body) => `<x:r xmlns:x="urn:p">${body}</x:r>`,
    ),
  },
  {
    name: "wildcards that leave out another namespace",
    files: {
      "a.rnc": `default namespace = "urn:d" namespace p = "urn:p" namespace local = ""
        start = element r { attribute * - (p:* | local:*) { text }*, element * - p:* { any }* } any = (attribute * { text } | text | element * { any })*`,
    },
    to: ["xsd"],
    valid: ['<r xmlns="urn:d" xml:lang="en"><r>t</r><x xmlns=""/></r>'],
    invalid: ['<r xmlns="urn:d" a="1"/>', '<r xmlns="urn:d"><x xmlns="urn:p"/></r>'],
  },
  {
    name: "two IDs on one element",
    files: { "a.rnc": "element r { attribute a { xsd:ID }, attribute b { xsd:ID }, attribute to { xsd:IDREF } }" },
    to: ["xsd"],
    warns: /cannot stay an ID/,
    valid: ['<r a="x" b="y" to="y"/>'],
    invalid: ['<r a="1" b="y" to="y"/>'],
  },
  {
    name: "xsi:type, xsi:nil, xsi:schemaLocation, substitution groups and counts",
    files: {
      "a.xsd":
        xsd(`<xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="head" minOccurs="2" maxOccurs="3"/></xs:sequence></xs:complexType></xs:element>
        <xs:element name="head" type="Base" abstract="true"/><xs:element name="m" type="Base" substitutionGroup="head" nillable="true"/>
        <xs:element name="n" type="Base" substitutionGroup="head" block="extension"/>
        <xs:complexType name="Base"><xs:sequence><xs:element name="v" type="xs:int" default="1"/></xs:sequence></xs:complexType>
        <xs:complexType name="More"><xs:complexContent><xs:extension base="Base"><xs:attribute name="x" use="required"><xs:simpleType>
        <xs:restriction base="xs:string"><xs:pattern value="[-+]\\d"/></xs:restriction></xs:simpleType></xs:attribute></xs:extension></xs:complexContent></xs:complexType>`),
    },
    to: ["rng", "rnc", "xsd"],
    valid: [
      `<r ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"><m xsi:nil="1"/><m xsi:type="More" x="-1"><v/></m><n><v>2</v></n></r>`,
    ],
    invalid: [
      '<m xsi:type="More"><v/></m>',
      '<n xsi:type="More" x="-1"><v/></n>',
      '<n xsi:nil="true"/>',
      "<head><v/></head>",
      "",
    ].map((body) => `<r ${XSI}><m><v/></m>${body}</r>`),
  },
  {
    name: "an XSD wildcard that could meet an ID",
    files: {
      "a.xsd":
        xsd(`<xs:element name="r"><xs:complexType><xs:sequence><xs:any processContents="skip" minOccurs="0"/></xs:sequence>
        <xs:attribute name="id" type="xs:ID"/><xs:anyAttribute processContents="lax"/></xs:complexType></xs:element>`),
    },
    to: ["rng", "rnc"],
    warns: /RELAX NG cannot keep this an ID/,
    valid: ['<r id="a" other="1"><r id="1"/></r>'],
    invalid: ['<r id="1"/>'],
  },
  {
    name: "an XSD of types alone, whose root names its type",
    files: { "a.xsd": xsd('<xs:complexType name="T"><xs:attribute name="a"/></xs:complexType>') },
    to: ["rng", "rnc"],
    warns: /^1:1 the schema declares no root element/,
    valid: [`<any ${XSI} xsi:type="T" a="1"/>`],
    invalid: ['<any a="1"/>'],
  },
  {
    name: "a fixed value that is a name only since the fifth edition of XML",
    files: { "a.xsd": xsd('<xs:element name="r" type="xs:string" fixed="\u0400x"/>') },
    to: ["rng"],
    valid: ["<r>\u0400x</r>"],
    invalid: ["<r>x</r>"],
  },
  {
    name: "the fixed value of a union",
    files: {
      "a.xsd": xsd(
        '<xs:element name="r" fixed="1.0"><xs:simpleType><xs:union memberTypes="xs:boolean xs:double"/></xs:simpleType></xs:element>',
      ),
    },
    to: ["rnc"],
    warns: /no order among the members of a union/,
    valid: ["<r>1.00</r>"],
    invalid: ["<r>2</r>"],
  },
  {
    name: "a fixed attribute with a space in it",
    files: { "a.dtd": '<!ELEMENT r EMPTY><!ATTLIST r k CDATA #FIXED "a b">' },
    to: ["dtd", "xsd"],
    valid: ["<r/>", '<r k="a b"/>'],
    invalid: ['<r k="a"/>'],
  },
  {
    name: "a model of undeclared elements",
    files: { "a.dtd": "<!ELEMENT r (gone*)>" },
    to: ["xsd", "rng"],
    valid: ["<r> </r>"],
    invalid: ["<r>text</r>", "<r><gone/></r>"],
  },
  {
    name: "a model of undeclared elements, which a DTD cannot leave empty",
    files: { "a.dtd": "<!ELEMENT r (gone*)>" },
    to: ["dtd"],
    warns: /^1:1 <r> can hold no declared element/,
    valid: ["<r> </r>"],
    invalid: ["<r><gone/></r>"],
  },
  {
    name: "a pattern on a block of surrogates",
    files: {
      "a.xsd": xsd(
        '<xs:element name="r"><xs:simpleType><xs:restriction base="xs:int"><xs:pattern value="1|\\p{IsHighSurrogates}"/></xs:restriction></xs:simpleType></xs:element>',
      ),
    },
    to: ["rng"],
    warns: /a block of surrogates is left out/,
    valid: ["<r>1</r>"],
    invalid: ["<r>x</r>"],
  },
];

describe.skipIf(lacks(...PEERS))("conversions", () => {
  const rows = CASES.flatMap((row) => row.to.map((format) => ({ ...row, format, found: {} })));

  beforeAll(async () => {
    const jobs = [];
    for (const { files, format, valid, invalid } of rows) {
      const folder = folderWith(files);
      const job = await convertTo(join(folder, Object.keys(files)[0]), join(folder, "out", `main.${format}`));
      jobs.push({ ...job, documents: writeDocuments(folder, [...valid, ...invalid]) });
    }
    for (const [index, verdict] of judge(jobs).entries()) {
      const seconds = rows[index].format === "xsd" ? judgeWithXmllint([jobs[index]]) : [];
      Object.assign(rows[index].found, { verdicts: [verdict, ...seconds], diagnostics: jobs[index].diagnostics });
    }
  });

  test.each(rows)("$name, to $format", ({ name, found, valid, invalid, warns }) => {
    for (const [index, { errors, documents }] of found.verdicts.entries()) {
      expect(errors).toEqual([]);
      // With a schema, xmllint does not check that an IDREF has its ID.
      if (index > 0 && name.includes("beside IDs")) continue;
      expect(documents.map((verdict) => verdict.valid)).toEqual([
        ...valid.map(() => true),
        ...invalid.map(() => false),
      ]);
    }
    const warnings = found.diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);
    expect(warnings).toEqual(warns ? [expect.stringMatching(warns)] : []);
  });
});
