// The second half of building an element declaration (Part 1 §3.3.2), which runs once every named type is built.
// It adds the head of the substitution group, the type and the identity constraints.
import { type ElementDeclaration, isDerivedFrom, type TypeDefinition, typeLabel } from "../../schema/index.js";

import { checkElementValue, checkNotationUse } from "../checks/value-constraints.js";
import { attributeRange, childOf, type XsdNode } from "../syntax/node.js";
import { buildComplexType } from "./complex-types.js";
import { type BuildContext, type PendingComponent, trackErrors } from "./context.js";
import { buildIdentityConstraints } from "./identity-constraints.js";
import { resolveType } from "./resolve.js";
import { buildSimpleType } from "./simple-types.js";
import { resolveElement } from "./stand-ins.js";

export function finishElement(pending: PendingComponent<ElementDeclaration>): void {
  const { component: element, node, context } = pending;
  trackErrors(context, node, () => {
    if (node.attributes.substitutionGroup !== undefined) element.substitutionHead = headOf(context, node, element);
    const head = element.substitutionHead;
    const stated = statedType(context, node);
    element.type = stated ?? head?.type ?? element.type;
    if (!stated && head?.unresolved) context.unresolved.push(head.unresolved);
    return element;
  });
  element.identityConstraints = buildIdentityConstraints(pending);
  if (context.erroneous.has(element) || element.unresolved) return;
  checkAgainstHead(context, node, element);
  checkNotationUse(node, element.type, context.problems);
  checkElementValue(node, element, context.problems);
}

/** The head of the element's substitution group. A circular group, which build-order.ts has reported, gives none. */
function headOf(context: BuildContext, node: XsdNode, element: ElementDeclaration): ElementDeclaration | undefined {
  const head = resolveElement(context, node, "substitutionGroup");
  for (let above: ElementDeclaration | undefined = head; above; above = above.substitutionHead) {
    if (above === element) return undefined;
  }
  return head;
}

/** The type that the attribute `type` names, or the anonymous type inside the declaration. */
function statedType(context: BuildContext, node: XsdNode): TypeDefinition | undefined {
  const inner = childOf(node, "simpleType", "complexType");
  if (node.attributes.type === undefined) {
    return inner && (inner.tag === "simpleType" ? buildSimpleType(context, inner) : buildComplexType(context, inner));
  }
  if (inner) {
    const message = `an element cannot have both the attribute type and a ${inner.tag} child`;
    context.problems.error(attributeRange(node, "type"), "src-element.3", message);
  }
  return resolveType(context, node, "type");
}

/**
 * Part 1 §3.3.6, e-props-correct.4: a member's type derives from its head's, in a way that the head's `final` allows.
 */
function checkAgainstHead({ problems }: BuildContext, node: XsdNode, element: ElementDeclaration): void {
  const { name, type, substitutionHead: head } = element;
  if (!head || head.unresolved || isDerivedFrom(type, head.type, head.final)) return;
  const reason = isDerivedFrom(type, head.type)
    ? `<${head.name.local}> is final for ${[...head.final].join(" and ")}`
    : `${typeLabel(type)} is not derived from ${typeLabel(head.type)}`;
  const message = `<${name.local}> cannot substitute for <${head.name.local}>: ${reason}`;
  problems.error(attributeRange(node, "substitutionGroup"), "e-props-correct.4", message);
}
