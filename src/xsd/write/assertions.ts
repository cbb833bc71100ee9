// Writes the elements that hold an XPath test: assertions and type alternatives (XSD 1.1 Part 1 §3.12.2 and §3.13.2).
import type { FacetSpec } from "../../datatypes/index.js";
import type { Annotated, Assertion, XPathSource } from "../../schema/index.js";
import type { AssertionFacetTest } from "../../schema/xpath-library.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { type XsAttributes, type XsdOutput, xs } from "./output.js";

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
export function assertion(local: "assert" | "assertion", stated: Assertion, out: XsdOutput): XmlElement | undefined {
  if (out.xsdVersion === "1.0") {
    out.reportLoss(stated, `XSD 1.0 has no assertions, so "${stated.test.text.trim()}" is left out`);
    return undefined;
  }
  const about: Annotated = { documentation: stated.message ?? stated.documentation };
  return xs(local, testAttributes(stated.test, out), [], about);
}

export function assertionFacet(
  { test, message, documentation, source }: FacetSpec,
  out: XsdOutput,
): XmlElement | undefined {
  return (
    test &&
    assertion("assertion", { test: (test as AssertionFacetTest).expression, message, documentation, source }, out)
  );
}
