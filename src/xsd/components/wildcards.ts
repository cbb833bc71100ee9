// Builds the wildcard of an `xs:any` or an `xs:anyAttribute` (Part 1 §3.10.2).
import { allowsNamespace, type NamespaceConstraint } from "../../content/index.js";
import type { Wildcard } from "../../schema/index.js";
import { namespaceLabel } from "../../support/diagnostic.js";
import { attributeRange, tokensOf, type XsdNode } from "../syntax/node.js";
import type { BuildContext } from "./context.js";
import { referencedName } from "./symbol-tables.js";

export function buildWildcard(context: BuildContext, node: XsdNode): Wildcard {
  const { tag, attributes, documentation, source } = node;
  const { processContents } = attributes;
  const namespaces = namespacesOf(context, node);
  return {
    kind: "wildcard",
    constraint: attributes.notQName ? withExcludedNames(context, node, namespaces) : namespaces,
    processContents: processContents === "lax" || processContents === "skip" ? processContents : "strict",
    ...(context.version === "1.1" && tag === "any" && { weak: true }),
    documentation,
    source,
  };
}

function namespacesOf({ file, problems }: BuildContext, node: XsdNode): NamespaceConstraint {
  const { namespace, notNamespace } = node.attributes;
  const target = file.targetNamespace;
  if (namespace !== undefined && notNamespace !== undefined) {
    problems.error(
      attributeRange(node, "notNamespace"),
      "src-wildcard",
      "a wildcard cannot have both namespace and notNamespace",
    );
  }
  const value = notNamespace ?? namespace ?? "##any";
  if (value === "##any") return { variety: "not", namespaces: [] };
  if (value === "##other") return { variety: "not", namespaces: [...new Set([target, ""])] };
  const listed = tokensOf(value).map((token) =>
    token === "##targetNamespace" ? target : token === "##local" ? "" : token,
  );
  return { variety: notNamespace === undefined ? "only" : "not", namespaces: [...new Set(listed)] };
}

/** Reads `notQName`. Each name must be in a namespace that the wildcard allows (XSD 1.1, w-props-correct.4). */
function withExcludedNames(context: BuildContext, node: XsdNode, namespaces: NamespaceConstraint): NamespaceConstraint {
  const tokens = tokensOf(node.attributes.notQName);
  const notNames = tokens
    .filter((token) => !token.startsWith("##"))
    .map((written) => {
      const { namespace, local } = referencedName(context.file, node, written);
      if (!allowsNamespace(namespaces, namespace)) {
        const message = `${written} is in ${namespaceLabel(namespace)}, which the wildcard does not allow anyway`;
        context.problems.error(attributeRange(node, "notQName"), "w-props-correct.4", message);
      }
      return { namespace, local };
    });
  const definedNames = context.definedNames[node.tag === "any" ? "element" : "attribute"];
  return {
    ...namespaces,
    ...(notNames.length > 0 && { notNames }),
    ...(tokens.includes("##defined") && { notDefined: definedNames() }),
    ...(tokens.includes("##definedSibling") && { notSiblings: true }),
  };
}
