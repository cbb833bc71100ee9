import type { NotationDeclaration } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { buildAttributeGroup } from "./attribute-sets.js";
import { buildAttribute } from "./attributes.js";
import { buildComplexType } from "./complex-types.js";
import type { Components, Definition, Space } from "./definitions.js";
import { declareElement } from "./element-shell.js";
import { finishElement } from "./elements.js";
import { buildGroupDefinition } from "./particles.js";
import type { Assembly, Scope } from "./scope.js";
import { buildSimpleType } from "./simple-types.js";

/** Builds each definition's component. `ordered` has every definition after those that it is made of. */
export function buildComponents(assembly: Assembly, ordered: readonly Definition[]): void {
  const scopeOf = (definition: Definition): Scope => ({
    assembly,
    problems: assembly.problems,
    file: definition.file,
    definition,
  });
  const elements = ordered.filter(isElement).map((definition) => {
    const scope = scopeOf(definition);
    definition.component = declareElement(scope, definition.node, definition.name, "global");
    return { component: definition.component, node: definition.node, scope };
  });
  for (const definition of ordered) definition.component ??= build(scopeOf(definition));
  for (const element of elements) finishElement(element);
  // The list grows as anonymous types bring their own declarations.
  for (const element of assembly.localElements) finishElement(element);
}

function isElement(definition: Definition): definition is Definition<"element"> {
  return definition.space === "element";
}

function build(scope: Scope): Components[Space] {
  const { definition, assembly } = scope;
  const { space, node, name } = definition;
  // §4.2.2: what has been redefined lives on without a name.
  const isRedefined = assembly.definitions[space].get(nameKey(name)) !== definition;
  switch (node.tag) {
    case "simpleType":
      return buildSimpleType(scope, node, isRedefined ? undefined : name);
    case "complexType":
      return buildComplexType(scope, node, isRedefined ? undefined : name);
    case "group":
      return buildGroupDefinition(scope, node, name, isRedefined);
    case "attributeGroup":
      return buildAttributeGroup(scope, node, name);
    case "attribute":
      return buildAttribute(scope, node, name, "global");
    default:
      return buildNotation(scope);
  }
}

/** Part 1 §3.12.2. */
function buildNotation({ definition: { name, node }, problems }: Scope): NotationDeclaration {
  const { public: publicId, system: systemId } = node.attributes;
  if (publicId === undefined && systemId === undefined && !node.faulty) {
    problems.error(node.source, "n-props-correct", `<${node.source.written}> needs the attribute public or system`);
  }
  return { name, publicId, systemId, documentation: node.documentation, source: node.source };
}
