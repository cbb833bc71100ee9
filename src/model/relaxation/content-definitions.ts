// Lists every definition in a schema that states a content model, however deeply the definition is nested.
import {
  ANY_TYPE,
  type ComplexType,
  contentParticle,
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { attributeValue, type XmlElement } from "../../xml/tree.js";

/** A complex type, or a named group that nothing refers to. A group that is used counts as part of each type that uses it. */
export interface ContentDefinition {
  /** Absent for a group. */
  readonly type: ComplexType | undefined;
  /** The definition's name, as a path. For the anonymous type of `lines` in `order`, it is `["order", "lines"]`. */
  readonly path: () => readonly string[];
  readonly namespace: string;
  /** The particle that the definition itself states. */
  readonly ownParticle: Particle | undefined;
  /** The whole content model, including what a type inherits by extension. */
  readonly content: Particle | undefined;
  readonly source: XmlElement | undefined;
}

/** Gives the content definitions of a schema, and all its element declarations, global and local. */
export function findContentDefinitions(schema: Schema): {
  definitions: ContentDefinition[];
  elements: ElementDeclaration[];
} {
  const definitions: ContentDefinition[] = [];
  const elements = new Set(schema.elements.values());
  const namespaceOfType = new Map<ComplexType, string>();
  const usedGroups = new Set<ModelGroup>();

  function addType(type: TypeDefinition | undefined, namespace: string): void {
    if (type?.kind !== "complex" || type === ANY_TYPE || namespaceOfType.has(type)) return;
    namespaceOfType.set(type, type.name?.namespace ?? namespace);
  }

  function walk({ particles }: ModelGroup, namespace: string): void {
    for (const { term } of particles) {
      if (term.kind === "element") {
        elements.add(term);
        for (const type of typesOf(term)) addType(type, namespace);
      } else if (isModelGroup(term) && !usedGroups.has(term)) {
        usedGroups.add(term);
        walk(term, term.name?.namespace ?? namespace);
      }
    }
  }

  for (const type of schema.types.values()) addType(type, "");
  for (const element of schema.elements.values()) {
    for (const type of typesOf(element)) addType(type, element.name.namespace);
  }
  for (const { group, name } of schema.groups.values()) walk(group, name.namespace);
  // The loop also reaches the anonymous types that it adds to the map.
  for (const [type, namespace] of namespaceOfType) {
    const { ownParticle, source } = type;
    // A path is made on demand, because the paths of nested types together grow with the square of their depth.
    const path = (): string[] => (type.name ? [type.name.local] : pathTo(source));
    definitions.push({ type, path, namespace, ownParticle, content: contentParticle(type), source });
    addType(type.base, namespace);
    if (ownParticle) walk({ kind: "sequence", particles: [ownParticle] }, namespace);
  }
  for (const { group, name, source } of schema.groups.values()) {
    // A redefined group must go on agreeing with its original, so it changes only where a type needs that.
    if (usedGroups.has(group) || source?.parent?.local === "redefine") continue;
    const content = { min: 1, max: 1, term: group, source };
    const path = (): string[] => [name.local];
    definitions.push({ type: undefined, path, namespace: name.namespace, ownParticle: content, content, source });
  }
  return { definitions, elements: [...elements] };
}

/** The declared type of an element, and those of its alternatives. */
export function typesOf({ type, typeTable }: ElementDeclaration): TypeDefinition[] {
  return typeTable ? [type, ...typeTable.alternatives.map((each) => each.type), typeTable.defaultType] : [type];
}

function pathTo(source: XmlElement | undefined): string[] {
  const names: string[] = [];
  for (let element = source; element; element = element.parent) {
    const name = attributeValue(element, "name");
    if (name !== undefined) names.push(name.trim());
  }
  return names.reverse();
}

/** The name that reports show, and that `--only` and `--keep` take: `Order`, or `order/lines`. */
export function definitionLabel({ path }: ContentDefinition): string {
  return path().join("/");
}
