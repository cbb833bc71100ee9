import { type ElementDeclaration, isDerivedFrom, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { checkElementValue, checkNotationUse } from "../checks/value-constraints.js";
import { childOf, placeOf, type XsdNode } from "../syntax/node.js";
import { buildComplexType } from "./complex-types.js";
import type { Draft } from "./definitions.js";
import { buildIdentityConstraints } from "./identity-constraints.js";
import { resolve, resolveType } from "./resolve.js";
import { type Scope, tracked, type Unfinished } from "./scope.js";
import { buildSimpleType } from "./simple-types.js";

/** Part 1 §3.3.2: gives a declaration its head, type and identity constraints, once every named type is built. */
export function finishElement({ component: element, node, scope }: Unfinished<Draft<ElementDeclaration>>): void {
  tracked(scope, node, () => {
    if (node.attributes.substitutionGroup !== undefined) element.substitutionHead = headOf(scope, node, element);
    element.type = statedType(scope, node) ?? element.substitutionHead?.type ?? element.type;
    return element;
  });
  element.identityConstraints = buildIdentityConstraints(scope, node);
  if (scope.assembly.damaged.has(element)) return;
  checkAgainstHead(scope, node, element);
  checkNotationUse(node, element.type, scope.problems);
  checkElementValue(node, element, scope.problems);
}

/** A circle has been reported already; this keeps it out of the components. */
function headOf(scope: Scope, node: XsdNode, element: ElementDeclaration): ElementDeclaration | undefined {
  const head = resolve(scope, node, "substitutionGroup", "element");
  for (let above: ElementDeclaration | undefined = head; above; above = above.substitutionHead) {
    if (above === element) return undefined;
  }
  return head;
}

function statedType(scope: Scope, node: XsdNode): TypeDefinition | undefined {
  const inner = childOf(node, "simpleType", "complexType");
  if (node.attributes.type === undefined) {
    return inner && (inner.tag === "simpleType" ? buildSimpleType(scope, inner) : buildComplexType(scope, inner));
  }
  if (inner) {
    const message = `an element cannot have both the attribute type and a ${inner.tag} child`;
    scope.problems.error(placeOf(node, "type"), "src-element.3", message);
  }
  return resolveType(scope, node, "type");
}

/** §3.3.6, e-props-correct.4. */
function checkAgainstHead(
  { problems }: Scope,
  node: XsdNode,
  { name, type, substitutionHead: head }: ElementDeclaration,
): void {
  if (!head || isDerivedFrom(type, head.type, head.final)) return;
  const reason = isDerivedFrom(type, head.type)
    ? `<${head.name.local}> is final for ${[...head.final].join(" and ")}`
    : `${typeLabel(type)} is not derived from ${typeLabel(head.type)}`;
  const message = `<${name.local}> cannot substitute for <${head.name.local}>: ${reason}`;
  problems.error(placeOf(node, "substitutionGroup"), "e-props-correct.4", message);
}
