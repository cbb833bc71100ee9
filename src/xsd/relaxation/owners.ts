import {
  ANY_TYPE,
  type ComplexType,
  type ElementDeclaration,
  type ModelGroup,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { attributeValue, type XmlElement } from "../../xml/tree.js";
import { isModelGroup } from "../checks/particle-shapes.js";

/** What states a content model: a complex type, or a named group that nothing uses. */
export interface Owner {
  readonly type: ComplexType | undefined;
  /** Its name. An anonymous type has the names of what lies around it, the last being its element's. */
  readonly path: () => readonly string[];
  readonly namespace: string;
  /** The particle that it states itself. */
  readonly own: Particle | undefined;
  /** Its whole content, with what it inherits by extension. */
  readonly content: Particle | undefined;
  readonly source: XmlElement | undefined;
}

export interface Inventory {
  readonly owners: readonly Owner[];
  readonly elements: readonly ElementDeclaration[];
}

/** Everything that the schema declares, at any depth. */
export function takeInventory(schema: Schema): Inventory {
  const owners: Owner[] = [];
  const elements = new Set(schema.elements.values());
  const types = new Map<ComplexType, string>();
  const used = new Set<ModelGroup>();

  function meet(type: TypeDefinition | undefined, namespace: string): void {
    if (type?.kind !== "complex" || type === ANY_TYPE || types.has(type)) return;
    types.set(type, type.name?.namespace ?? namespace);
  }

  function walk({ particles }: ModelGroup, namespace: string): void {
    for (const { term } of particles) {
      if (term.kind === "element") {
        elements.add(term);
        meet(term.type, namespace);
      } else if (isModelGroup(term) && !used.has(term)) {
        used.add(term);
        walk(term, term.name?.namespace ?? namespace);
      }
    }
  }

  for (const type of schema.types.values()) meet(type, "");
  for (const { type, name } of schema.elements.values()) meet(type, name.namespace);
  for (const { group, name } of schema.groups.values()) walk(group, name.namespace);
  // The map grows while it is read.
  for (const [type, namespace] of types) {
    const { ownParticle: own, source } = type;
    const content = "particle" in type.content ? type.content.particle : undefined;
    // Only on demand: the paths of all nested types together grow with the square of their depth.
    const path = (): string[] => (type.name ? [type.name.local] : pathTo(source));
    owners.push({ type, path, namespace, own, content, source });
    meet(type.base, namespace);
    if (own) walk({ kind: "sequence", particles: [own] }, namespace);
  }
  for (const { group, name, source } of schema.groups.values()) {
    // A redefinition is bound to its original, and changes only for the sake of a type.
    if (used.has(group) || source?.parent?.local === "redefine") continue;
    const own = { min: 1, max: 1, term: group, source };
    owners.push({ type: undefined, path: () => [name.local], namespace: name.namespace, own, content: own, source });
  }
  return { owners, elements: [...elements] };
}

function pathTo(source: XmlElement | undefined): string[] {
  const names: string[] = [];
  for (let element = source; element; element = element.parent) {
    const name = attributeValue(element, "name");
    if (name !== undefined) names.push(name.trim());
  }
  return names.reverse();
}

export function ownerLabel({ path }: Owner): string {
  return path().join("/");
}
