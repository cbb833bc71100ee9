// Seed schemas for the fuzzer, each with a valid document, and the elements and attributes that mutations add to them.
import { BUILTIN_NAMES } from "../../../src/datatypes/index.js";
import type { Vocabulary } from "../mutate/markup.js";
import { VALUES, XSI } from "./documents.js";
import type { SchemaSeed } from "./public-data.js";

export function schemaOf(body: string, attributes = ""): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

/** The file that a seed may include or redefine. */
export const PART = schemaOf(`<xs:simpleType name="Size"><xs:restriction base="xs:int"/></xs:simpleType>
<xs:group name="G"><xs:sequence><xs:element name="a" type="Size"/></xs:sequence></xs:group>`);

export const SCHEMAS: readonly SchemaSeed[] = [
  {
    schema: schemaOf(`<xs:element name="r"><xs:complexType><xs:sequence>
<xs:element name="a" type="xs:int" minOccurs="0" maxOccurs="2" nillable="true"/>
<xs:choice maxOccurs="unbounded"><xs:element name="b" type="xs:date"/><xs:group ref="G"/></xs:choice>
<xs:any namespace="##other" processContents="lax" minOccurs="0"/></xs:sequence><xs:attributeGroup ref="A"/></xs:complexType></xs:element>
<xs:group name="G"><xs:sequence><xs:element name="c" default="x"/><xs:element ref="head" minOccurs="0"/></xs:sequence></xs:group>
<xs:element name="head" type="xs:decimal" abstract="true"/><xs:element name="member" type="xs:int" substitutionGroup="head"/>
<xs:attributeGroup name="A"><xs:attribute name="id" type="xs:ID" use="required"/><xs:attribute name="v" fixed="1"/></xs:attributeGroup>`),
    document: `<r ${XSI} id="i"><a>1</a><a xsi:nil="true"/><b>2024-02-29</b><c/><member>4</member><p:x xmlns:p="urn:p"/></r>`,
  },
  {
    schema: schemaOf(
      `<xs:complexType name="Base"><xs:sequence><xs:element name="a" type="xs:string" maxOccurs="3"/>
<xs:element name="b" minOccurs="0"/></xs:sequence><xs:attribute name="n" type="xs:decimal"/><xs:anyAttribute namespace="##other" processContents="skip"/></xs:complexType>
<xs:complexType name="Longer"><xs:complexContent><xs:extension base="Base"><xs:sequence><xs:element name="c" type="Base"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="Shorter"><xs:complexContent><xs:restriction base="Base"><xs:sequence><xs:element name="a" type="xs:token"/></xs:sequence>
<xs:attribute name="n" type="xs:int" use="required"/></xs:restriction></xs:complexContent></xs:complexType><xs:element name="r" type="Base"/>`,
      'targetNamespace="urn:t" xmlns="urn:t" elementFormDefault="qualified"',
    ),
    document: `<r xmlns="urn:t" ${XSI} xsi:type="Longer" n="1.5"><a>x</a><b/><c xsi:type="Shorter" n="2"><a>y</a></c></r>`,
  },
  {
    schema:
      schemaOf(`<xs:simpleType name="Size"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/><xs:maxExclusive value="128"/><xs:fractionDigits value="2"/></xs:restriction></xs:simpleType>
<xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:pattern value="[A-Z]-\\d+"/><xs:maxLength value="5"/></xs:restriction></xs:simpleType>
<xs:simpleType name="Either"><xs:union memberTypes="Size Code"><xs:simpleType><xs:restriction base="xs:NCName"><xs:enumeration value="a"/><xs:enumeration value="b"/></xs:restriction></xs:simpleType></xs:union></xs:simpleType>
<xs:simpleType name="Many"><xs:list itemType="Either"/></xs:simpleType>
<xs:complexType name="Base"><xs:simpleContent><xs:extension base="Size"><xs:attribute name="a" type="Code"/></xs:extension></xs:simpleContent></xs:complexType>
<xs:element name="r"><xs:complexType mixed="true"><xs:all><xs:element name="a" type="Many"/><xs:element name="b" type="Base" minOccurs="0"/><xs:element name="c" type="xs:duration"/></xs:all></xs:complexType></xs:element>`),
    document: `<r ${XSI}><b a="A-1">1.50</b>text<a>1 A-1 b</a><c>P1Y</c></r>`,
  },
  {
    schema:
      schemaOf(`<xs:redefine schemaLocation="part.xsd"><xs:simpleType name="Size"><xs:restriction base="Size"><xs:maxInclusive value="7"/></xs:restriction></xs:simpleType>
<xs:group name="G"><xs:sequence><xs:group ref="G"/><xs:element name="b" minOccurs="0"/></xs:sequence></xs:group></xs:redefine>
<xs:element name="r"><xs:annotation><xs:documentation>A root.</xs:documentation></xs:annotation><xs:complexType><xs:group ref="G" minOccurs="2" maxOccurs="3"/></xs:complexType>
<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique></xs:element>`),
    document: `<r ${XSI}><a>1</a><b/><a>7</a></r>`,
  },
];

const TYPES = [...BUILTIN_NAMES.map((name) => `xs:${name}`), "xs:anyType", "Base", "Longer", "Size", "Either", "Many"];
const NAMES = ["a", "b", "r", "G", "A", "Base", "Size", "head", "__proto__", "constructor"];
const DERIVATIONS = ["#all", "extension", "restriction", "substitution", "list union", ""];
const FLAGS = ["true", "false"];
const FACETS =
  "length minLength maxLength totalDigits fractionDigits minInclusive minExclusive maxInclusive maxExclusive enumeration pattern";

export const SCHEMA_VOCABULARY: Vocabulary = {
  elements: [
    ...["sequence", "choice", "all", "any", "anyAttribute", "complexType", "annotation"].map((name) => `<xs:${name}/>`),
    ...FACETS.split(" ").map((name) => `<xs:${name} value="2"/>`),
    '<xs:whiteSpace value="replace"/>',
    '<xs:element name="a" minOccurs="0"/>',
    '<xs:element name="z" type="xs:int" maxOccurs="2"/>',
    '<xs:element ref="r" minOccurs="0"/>',
    '<xs:attribute name="a"/>',
    '<xs:group ref="G"/>',
    '<xs:choice maxOccurs="unbounded"><xs:element name="y"/><xs:element name="z"/></xs:choice>',
    '<xs:include schemaLocation="part.xsd"/>',
    '<xs:notation name="a" public="a"/>',
  ],
  attributes: {
    minOccurs: ["0", "1", "2", "3"],
    maxOccurs: ["0", "1", "2", "5", "unbounded", "unbounded", "99999999999999999999"],
    ...Object.fromEntries(["type", "base", "itemType", "memberTypes"].map((name) => [name, TYPES])),
    ...Object.fromEntries(["name", "ref", "substitutionGroup"].map((name) => [name, NAMES])),
    ...Object.fromEntries(["value", "default", "fixed"].map((name) => [name, VALUES])),
    ...Object.fromEntries(["mixed", "nillable", "abstract"].map((name) => [name, FLAGS])),
    block: DERIVATIONS,
    final: DERIVATIONS,
    use: ["optional", "required", "prohibited"],
    form: ["qualified", "unqualified"],
    namespace: ["##any", "##other", "##local", "##targetNamespace urn:p", ""],
    processContents: ["strict", "lax", "skip"],
  },
  values: VALUES,
};
