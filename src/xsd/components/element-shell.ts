import { ANY_TYPE, type ElementDeclaration } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";
import { isTrue, type XsdNode } from "../syntax/node.js";
import type { Draft } from "./definitions.js";
import { derivationSet, type Scope, valueConstraintOf } from "./scope.js";

const BLOCK = ["extension", "restriction", "substitution"] as const;
const FINAL = ["extension", "restriction"] as const;

/** Part 1 §3.3.2: the properties that refer to no other component. `finishElement` adds the rest. */
export function declareElement(
  scope: Scope,
  node: XsdNode,
  name: QName,
  level: "global" | "local",
): Draft<ElementDeclaration> {
  return {
    kind: "element",
    name,
    scope: level,
    type: ANY_TYPE,
    valueConstraint: valueConstraintOf(scope, node),
    nillable: isTrue(node.attributes.nillable),
    abstract: isTrue(node.attributes.abstract),
    identityConstraints: [],
    substitutionHead: undefined,
    substitutes: [],
    block: derivationSet(scope, node, "block", BLOCK),
    final: derivationSet(scope, node, "final", level === "global" ? FINAL : []),
    documentation: node.documentation,
    source: node.source,
  };
}
