// The first half of building an element declaration (Part 1 §3.3.2): the properties that refer to no other component.
// Content models can then point to the declaration before its type exists. elements.ts adds the rest.
import { ANY_TYPE, type ElementDeclaration } from "../../schema/index.js";
import type { Mutable } from "../../support/mutable.js";
import type { QName } from "../../support/qname.js";
import { isTrue, type XsdNode } from "../syntax/node.js";
import { type BuildContext, DERIVATIONS, derivationSet, valueConstraintOf } from "./context.js";

const BLOCK = [...DERIVATIONS, "substitution"] as const;

export function declareElement(
  context: BuildContext,
  node: XsdNode,
  name: QName,
  scope: "global" | "local",
): Mutable<ElementDeclaration> {
  return {
    kind: "element",
    name,
    scope,
    type: ANY_TYPE,
    valueConstraint: valueConstraintOf(context, node),
    nillable: isTrue(node.attributes.nillable),
    abstract: isTrue(node.attributes.abstract),
    identityConstraints: [],
    substitutionHead: undefined,
    substitutes: [],
    block: derivationSet(context, node, "block", BLOCK),
    final: derivationSet(context, node, "final", scope === "global" ? DERIVATIONS : []),
    documentation: node.documentation,
    source: node.source,
  };
}
