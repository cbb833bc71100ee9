// Writes the elements that hold an XPath test: assertions and type alternatives (XSD 1.1 Part 1 §3.12.2 and §3.13.2).
import type { FacetSpec } from "../../datatypes/index.js";
import type { Annotated, Assertion, XPathSource } from "../../schema/index.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, namespacesInScope, resolvePrefix, type XmlElement } from "../../xml/tree.js";
import { type XsAttributes, type XsdOutput, xs } from "./output.js";

type WrittenAssertion = Omit<Assertion, "test"> & { readonly test: XPathSource };

/** A string literal, or else the prefix of a name. The `::` of an axis is no part of a name. */
const LITERAL_OR_PREFIX = /"[^"]*"|'[^']*'|([\p{L}_][\p{L}\p{N}\p{M}_.-]*):(?!:)/gu;

/**
 * The attributes that state a test. Its names get the prefixes of the document. A string may hold a name too, as in
 * `xs:QName("p:a")`, and cannot be changed. So a prefix that a string has is declared on the element.
 */
export function testAttributes({ text, namespaces, defaultNamespace }: XPathSource, out: XsdOutput): XsAttributes {
  const bound = new Map(Object.entries(namespaces));
  const declarations: XsAttributes = {};
  const test = text.replace(LITERAL_OR_PREFIX, (written, prefix: string | undefined) => {
    const namespace = prefix && bound.get(prefix);
    if (namespace) return out.imported({ namespace, local: "" });
    for (const [own, value] of prefix ? [] : bound) {
      if (value !== XML_NAMESPACE && own !== "xs" && written.includes(`${own}:`)) declarations[`xmlns:${own}`] = value;
    }
    return written;
  });
  return { test, xpathDefaultNamespace: defaultNamespace || undefined, ...declarations };
}

/** Gives nothing for XSD 1.0. */
export function assertion(
  local: "assert" | "assertion",
  stated: WrittenAssertion,
  out: XsdOutput,
): XmlElement | undefined {
  if (out.xsdVersion === "1.0") {
    out.reportLoss(stated, `XSD 1.0 has no assertions, so "${stated.test.text.trim()}" is left out`);
    return undefined;
  }
  const about: Annotated = { documentation: stated.message ?? stated.documentation };
  return xs(local, testAttributes(stated.test, out), [], about);
}

/** An assertion facet keeps its test as text, so the namespaces are those of the element that stated it. */
export function assertionOfFacet({ value: text, message, documentation, source }: FacetSpec): WrittenAssertion {
  const namespaces = Object.fromEntries([...(source ? namespacesInScope(source) : [])].filter(([prefix]) => prefix));
  const defaultNamespace = source ? xpathDefaultNamespaceAt(source) : "";
  return { test: { text, namespaces, defaultNamespace }, message, documentation, source };
}

function xpathDefaultNamespaceAt(element: XmlElement): string {
  let root = element;
  while (root.parent && !(root.local === "schema" && root.namespace === XSD_NAMESPACE)) root = root.parent;
  const stated = attributeValue(element, "xpathDefaultNamespace") ?? attributeValue(root, "xpathDefaultNamespace");
  const value = stated?.trim() ?? "##local";
  if (value === "##defaultNamespace") return resolvePrefix(element, "") ?? "";
  if (value === "##targetNamespace") return attributeValue(root, "targetNamespace")?.trim() ?? "";
  return value === "##local" ? "" : value;
}
