import { expect } from "vitest";
import { derivePlan, loadSchemaSync, migrate, validateSync } from "../../src/index.js";

const BOUNDS = {
  "": "",
  "?": ' minOccurs="0"',
  "+": ' maxOccurs="unbounded"',
  "*": ' minOccurs="0" maxOccurs="unbounded"',
};
const typed = (type) => ` type="${/^[A-Z]/.test(type) && !/^(QName|ID|IDREF)$/.test(type) ? type : `xs:${type}`}"`;

/** `a`, `a*`, `a?:int` or `a:Car`, as XSD. Anything that starts with `<` is XSD already. */
export function element(item, more = "", body = "") {
  if (item.startsWith("<")) return item;
  const [, name, mark, type = "string"] = /^([\w-]+)([?+*]?)(?::(\w+))?$/.exec(item);
  return `<xs:element name="${name}"${body ? "" : typed(type)}${BOUNDS[mark]} ${more}>${body}</xs:element>`;
}

/** `@a` is required and `@a?:int` optional. */
export function attribute(item, more = "") {
  const [, name, mark, type = "string"] = /^@([\w-]+)(\??)(?::(\w+))?$/.exec(item);
  return `<xs:attribute name="${name}"${typed(type)}${mark ? "" : ' use="required"'} ${more}/>`;
}

const isAttribute = (item) => /^(@|<xs:attribute|<xs:anyAttribute)/.test(item);
const attributesIn = (items) =>
  items
    .filter(isAttribute)
    .map((item) => (item[0] === "@" ? attribute(item) : item))
    .join("");

export const group = (kind, mark, ...items) =>
  `<xs:${kind}${BOUNDS[mark]}>${items.map((item) => element(item)).join("")}</xs:${kind}>`;
const bodyOf = (items) => group("sequence", "", ...items.filter((item) => !isAttribute(item))) + attributesIn(items);
export const holder = (name, ...items) => element(name, "", `<xs:complexType>${bodyOf(items)}</xs:complexType>`);
export const mixed = (name, ...items) =>
  element(name, "", `<xs:complexType mixed="true">${bodyOf(items)}</xs:complexType>`);
export const leaf = (name, ...items) =>
  element(
    name,
    "",
    `<xs:complexType><xs:simpleContent><xs:extension base="xs:string">${attributesIn(items)}</xs:extension></xs:simpleContent></xs:complexType>`,
  );
export const type = (name, ...items) => `<xs:complexType name="${name}">${bodyOf(items)}</xs:complexType>`;
export const subtype = (name, base, ...items) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}">${bodyOf(items)}</xs:extension></xs:complexContent></xs:complexType>`;
export const oneOf = (name, ...values) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:string">${values.map((value) => `<xs:enumeration value="${value}"/>`).join("")}</xs:restriction></xs:simpleType>`;
export const any = (namespace = "##any") =>
  `<xs:any namespace="${namespace}" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>`;
export const root = (...items) => holder("r", ...items);
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function xsd(body, namespace = "", form = "qualified") {
  const target = namespace && `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="${form}"`;
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${target}>${body}</xs:schema>`;
}

export const load = (text, name = "schema.xsd") =>
  loadSchemaSync({ text: text.startsWith("<xs:schema") ? text : xsd(text), name });

/**
 * Migrates, and holds every result to the guarantees: it is valid, and a second run changes nothing.
 * Without steps, the plan that `diff --plan` writes must give the same document.
 */
export async function run(old, next, text, steps, options = {}) {
  const [from, to] = [load(old, "v1.xsd"), load(next, "v2.xsd")];
  const settings = { ...options, plan: steps && { version: 1, prefixes: options.prefixes, steps } };
  const result = await migrate(from, to, typeof text === "string" ? { text } : { bytes: text }, settings);
  if (result.text !== undefined) {
    expect(validateSync(to, result.text).diagnostics).toEqual([]);
    expect((await migrate(from, to, { text: result.text }, settings)).outcome).toBe("unchanged");
  }
  if (!steps && result.outcome === "migrated" && typeof text === "string") {
    expect((await migrate(from, to, { text }, { ...options, plan: derivePlan(from, to) })).text).toBe(result.text);
  }
  return result;
}

/** The migrated text, or else the messages, so that a failing test shows why. */
export async function textOf(...args) {
  const { text, diagnostics } = await run(...args);
  return text ?? diagnostics.map(({ message }) => message).join("\n");
}
