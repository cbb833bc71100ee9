// Builds assertions, and the XPath expressions that they share with type alternatives (XSD 1.1 Part 1 §3.13.2).
import type { Assertion, XPathExpression } from "../../schema/index.js";
import { namespacesInScope, resolvePrefix } from "../../xml/tree.js";
import { rangeInAttribute, type XsdNode } from "../syntax/node.js";
import { type BuildContext, withDocumentDefaults } from "./context.js";

/** The namespaces of `xerces:message` and `saxon:message`. */
const MESSAGE_NAMESPACES = ["http://xerces.apache.org", "http://saxon.sf.net/"];

/** Gives nothing after an error. */
export function buildAssertion(context: BuildContext, node: XsdNode): Assertion | undefined {
  const { documentation, source } = node;
  const test = buildTest(context, node, "assertion");
  const stated = source.attributes.find(
    ({ namespace, local }) => local === "message" && MESSAGE_NAMESPACES.includes(namespace),
  );
  const message = (stated?.value ?? documentation)?.replace(/\s+/g, " ").trim() || undefined;
  return test && { test, message, documentation, source };
}

/** Compiles the expression in the attribute `test`. Gives nothing if there is none, or after an error. */
export function buildTest(
  context: BuildContext,
  node: XsdNode,
  owner: "assertion" | "alternative",
): XPathExpression | undefined {
  const { xpath, problems, file } = context;
  const text = node.attributes.test;
  if (text === undefined || !xpath) return undefined;
  const namespaces = Object.fromEntries([...namespacesInScope(node.bindings)].filter(([prefix]) => prefix !== ""));
  const defaultNamespace = xpathDefaultNamespace(context, node);
  try {
    return xpath.compileTest({ text, namespaces, defaultNamespace, baseUri: node.source.file }, owner);
  } catch (error) {
    if (!(error instanceof xpath.XPathError)) throw error;
    const { code, message, hint, span } = error;
    problems.error(
      rangeInAttribute(file.xml, node, "test", span),
      code,
      `the test is not valid XPath 2.0: ${message}`,
      hint,
    );
    return undefined;
  }
}

/** The namespace of the element names that have no prefix in an XPath expression on `node`. */
export function xpathDefaultNamespace(context: BuildContext, node: XsdNode): string {
  const { root, targetNamespace } = withDocumentDefaults(context).file;
  const value = node.attributes.xpathDefaultNamespace ?? root.attributes.xpathDefaultNamespace ?? "##local";
  if (value === "##defaultNamespace") return resolvePrefix(node.bindings, "") ?? "";
  return value === "##targetNamespace" ? targetNamespace : value === "##local" ? "" : value;
}
