// The second half of building an element declaration (Part 1 §3.3.2), which runs once every named type is built.
// It adds the heads of its substitution groups, the type, the type alternatives and the identity constraints.
import { builtin } from "../../datatypes/index.js";
import {
  blockedFor,
  type ElementDeclaration,
  headsAbove,
  headsOf,
  isDerivedFrom,
  type TypeAlternative,
  type TypeDefinition,
  type TypeTable,
  typeLabel,
} from "../../schema/index.js";
import { checkElementValue, checkNotationUse } from "../checks/value-constraints.js";
import { attributeRange, childOf, tokensOf, type XsdNode } from "../syntax/node.js";
import { buildTest } from "./assertions.js";
import { buildComplexType } from "./complex-types.js";
import { type BuildContext, type PendingComponent, trackErrors } from "./context.js";
import { buildIdentityConstraints } from "./identity-constraints.js";
import { resolveType } from "./resolve.js";
import { buildSimpleType } from "./simple-types.js";
import { resolveElement } from "./stand-ins.js";

export function finishElement(pending: PendingComponent<ElementDeclaration>): void {
  const { component: element, node, context } = pending;
  trackErrors(context, node, () => {
    const heads = statedHeads(context, node, element);
    const head = heads.at(0);
    element.substitutionHead = head;
    if (heads.length > 1) element.substitutionHeads = heads;
    const stated = statedType(context, node);
    element.type = stated ?? head?.type ?? element.type;
    if (!stated && head?.unresolved) context.unresolved.push(head.unresolved);
    if (childOf(node, "alternative")) element.typeTable = buildTypeTable(context, node, element);
    return element;
  });
  element.identityConstraints = buildIdentityConstraints(pending);
  if (context.erroneous.has(element) || element.unresolved) return;
  for (const head of headsOf(element)) checkAgainstHead(context, node, element, head);
  checkNotationUse(node, element.type, context.problems);
  checkElementValue(node, element, context.problems);
}

/** The elements that `substitutionGroup` names. One that closes a circle, which build-order.ts has reported, is left out. */
function statedHeads(context: BuildContext, node: XsdNode, element: ElementDeclaration): ElementDeclaration[] {
  const heads = tokensOf(node.attributes.substitutionGroup).flatMap(
    (written) => resolveElement(context, node, "substitutionGroup", written) ?? [],
  );
  return heads.filter(
    (head, i) => heads.indexOf(head) === i && head !== element && !headsAbove(head).includes(element),
  );
}

/** XSD 1.1 §3.3.2.1. Only the last alternative may lack a test (src-element.5), and it then gives the default type. */
function buildTypeTable(context: BuildContext, node: XsdNode, element: ElementDeclaration): TypeTable {
  const nodes = node.children.filter(({ tag }) => tag === "alternative");
  const alternatives: TypeAlternative[] = [];
  let defaultType = element.type;
  for (const child of nodes) {
    const { attributes, documentation, source } = child;
    const type = alternativeType(context, child, element);
    const test = buildTest(context, child, "alternative");
    if (type && test) alternatives.push({ test, type, documentation, source });
    if (attributes.test !== undefined) continue;
    if (child === nodes.at(-1)) defaultType = type ?? defaultType;
    else context.problems.error(source, "src-element.5", "only the last alternative may be without a test");
  }
  return { alternatives, defaultType };
}

/** e-props-correct.7: the type is xs:error, or derives from the declared type in a way that the element allows. */
function alternativeType(
  context: BuildContext,
  node: XsdNode,
  element: ElementDeclaration,
): TypeDefinition | undefined {
  const { problems, erroneous } = context;
  if (node.attributes.type === undefined && node.children.length === 0 && !node.hasErrors) {
    problems.error(
      node.source,
      "src-type-alternative",
      `<${node.source.written}> needs the attribute type, or a type inside it`,
    );
  }
  const type = statedType(context, node);
  if (!type || [type, element.type].some((each) => erroneous.has(each) || each.unresolved)) return type;
  if (type === builtin("error") || isDerivedFrom(type, element.type, blockedFor(element))) return type;
  const reason = isDerivedFrom(type, element.type)
    ? "its derivation is blocked"
    : `it is not derived from ${typeLabel(element.type)}`;
  const message = `${type.name ? typeLabel(type) : "this type"} cannot be an alternative for <${element.name.local}>: ${reason}`;
  problems.error(attributeRange(node, "type"), "e-props-correct.7", message);
  return type;
}

/** The type that the attribute `type` names, or the anonymous type inside the declaration. */
function statedType(context: BuildContext, node: XsdNode): TypeDefinition | undefined {
  const inner = childOf(node, "simpleType", "complexType");
  if (node.attributes.type === undefined) {
    return inner && (inner.tag === "simpleType" ? buildSimpleType(context, inner) : buildComplexType(context, inner));
  }
  if (inner) {
    const message = `an ${node.tag} cannot have both the attribute type and a ${inner.tag} child`;
    context.problems.error(
      attributeRange(node, "type"),
      node.tag === "element" ? "src-element.3" : "src-type-alternative",
      message,
    );
  }
  return resolveType(context, node, "type");
}

/**
 * Part 1 §3.3.6, e-props-correct.4: a member's type derives from its head's, in a way that the head's `final` allows.
 */
function checkAgainstHead(
  { problems }: BuildContext,
  node: XsdNode,
  { name, type }: ElementDeclaration,
  head: ElementDeclaration,
): void {
  if (head.unresolved || isDerivedFrom(type, head.type, head.final)) return;
  const reason = isDerivedFrom(type, head.type)
    ? `<${head.name.local}> is final for ${[...head.final].join(" and ")}`
    : `${typeLabel(type)} is not derived from ${typeLabel(head.type)}`;
  const message = `<${name.local}> cannot substitute for <${head.name.local}>: ${reason}`;
  problems.error(attributeRange(node, "substitutionGroup"), "e-props-correct.4", message);
}
