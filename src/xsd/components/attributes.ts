// Part 1 §3.2.2.
import { builtin, deriveList } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import type { AttributeDeclaration, AttributeUse } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { checkAttributeValue, checkNotationUse, keepsFixedValue } from "../checks/value-constraints.js";
import { childOf, placeOf, type XsdNode } from "../syntax/node.js";
import { referencedName } from "./definitions.js";
import { checkImported, resolve, resolveSimpleType } from "./resolve.js";
import { localName, type Scope, tracked, valueConstraintOf } from "./scope.js";
import { buildSimpleType } from "./simple-types.js";

export function buildAttribute(
  scope: Scope,
  node: XsdNode,
  name: QName,
  level: "global" | "local",
): AttributeDeclaration {
  const { documentation, source } = node;
  checkName(scope, node, name);
  const declaration = tracked(scope, node, (): AttributeDeclaration => {
    const type = statedType(scope, node) ?? builtin("anySimpleType");
    const valueConstraint = valueConstraintOf(scope, node);
    return { kind: "attribute", name, scope: level, type, valueConstraint, documentation, source };
  });
  if (!scope.assembly.damaged.has(declaration)) {
    checkNotationUse(node, declaration.type, scope.problems);
    checkAttributeValue(node, declaration.type, declaration.valueConstraint, scope.problems);
  }
  return declaration;
}

function checkName({ problems }: Scope, node: XsdNode, { namespace, local }: QName): void {
  const at = placeOf(node, "name");
  if (local === "xmlns")
    problems.error(at, "no-xmlns", "xmlns declares a namespace, and cannot be declared as an attribute");
  if (namespace === XSI_NAMESPACE) problems.error(at, "no-xsi", `no attribute can be declared in "${XSI_NAMESPACE}"`);
}

function statedType(scope: Scope, node: XsdNode): SimpleType | undefined {
  const inner = childOf(node, "simpleType");
  if (node.attributes.type === undefined) return inner && buildSimpleType(scope, inner);
  if (inner) {
    const message = "an attribute cannot have both the attribute type and a simpleType child";
    scope.problems.error(placeOf(node, "type"), "src-attribute.4", message);
  }
  return resolveSimpleType(scope, node, "type");
}

/** Also for a prohibited use, which the caller leaves out. Gives nothing after an error. */
export function buildAttributeUse(scope: Scope, node: XsdNode): AttributeUse | undefined {
  const { attributes, documentation, source } = node;
  const { use = "optional" } = attributes;
  if (attributes.default !== undefined && use !== "optional") {
    const message = `an attribute with a default must be optional, not ${use}`;
    scope.problems.error(placeOf(node, "use"), "src-attribute.2", message);
  }
  const isLocal = attributes.name !== undefined;
  const declaration = isLocal ? buildAttribute(scope, node, localName(scope, node), "local") : referenced(scope, node);
  if (!declaration) return undefined;
  const own = isLocal ? undefined : valueConstraintOf(scope, node);
  if (own && !scope.assembly.damaged.has(declaration)) {
    const { type, name, valueConstraint: declared } = declaration;
    if (
      checkAttributeValue(node, type, own, scope.problems) &&
      declared &&
      !keepsFixedValue(type, own, type, declared)
    ) {
      const message = `@${name.local} is declared with the fixed value ${quote(declared.lexical)}, which a use cannot change`;
      scope.problems.error(placeOf(node, own.variety), "au-props-correct.2", message);
    }
  }
  const valueConstraint = own ?? declaration.valueConstraint;
  return { declaration, required: use === "required", valueConstraint, documentation, source };
}

function referenced(scope: Scope, node: XsdNode): AttributeDeclaration | undefined {
  const { ref } = node.attributes;
  const name = ref === undefined ? undefined : referencedName(scope.file, node, ref);
  const type = name?.namespace === XSI_NAMESPACE ? instanceAttributeType(name.local) : undefined;
  if (!name || !type) return resolve(scope, node, "ref", "attribute");
  return checkImported(scope, node, "ref", name)
    ? { kind: "attribute", name: { namespace: XSI_NAMESPACE, local: name.local }, scope: "global", type }
    : undefined;
}

/** §3.2.7: the four declarations that every schema has. */
function instanceAttributeType(local: string): SimpleType | undefined {
  switch (local) {
    case "type":
      return builtin("QName");
    case "nil":
      return builtin("boolean");
    case "schemaLocation":
      return deriveList(builtin("anyURI"), {});
    case "noNamespaceSchemaLocation":
      return builtin("anyURI");
    default:
      return undefined;
  }
}
