// Element declarations, and schemas of them, that no schema document states.
import { nameKey, type QName } from "../support/qname.js";
import { ANY_TYPE } from "./any-type.js";
import type { ElementDeclaration, Schema, TypeDefinition } from "./components.js";

/** A local element with a name and a type, and the default for every other property. */
export function plainElement(name: QName, type: TypeDefinition): ElementDeclaration {
  return {
    kind: "element",
    name,
    scope: "local",
    type,
    nillable: false,
    abstract: false,
    identityConstraints: [],
    substitutes: [],
    block: ANY_TYPE.block,
    final: ANY_TYPE.final,
  };
}

/** A schema that has these global elements, and nothing else. */
export function schemaOfElements(elements: readonly ElementDeclaration[]): Schema {
  const none = new Map<string, never>();
  return {
    elements: new Map(elements.map((element) => [nameKey(element.name), element])),
    attributes: none,
    types: none,
    groups: none,
    attributeGroups: none,
    notations: none,
    documents: [],
  };
}
