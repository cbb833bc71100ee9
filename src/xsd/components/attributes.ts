// Builds attribute declarations, and the attribute uses that put them on a type or in a group (Part 1 §3.2.2).

import { builtin, type SimpleType } from "../../datatypes/index.js";
import { type AttributeDeclaration, type AttributeUse, xsiAttributeType } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { checkAttributeValue, checkNotationUse, keepsFixedValue } from "../checks/value-constraints.js";
import { attributeRange, childOf, isTrue, type XsdNode } from "../syntax/node.js";
import { type BuildContext, localName, trackErrors, valueConstraintOf } from "./context.js";
import { checkImported, resolveSimpleType } from "./resolve.js";
import { buildSimpleType } from "./simple-types.js";
import { isolateUnresolved, resolveAttribute } from "./stand-ins.js";
import { referencedName } from "./symbol-tables.js";

export function buildAttribute(
  context: BuildContext,
  node: XsdNode,
  name: QName,
  scope: "global" | "local",
): AttributeDeclaration {
  const { documentation, source } = node;
  checkName(context, node, name);
  const declaration = trackErrors(context, node, (): AttributeDeclaration => {
    const type = statedType(context, node) ?? builtin("anySimpleType");
    const valueConstraint = valueConstraintOf(context, node);
    const inheritable = isTrue(node.attributes.inheritable) || undefined;
    return { kind: "attribute", name, scope, type, valueConstraint, inheritable, documentation, source };
  });
  if (!context.erroneous.has(declaration) && !declaration.unresolved) {
    checkNotationUse(node, declaration.type, context.problems);
    checkAttributeValue(node, declaration.type, declaration.valueConstraint, context.problems);
  }
  return declaration;
}

/** Part 1 §3.2.6, no-xmlns and no-xsi. */
function checkName({ problems }: BuildContext, node: XsdNode, { namespace, local }: QName): void {
  const at = attributeRange(node, "name");
  if (local === "xmlns")
    problems.error(at, "no-xmlns", "xmlns declares a namespace, and cannot be declared as an attribute");
  if (namespace === XSI_NAMESPACE) problems.error(at, "no-xsi", `no attribute can be declared in "${XSI_NAMESPACE}"`);
}

/** The type that the attribute `type` names, or the anonymous type inside the declaration. */
function statedType(context: BuildContext, node: XsdNode): SimpleType | undefined {
  const inner = childOf(node, "simpleType");
  if (node.attributes.type === undefined) return inner && buildSimpleType(context, inner);
  if (inner) {
    const message = "an attribute cannot have both the attribute type and a simpleType child";
    context.problems.error(attributeRange(node, "type"), "src-attribute.4", message);
  }
  return resolveSimpleType(context, node, "type");
}

/** Gives nothing after an error. A use that is `prohibited` is built like any other, and the caller leaves it out. */
export function buildAttributeUse(context: BuildContext, node: XsdNode): AttributeUse | undefined {
  const { attributes, documentation, source } = node;
  const { use = "optional" } = attributes;
  if (attributes.default !== undefined && use !== "optional") {
    const message = `an attribute with a default must be optional, not ${use}`;
    context.problems.error(attributeRange(node, "use"), "src-attribute.2", message);
  }
  if (context.version === "1.1" && attributes.fixed !== undefined && use === "prohibited") {
    context.problems.error(
      attributeRange(node, "use"),
      "src-attribute.5",
      "a prohibited attribute cannot have a fixed value",
    );
  }
  const isLocal = attributes.name !== undefined;
  const [declaration] = isolateUnresolved(context, () =>
    isLocal ? buildAttribute(context, node, localName(context, node), "local") : referencedAttribute(context, node),
  );
  if (!declaration) return undefined;
  const own = isLocal ? undefined : valueConstraintOf(context, node);
  if (own && !context.erroneous.has(declaration)) {
    const { type, name, valueConstraint: declared } = declaration;
    const isValid = checkAttributeValue(node, type, own, context.problems);
    if (isValid && declared && !keepsFixedValue(type, own, type, declared)) {
      const message = `@${name.local} is declared with the fixed value ${quote(declared.lexical)}, which a use cannot change`;
      context.problems.error(attributeRange(node, own.variety), "au-props-correct.2", message);
    }
  }
  const valueConstraint = own ?? declaration.valueConstraint;
  const inheritable =
    attributes.inheritable === undefined ? declaration.inheritable : isTrue(attributes.inheritable) || undefined;
  return { declaration, required: use === "required", valueConstraint, inheritable, documentation, source };
}

function referencedAttribute(context: BuildContext, node: XsdNode): AttributeDeclaration | undefined {
  const { ref } = node.attributes;
  const name = ref === undefined ? undefined : referencedName(context.file, node, ref);
  const type = name?.namespace === XSI_NAMESPACE ? xsiAttributeType(name.local, context.version) : undefined;
  if (!name || !type) return resolveAttribute(context, node);
  if (!checkImported(context, node, "ref", name)) return undefined;
  return { kind: "attribute", name: { namespace: XSI_NAMESPACE, local: name.local }, scope: "global", type };
}
