// Builds the component of each top-level definition. Elements may refer to each other in cycles through their types,
// so they are built in two steps: declared before everything else, and given their types after everything else.
import type { NotationDeclaration } from "../../schema/index.js";
import type { LoadedDocument } from "../documents/loaded-document.js";
import { buildAttributeGroup } from "./attribute-sets.js";
import { buildAttribute } from "./attributes.js";
import { buildComplexType } from "./complex-types.js";
import type { BuildContext, Compilation } from "./context.js";
import { declareElement } from "./declare-element.js";
import { finishElement } from "./elements.js";
import { buildGroupDefinition } from "./particles.js";
import { resolve } from "./resolve.js";
import { buildSimpleType } from "./simple-types.js";
import type { ComponentsBySpace, SymbolSpace, XsdDefinition } from "./symbol-tables.js";
import { buildWildcard } from "./wildcards.js";

/** @param ordered every definition, after those that it is made of */
export function buildComponents(compilation: Compilation, ordered: readonly XsdDefinition[]): void {
  const contextOf = (definition: XsdDefinition) => ({ ...compilation, file: definition.file, definition });
  const elements = ordered.filter(isElement).map((definition) => {
    const context = contextOf(definition);
    definition.component = declareElement(context, definition.node, definition.name, "global");
    return { component: definition.component, node: definition.node, context };
  });
  for (const definition of ordered) definition.component ??= build(contextOf(definition));
  for (const file of compilation.files) checkDocumentDefaults(compilation, file);
  for (const element of elements) finishElement(element);
  // Finishing an element builds its anonymous type, whose own local elements join the end of this list.
  for (const element of compilation.localElements) finishElement(element);
  // The type of such an element is not known, so the later checks must pass over it.
  for (const { component } of [...elements, ...compilation.localElements]) {
    if (component.unresolved) compilation.erroneous.add(component);
  }
}

/** The defaults of an XSD 1.1 document must be sound even if no type uses them. */
function checkDocumentDefaults(compilation: Compilation, file: LoadedDocument): void {
  const { root, defaultOpenContent } = file;
  if (root.attributes.defaultAttributes === undefined && !defaultOpenContent) return;
  const name = { namespace: file.targetNamespace, local: "" };
  const context: BuildContext = {
    ...compilation,
    file,
    definition: { space: "type", name, key: "", node: root, file },
  };
  if (root.attributes.defaultAttributes !== undefined) resolve(context, root, "defaultAttributes", "attributeGroup");
  for (const any of defaultOpenContent?.children ?? []) buildWildcard(context, any);
}

function isElement(definition: XsdDefinition): definition is XsdDefinition<"element"> {
  return definition.space === "element";
}

function build(context: BuildContext): ComponentsBySpace[SymbolSpace] {
  const { definition, definitions } = context;
  const { space, node, name, key } = definition;
  // Part 1 §4.2.2: the original of a redefinition loses its name.
  const isRedefined = definitions[space].get(key) !== definition;
  switch (node.tag) {
    case "simpleType":
      return buildSimpleType(context, node, isRedefined ? undefined : name);
    case "complexType":
      return buildComplexType(context, node, isRedefined ? undefined : name);
    case "group":
      return buildGroupDefinition(context, node, name, isRedefined);
    case "attributeGroup":
      return buildAttributeGroup(context, node, name);
    case "attribute":
      return buildAttribute(context, node, name, "global");
    default:
      return buildNotation(context);
  }
}

/** Part 1 §3.12.2. */
function buildNotation({ definition: { name, node }, problems }: BuildContext): NotationDeclaration {
  const { public: publicId, system: systemId } = node.attributes;
  if (publicId === undefined && systemId === undefined && !node.hasErrors) {
    problems.error(node.source, "n-props-correct", `<${node.source.written}> needs the attribute public or system`);
  }
  return { name, publicId, systemId, documentation: node.documentation, source: node.source };
}
