import { loadSchemaSync, SchemaError } from "../../src/index.js";

/** A schema document whose body starts on line 2. */
export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

export const inNamespace = (namespace) => `targetNamespace="${namespace}" xmlns="${namespace}"`;

/** Compiles one text, or the first of several files held in memory. */
export function compile(files, options = {}) {
  if (typeof files === "string") return loadSchemaSync({ text: files, name: "main.xsd" }, options);
  const held = new Map(Object.entries(files));
  return loadSchemaSync(Object.keys(files)[0], { resolver: (path) => held.get(path), ...options });
}

export function errorsOf(files, options = {}) {
  try {
    compile(files, options);
    return [];
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return error.diagnostics.filter(({ severity }) => severity === "error");
  }
}

export const codesOf = (files, options = {}) => errorsOf(files, options).map(({ code }) => code);

/** Elements in short: `a? b* c+ d`. */
export function elements(names) {
  const bounds = { "?": 'minOccurs="0"', "*": 'minOccurs="0" maxOccurs="unbounded"', "+": 'maxOccurs="unbounded"' };
  return names.replace(/(\w+)([?*+]?)/g, (_, name, mark) => `<xs:element name="${name}" ${bounds[mark] ?? ""}/>`);
}

export const sequence = (body, attributes = "") => `<xs:sequence ${attributes}>${body}</xs:sequence>`;
export const choice = (body, attributes = "") => `<xs:choice ${attributes}>${body}</xs:choice>`;
export const all = (body, attributes = "") => `<xs:all ${attributes}>${body}</xs:all>`;
export const type = (name, body, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;
export const group = (name, body) => `<xs:group name="${name}">${body}</xs:group>`;
export const simpleType = (name, base, facets = "") =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
export const derived = (name, method, base, body, content = "complexContent") =>
  type(name, `<xs:${content}><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}>`);
export const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
