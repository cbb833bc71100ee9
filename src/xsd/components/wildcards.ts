// Builds the wildcard of an `xs:any` or an `xs:anyAttribute` (Part 1 §3.10.2).
import type { NamespaceConstraint } from "../../content/index.js";
import type { Wildcard } from "../../schema/index.js";
import { tokensOf, type XsdNode } from "../syntax/node.js";
import type { BuildContext } from "./context.js";

export function buildWildcard({ file }: BuildContext, { attributes, documentation, source }: XsdNode): Wildcard {
  const { namespace = "##any", processContents } = attributes;
  return {
    kind: "wildcard",
    constraint: constraintOf(namespace, file.targetNamespace),
    processContents: processContents === "lax" || processContents === "skip" ? processContents : "strict",
    documentation,
    source,
  };
}

function constraintOf(value: string, target: string): NamespaceConstraint {
  if (value === "##any") return { variety: "not", namespaces: [] };
  if (value === "##other") return { variety: "not", namespaces: [...new Set([target, ""])] };
  const listed = tokensOf(value).map((token) =>
    token === "##targetNamespace" ? target : token === "##local" ? "" : token,
  );
  return { variety: "only", namespaces: [...new Set(listed)] };
}
