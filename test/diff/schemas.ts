import { diff, loadSchemaSync } from "../../src/index.js";

export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

export function load(text, name = "schema.xsd") {
  return loadSchemaSync({ text: text.startsWith("<xs:schema") ? text : xsd(text), name });
}

export function diffOf(before, after, options = {}) {
  return diff(load(before, "old.xsd"), load(after, "new.xsd"), options);
}

/** The root `r`, with the given inside of its complex type. */
export const root = (inside, attributes = "", after = "") =>
  `<xs:element name="r"><xs:complexType ${attributes}>${inside}</xs:complexType>${after}</xs:element>`;

const OCCURS = { "?": 'minOccurs="0"', "*": 'minOccurs="0" maxOccurs="unbounded"', "+": 'maxOccurs="unbounded"' };

/** A particle from `a, (b | c)*, d{2,3}`. Each `$` is the next of `members`. */
export function particle(text, ...members) {
  const tokens = text.match(/\w+|\{\d+,\d+\}|\S/g);
  const occurs = () => {
    const [, min, max] = /^\{(\d+),(\d+)\}$/.exec(tokens[0] ?? "") ?? [];
    if (min) tokens.shift();
    return min ? `minOccurs="${min}" maxOccurs="${max}"` : tokens[0] in OCCURS ? OCCURS[tokens.shift()] : "";
  };
  const item = () => {
    const token = tokens.shift();
    if (token === "(") return group();
    return token === "$" ? members.shift() : `<xs:element name="${token}" type="xs:string" ${occurs()}/>`;
  };
  const group = () => {
    const items = [item()];
    const kind = { "|": "choice", "&": "all" }[tokens[0]] ?? "sequence";
    while (",|&".includes(tokens.shift() ?? ")")) items.push(item());
    return `<xs:${kind} ${occurs()}>${items.join("")}</xs:${kind}>`;
  };
  return group();
}

export const children = (text, ...members) => root(particle(text, ...members));

export const simple = (base, facets, name = "") =>
  `<xs:simpleType ${name && `name="${name}"`}><xs:restriction base="${base}">${Object.entries(facets)
    .flatMap(([facet, values]) => [values].flat().map((value) => `<xs:${facet} value="${value}"/>`))
    .join("")}</xs:restriction></xs:simpleType>`;

export const valued = (base, facets) => `<xs:element name="r">${simple(base, facets)}</xs:element>`;
