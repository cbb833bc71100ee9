// Where a component is used: the definitions that refer to it, and the elements that can hold it.
import type { ComponentData, Ref } from "../page-data.js";
import { facts, links } from "./blocks.js";
import type { Content } from "./dom.js";
import type { Hierarchy } from "./hierarchy.js";
import { particlesIn, type SchemaIndex } from "./schema-index.js";

export function usedBy(schema: SchemaIndex, hierarchy: Hierarchy, ref: Ref): Content {
  const those = (test: (component: ComponentData, each: Ref) => boolean): Content => {
    const shown = new Set(schema.filter(test).map((each) => schema.shownAt(each)));
    return links(schema, [...shown]);
  };
  const hasAttribute = (component: ComponentData): boolean =>
    "attributes" in component &&
    Boolean(component.attributes?.some((use) => schema.data.attributeUses[use].attribute === ref));
  const namesInContent = (component: ComponentData): boolean =>
    "content" in component &&
    particlesIn(component.content).some(
      (particle) =>
        ("element" in particle && particle.element === ref) || ("contentOf" in particle && particle.contentOf === ref),
    );

  switch (schema.at(ref).kind) {
    case "element":
      return facts(
        ["Child of", links(schema, hierarchy.parentsOf(ref))],
        ["Types and groups", those((each) => each.name !== undefined && namesInContent(each))],
      );
    case "attribute":
      return facts(
        ["Attribute of", those((each) => each.kind === "element" && hasAttribute(schema.at(each.type)))],
        ["Types and groups", those((each) => each.name !== undefined && hasAttribute(each))],
      );
    case "group":
      return those(namesInContent);
    case "attribute-group":
      return those((each) => "attributeGroups" in each && Boolean(each.attributeGroups?.includes(ref)));
    case "complex":
    case "simple": {
      const derives = (each: ComponentData, how: string): boolean =>
        "base" in each && each.base === ref && ((each.kind === "complex" && each.derivation) || "restriction") === how;
      return facts(
        ["Type of", those((each) => "type" in each && each.type === ref)],
        [
          "Alternative of",
          those(
            (each) =>
              "alternatives" in each && Boolean(each.alternatives?.some(({ test, type }) => test && type === ref)),
          ),
        ],
        ["Extended by", those((each) => derives(each, "extension"))],
        ["Restricted by", those((each) => derives(each, "restriction"))],
        [
          "Item or member of",
          those((each) => each.kind === "simple" && (each.item === ref || Boolean(each.members?.includes(ref)))),
        ],
      );
    }
  }
}
