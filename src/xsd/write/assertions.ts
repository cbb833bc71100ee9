// Writes the elements that hold an XPath test: assertions and type alternatives (XSD 1.1 Part 1 §3.12.2 and §3.13.2).
import type { FacetSpec } from "../../datatypes/index.js";
import type { Annotated, Assertion, XPathExpression } from "../../schema/index.js";
import type { AssertionFacetTest } from "../../schema/xpath-library.js";
import type { XmlElement } from "../../xml/tree.js";
import { type XsAttributes, type XsdOutput, xs } from "./output.js";

/** The attributes that state a test. Its names get the prefixes of the document that is being written. */
export function testAttributes(expression: XPathExpression, out: XsdOutput): XsAttributes {
  const test = expression.library.renamePrefixes(expression, (namespace) => out.prefixFor(namespace));
  return { test, xpathDefaultNamespace: expression.defaultNamespace || undefined };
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
