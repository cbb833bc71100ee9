import { loadSchemaSync } from "../../src/index.js";

export const xsd = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;

/** Loads a schema from the body of its main file, with further whole files by name. */
export function load(body, attributes = "", files = {}) {
  const all = new Map(Object.entries({ "main.xsd": xsd(body, attributes), ...files }));
  return loadSchemaSync("main.xsd", { resolver: (path) => all.get(path.split(/[\\/]/).at(-1)) });
}

const BOUNDS = {
  "": "",
  "?": 'minOccurs="0"',
  "+": 'maxOccurs="unbounded"',
  "*": 'minOccurs="0" maxOccurs="unbounded"',
};

/** XSD for a content model such as `a, (b | c{2,3})+`; `&` is xs:all. Every element is a string. */
export function content(notation) {
  const tokens = notation.match(/\{\d+,\d+\}|[\w.-]+|\S/g);
  function bounds() {
    if (!/^[?+*{]/.test(tokens[0] ?? "")) return "";
    const mark = tokens.shift();
    return BOUNDS[mark] ?? mark.replace(/\{(\d+),(\d+)\}/, 'minOccurs="$1" maxOccurs="$2"');
  }
  function group() {
    const members = [];
    let kind = "sequence";
    for (let mark = ","; mark && mark !== ")"; mark = tokens.shift()) {
      kind = { "|": "choice", "&": "all" }[mark] ?? kind;
      const token = tokens.shift();
      members.push(token === "(" ? group() : `<xs:element name="${token}" type="xs:string" ${bounds()}/>`);
    }
    return `<xs:${kind} ${bounds()}>${members.join("")}</xs:${kind}>`;
  }
  return group();
}

export const rootWith = (notation, more = "") =>
  `<xs:element name="r"><xs:complexType>${content(notation)}${more}</xs:complexType></xs:element>`;

const text = (name, attribute, type) =>
  `<xs:element name="${name}"><xs:complexType><xs:simpleContent><xs:extension base="xs:string">
     <xs:attribute name="${attribute}" type="${type}"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>`;

/** Two elements, in a choice, a choice of lists and a repeated choice. */
export const CHOICES = `${text("A", "AttrOfA", "xs:string")}${text("B", "AttrOfB", "xs:int")}
  <xs:complexType name="SimpleChoice"><xs:choice><xs:element ref="A"/><xs:element ref="B"/></xs:choice></xs:complexType>
  <xs:complexType name="SimpleNElemsChoice"><xs:choice>
    <xs:element ref="A" maxOccurs="unbounded"/><xs:element ref="B" maxOccurs="unbounded"/></xs:choice></xs:complexType>
  <xs:complexType name="UnboundedChoice">
    <xs:choice maxOccurs="unbounded"><xs:element ref="A"/><xs:element ref="B"/></xs:choice></xs:complexType>
  <xs:element name="one" type="SimpleChoice"/>
  <xs:element name="lists" type="SimpleNElemsChoice"/>
  <xs:element name="many" type="UnboundedChoice"/>`;
