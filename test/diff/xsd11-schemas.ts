// Builds the schemas of the tests for XSD 1.1.
import { loadSchemaSync } from "../../src/index.js";
import { xsd } from "./schemas.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const textOf = (body) => (body.startsWith("<xs:schema") ? body : xsd(body, XSI));
export const load11 = (body, name = "schema.xsd", xsdVersion = "1.1") =>
  loadSchemaSync({ text: textOf(body), name }, { xsdVersion });

const escaped = (test) => test.replaceAll("<", "&lt;");
export const assert = (test, more = "") => `<xs:assert test="${escaped(test)}" ${more}/>`;
export const attribute = (name, type = "xs:int", more = "") => `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const element = (name, type = "xs:int", more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const any = (more = "", process = "lax") => `<xs:any processContents="${process}" ${more}/>`;
export const open = (mode, more = "", process = "lax") =>
  `<xs:openContent mode="${mode}">${any(more, process)}</xs:openContent>`;
export const complex = (name, inside) => `<xs:complexType name="${name}">${inside}</xs:complexType>`;

export const asserted = (base, tests, facets = "") =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="${base}">${facets}${tests
    .map((test) => `<xs:assertion test="${escaped(test)}"/>`)
    .join("")}</xs:restriction></xs:simpleType></xs:element>`;

/** An element with alternatives, each as a test and a type. An empty test makes the default. */
export const tabled = (name, rows, more = "") =>
  `<xs:element name="${name}" ${more}>${rows
    .map(([test, type]) => `<xs:alternative ${test && `test="${escaped(test)}"`} type="${type}"/>`)
    .join("")}</xs:element>`;
