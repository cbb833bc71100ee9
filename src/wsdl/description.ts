// Finds the schemas inside a WSDL file, and its references to other files.
import { type QName, XSD_NAMESPACE } from "../support/qname.js";
import { childElements, type XmlElement } from "../xml/tree.js";

export const WSDL_11 = "http://schemas.xmlsoap.org/wsdl/";

/** The local name of the root, by the namespace of each version: 1.1, then 2.0. */
const ROOTS: ReadonlyMap<string, string> = new Map([
  [WSDL_11, "definitions"],
  ["http://www.w3.org/ns/wsdl", "description"],
]);

export interface ServiceDescription {
  /** The elements named `schema` in `types`. They stay in their tree, so they inherit its prefixes and keep its lines. */
  readonly schemas: readonly XmlElement[];
  /** Each `wsdl:import` and `wsdl:include`, and each `xs:import` that stands directly in `types` (WSDL 2.0 §3.1.1). */
  readonly references: readonly XmlElement[];
}

export function isWsdlRoot({ namespace, local }: QName): boolean {
  return ROOTS.get(namespace) === local;
}

export function readDescription(root: XmlElement): ServiceDescription {
  const parts = childElements(root).filter(({ namespace }) => namespace === root.namespace);
  const types = parts.filter(({ local }) => local === "types").flatMap(childElements);
  const isImport = ({ namespace, local }: XmlElement): boolean => namespace === XSD_NAMESPACE && local === "import";
  return {
    schemas: types.filter(({ local }) => local === "schema"),
    references: [...types.filter(isImport), ...parts.filter(({ local }) => local === "import" || local === "include")],
  };
}

/** The attribute in which an import or include, of XSD or of WSDL, names its file. */
export function locationAttributeOf({ namespace }: XmlElement): "location" | "schemaLocation" {
  return ROOTS.has(namespace) ? "location" : "schemaLocation";
}
