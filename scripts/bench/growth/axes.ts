// The ways in which an input can be large. Each makes a schema, a second version of it, and a document.

export type Work = "infer" | "validate" | "load" | "relax-choice" | "diff";

export interface Axis {
  readonly name: string;
  /** The larger of the two sizes. */
  readonly size: number;
  readonly works: readonly Work[];
  /** The content of `xs:schema`. The second version gives `leaf` a narrower type. */
  schema(size: number, leaf: string): string;
  /** Further attributes of `xs:schema`. */
  declarations?(size: number): string;
  document(size: number): string;
  /** Further files, by name. */
  others?(size: number): [name: string, text: string][];
  /** Whether the other files are the documents. */
  readonly manyDocuments?: true;
  readonly invalid?: true;
}

const DOCUMENTS: readonly Work[] = ["infer", "validate"];
const SCHEMAS: readonly Work[] = ["load", "relax-choice", "diff"];
const ALL = [...DOCUMENTS, ...SCHEMAS];

export function schemaText(content: string, attributes = ""): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"${attributes}>\n${content}</xs:schema>\n`;
}

const range = (size: number): number[] => Array.from({ length: size }, (_, i) => i);
const each = (size: number, line: (i: number) => string): string => `${range(size).map(line).join("\n")}\n`;
const typed = (name: string, content: string, more = ""): string =>
  `<xs:element name="${name}"${more}><xs:complexType>${content}</xs:complexType></xs:element>`;
const root = (content: string): string => typed("root", content);
const sequence = (content: string): string => `<xs:sequence>${content}</xs:sequence>`;
const anyOf = (content: string): string => `<xs:choice maxOccurs="unbounded">${content}</xs:choice>`;
const element = (name: string, type: string, more = ""): string => `<xs:element name="${name}" type="${type}"${more}/>`;
const attribute = (name: string, type: string): string => `<xs:attribute name="${name}" type="${type}"/>`;
const members = (size: number, leaf: string): string => each(size, (i) => element(`e${i}`, i === 0 ? leaf : "xs:int"));
const inRoot = (content: string): string => `<root>\n${content}</root>\n`;
const everyMember = (size: number): string => inRoot(each(size, (i) => `<e${i}>1</e${i}>`));
const prefixes = (size: number): string => each(size, (i) => ` xmlns:n${i}="urn:n${i}"`);
const OPTIONAL = ' minOccurs="0"';
const REPEATED = ' minOccurs="0" maxOccurs="unbounded"';

const listOfItems = (_: number, leaf: string): string => root(sequence(element("item", leaf, REPEATED)));
const substitutes = (size: number, leaf: string): string =>
  element("head", "xs:int") +
  each(size, (i) => element(`e${i}`, i === 0 ? leaf : "xs:int", ' substitutionGroup="head"'));
const nested = (constraints: string): string =>
  `<xs:element name="root"><xs:complexType>${sequence(`<xs:element ref="root"${OPTIONAL}/>`)}` +
  `${attribute("id", "xs:int")}</xs:complexType>${constraints}</xs:element>`;
