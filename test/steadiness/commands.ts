import { xsd } from "../xsd/schemas.js";

/**
 * A command line for each command and format, over the files of `filesFor`: `document` and `invalid` are documents,
 * `schema` accepts the first of them, and `changed` is a version of `schema` that does not.
 * `isData` says that standard output is a file's content rather than a report.
 */
export const COMMAND_LINES = [
  { line: "infer document", status: 0 },
  { line: "validate document invalid --xsd schema", status: 1 },
  { line: "validate document invalid --xsd schema --format json", status: 1 },
  // It keeps the bytes of its input: encoding, line ends and all.
  { line: "relax-choice schema", status: 0, isData: true, echoes: true },
  { line: "model schema", status: 0 },
  { line: "model schema --relax --format json", status: 0 },
  { line: "model schema --format mermaid", status: 0 },
  { line: "sample schema", status: 0, isData: true },
  { line: "sample schema --invalid", status: 0, isData: true },
  { line: "diff schema changed", status: 1 },
  { line: "diff schema changed --format json", status: 1 },
  { line: "diff schema changed --format markdown", status: 1 },
  { line: "diff schema changed --format html", status: 1 },
  { line: "migrate document --from schema --to schema", status: 0, isData: true, echoes: true },
  { line: "generate schema", status: 0, isData: true },
  { line: "to-json document --xsd schema", status: 0 },
  { line: "convert -I xsd -O rnc schema -", status: 0, isData: true },
  { line: "convert -I xml -O dtd document -", status: 0, isData: true },
];

/** `a` and `b` each name an element, an attribute and a type. `value` is XML text, and is enumerated. */
export function filesFor({ a, b, value }) {
  const schema = (values) =>
    xsd(`<xs:element name="${a}" type="${a}"/>
<xs:complexType name="${a}">
  <xs:annotation><xs:documentation>${value}</xs:documentation></xs:annotation>
  <xs:choice maxOccurs="unbounded">
    <xs:element name="${a}" type="xs:int"/>
    <xs:element name="${b}" type="${b}"/>
  </xs:choice>
  <xs:attribute name="own" type="${b}" default="plain"/>
</xs:complexType>
<xs:complexType name="Other"><xs:attribute name="${a}"/><xs:attribute name="${b}"/></xs:complexType>
<xs:element name="${b}" type="Other"/>
<xs:simpleType name="${b}">
  <xs:restriction base="xs:string">${values.map((each) => `<xs:enumeration value="${each}"/>`).join("")}</xs:restriction>
</xs:simpleType>`);
  return {
    document: `<${a} own="${value}">\n  <${b}>${value}</${b}>\n  <${a}>1</${a}>\n</${a}>\n`,
    invalid: `<${a} ${a}="" ${b}="">\n  <${a}>${value}</${a}>\n</${a}>\n`,
    schema: `${schema(["plain", value])}\n`,
    changed: `${schema(["plain"])}\n`,
  };
}

/** The words of a command line, with each file's role replaced by its path. */
export function argumentsOf(line, pathOf = (role) => role) {
  return line.split(" ").map((word) => (/^(document|invalid|schema|changed)$/.test(word) ? pathOf(word) : word));
}