const deep = (size: number): string => each(size, (i) => `<root id="${i}">`) + "</root>".repeat(size);
const constraint = (kind: string, selector: string, field: string, more = ""): string =>
  `<xs:${kind} name="${kind}"${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;

/** A database dump: tables of eight columns, of which the first `keys` have a key that selects at any depth. */
export function keyedTables(size: number, leaf: string, keys = size): string {
  const columns =
    element("id", "xs:int") + element("amount", "Amount") + each(6, (i) => element(`c${i}`, "xs:string", OPTIONAL));
  const tables = anyOf(each(size, (i) => typed(`table${i}`, sequence(columns))));
  const key = (i: number) =>
    `<xs:key name="key${i}"><xs:selector xpath=".//table${i}"/><xs:field xpath="id"/></xs:key>`;
  return (
    `<xs:simpleType name="Amount"><xs:restriction base="${leaf}"/></xs:simpleType>` +
    `<xs:element name="root"><xs:complexType>${tables}</xs:complexType>${each(keys, key)}</xs:element>`
  );
}

export const AXES: readonly Axis[] = [
  {
    name: "keys of a schema",
    size: 3000,
    works: SCHEMAS,
    schema: keyedTables,
    document: () => "",
  },
  {
    name: "bytes of one text",
    size: 100_000_000,
    works: DOCUMENTS,
    schema: () => element("root", "xs:base64Binary"),
    document: (size) => inRoot(`${"QUJD".repeat(19)}\n`.repeat(size / 77)),
  },
  {
    name: "files",
    size: 20_000,
    works: DOCUMENTS,
    schema: listOfItems,
    document: () => "",
    others: (size) => range(size).map((i) => [`${i}.xml`, inRoot(`<item>${i}</item>`)]),
    manyDocuments: true,
  },
  {
    name: "files of a schema",
    size: 2000,
    works: SCHEMAS,
    schema: (size, leaf) => each(size, (i) => `<xs:include schemaLocation="${i}.xsd"/>`) + element("root", leaf),
    document: () => "",
    others: (size) => range(size).map((i) => [`${i}.xsd`, schemaText(element(`e${i}`, "xs:int"))]),
  },
  { name: "depth", size: 200_000, works: DOCUMENTS, schema: () => nested(""), document: deep },
  {
    name: "depth of scopes of a unique constraint",
    size: 100_000,
    works: ["validate"],
    schema: () => nested(constraint("unique", ".//root", "@id")),
    document: deep,
  },
  {
    name: "depth of anonymous types",
    size: 8000,
    works: ["validate", ...SCHEMAS],
    schema: (size, leaf) =>
      '<xs:element name="root"><xs:complexType><xs:sequence>'.repeat(size) +
      element("leaf", leaf) +
      "</xs:sequence></xs:complexType></xs:element>".repeat(size),
    document: (size) => `${"<root>".repeat(size)}<leaf>1</leaf>${"</root>".repeat(size)}`,
  },
  {
    name: "children of one element",
    size: 3_000_000,
    works: DOCUMENTS,
    schema: listOfItems,
    document: (size) => inRoot("<item>12345</item>\n".repeat(size)),
  },
  {
    name: "distinct names",
    size: 10_000,
    works: ALL,
    schema: (size, leaf) => root(sequence(members(size, leaf))),
    document: everyMember,
  },
  {
    name: "attributes",
    size: 20_000,
    works: ALL,
    schema: (size, leaf) => root(each(size, (i) => attribute(`a${i}`, i === 0 ? leaf : "xs:int"))),
    document: (size) => `<root ${each(size, (i) => `a${i}="1"`)}/>`,
  },
  {
    name: "namespaces",
    declarations: prefixes,
    size: 2000,
    works: ALL,
    schema: (size, leaf) =>
      each(size, (i) => `<xs:import namespace="urn:n${i}" schemaLocation="${i}.xsd"/>`) +
      root(anyOf(element("leaf", leaf) + each(size, (i) => `<xs:element ref="n${i}:e${i}"/>`))),
    document: (size) => `<root ${prefixes(size)}>${each(size, (i) => `<n${i}:e${i}>1</n${i}:e${i}>`)}</root>`,
    others: (size) =>
      range(size).map((i) => [`${i}.xsd`, schemaText(element(`e${i}`, "xs:int"), ` targetNamespace="urn:n${i}"`)]),
  },
  {
    name: "enumeration values",
    size: 40_000,
    works: ALL,
    schema: (size, leaf) =>
      `<xs:simpleType name="Code"><xs:restriction base="xs:token">${each(size, (i) => `<xs:enumeration value="v${i}"/>`)}` +
      `<xs:enumeration value="${leaf}"/></xs:restriction></xs:simpleType>${listOfItems(size, "Code")}`,
    document: (size) => inRoot(each(size, (i) => `<item>v${i}</item>`)),
  },
  {
    name: "keys and key references",
    size: 200_000,
    works: ["validate"],
    schema: () =>
      `<xs:element name="root"><xs:complexType>${sequence(typed("item", attribute("id", "xs:int") + attribute("to", "xs:int"), REPEATED))}` +
      `</xs:complexType>${constraint("key", "item", "@id")}${constraint("keyref", "item", "@to", ' refer="key"')}</xs:element>`,
    document: (size) => inRoot(each(size, (i) => `<item id="${i}" to="${size - 1 - i}"/>`)),
  },
  {
    name: "errors in one document",
    size: 30_000,
    works: ["validate"],
    schema: listOfItems,
    document: (size) => inRoot(each(size, (i) => (i % 2 ? "<item>x</item>" : `<stray${i}/>`))),
    invalid: true,
  },
  {
    name: "members of a choice",
    size: 10_000,
    works: ALL,
    schema: (size, leaf) => root(anyOf(members(size, leaf))),
    document: (size) =>
      inRoot(
        each(size, (i) => `<e${i}>1</e${i}>`) + each(size, (i) => `<e${(i * 7919) % size}>1</e${(i * 7919) % size}>`),
      ),
  },
  {
    name: "members of an xs:all",
    size: 10_000,
    works: ["validate", ...SCHEMAS],
    schema: (size, leaf) => root(`<xs:all>${members(size, leaf)}</xs:all>`),
    document: everyMember,
  },
  {
    name: "errors in an xs:all of as many members",
    size: 10_000,
    works: ["validate"],
    schema: (size, leaf) => root(`<xs:all>${members(size, leaf)}</xs:all>`),
    document: (size) => inRoot(each(size, (i) => `<e${i}>1</e${i}>`.repeat(i % 10 ? 1 : 2))),
    invalid: true,
  },
  {
    name: "members of a substitution group",
    size: 20_000,
    works: ["validate", ...SCHEMAS],
    schema: (size, leaf) => substitutes(size, leaf) + root(anyOf(`<xs:element ref="head"/>${element("b", "xs:int")}`)),
    document: everyMember,
  },
  {
    name: "types that use a substitution group of as many",
    size: 3000,
    // Two axes at once. diff pairs each member anew in each type, so it takes their product.
    works: ["validate", "load", "relax-choice"],
    schema: (size, leaf) =>
      substitutes(size, leaf) +
      root(sequence(each(size, (i) => typed(`t${i}`, sequence('<xs:element ref="head"/>'), OPTIONAL)))),
    document: (size) => inRoot(each(size, (i) => `<t${i}><e${i}>1</e${i}></t${i}>`)),
  },
  {
    name: "types",
    size: 4000,
    works: ALL,
    schema: (size, leaf) =>
      root(sequence(each(size, (i) => element(`t${i}`, `T${i}`, OPTIONAL)))) +
      each(size, (i) => {
        const content = anyOf(element(`a${i}`, i % 100 ? "xs:int" : leaf) + element("b", "xs:int"));
        return `<xs:complexType name="T${i}">${content}</xs:complexType>`;
      }),
    document: (size) => inRoot(each(size, (i) => `<t${i}><a${i}>1</a${i}><b>1</b></t${i}>`)),
  },
];
