// Lists every component that a page shows, and says which definition holds each local one.
//
// An address is the path of names from a global component, as in `type/note/pitch`. So it depends on where a thing is
// defined, and not on the order of the schema or on what uses the thing.
import { partsOf, type SimpleType } from "../datatypes/simple-type.js";
import {
  type AllowedAttributes,
  type AttributeDeclaration,
  type AttributeGroupDefinition,
  type AttributeUse,
  type ComplexType,
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  type ModelGroupDefinition,
  type Schema,
  simpleContentOf,
  type Term,
  type TypeDefinition,
  usesOf,
} from "../schema/index.js";
import { remember } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { nameKey } from "../support/qname.js";
import type { Ref } from "./page-data.js";

export type Component =
  ElementDeclaration | AttributeDeclaration | TypeDefinition | ModelGroupDefinition | AttributeGroupDefinition;

export class Inventory {
  /** By `Ref`. It grows when `refOf` meets a component that no table of the schema has, such as a built-in type. */
  readonly components: Component[] = [];
  private readonly refs = new Map<Component, Ref>();
  private readonly owners = new Map<Component | AttributeUse, Ref>();

  constructor(readonly schema: Schema) {
    const { elements, types, groups, attributeGroups, attributes } = schema;
    for (const table of [elements, types, groups, attributeGroups, attributes]) {
      for (const [, component] of [...table].sort(([a], [b]) => compareText(a, b))) this.refOf(component);
    }
    // The loop also reaches the components that it adds.
    for (const [owner, component] of this.components.entries()) {
      const elements = new Map<string, ElementDeclaration>();
      for (const part of this.partsOf(component)) {
        if (this.owners.has(part)) continue;
        this.owners.set(part, owner);
        if ("declaration" in part) continue;
        if ("nillable" in part) {
          const first = remember(elements, nameKey(part.name), () => part);
          this.refs.set(part, this.refOf(areAlike(first, part) ? first : part));
        } else this.refOf(part);
      }
    }
  }

  refOf(component: Component): Ref {
    const known = this.refs.get(component);
    if (known !== undefined) return known;
    this.refs.set(component, this.components.length);
    return this.components.push(component) - 1;
  }

  ownerOf(part: Component | AttributeUse): Ref | undefined {
    return this.owners.get(part);
  }

  /** The named group whose body this is. The original of a redefined group has none. */
  definitionOf(group: ModelGroup): ModelGroupDefinition | undefined {
    const definition = group.name && this.schema.groups.get(nameKey(group.name));
    return definition?.group === group ? definition : undefined;
  }

  /** What a definition itself states, as opposed to what it refers to or inherits. */
  private partsOf(component: Component): (Component | AttributeUse)[] {
    if ("group" in component) return component.group.particles.flatMap(({ term }) => this.localElementsIn(term));
    if (!("kind" in component)) return ownAttributes(component);
    switch (component.kind) {
      case "element": {
        const { type, typeTable } = component;
        return anonymous([type, ...(typeTable?.alternatives.map((each) => each.type) ?? []), typeTable?.defaultType]);
      }
      case "attribute":
        return anonymous([component.type]);
      case "simple":
        return anonymous(typesBehind(component));
      case "complex":
        return this.partsOfComplexType(component);
    }
  }

  private partsOfComplexType(type: ComplexType): (Component | AttributeUse)[] {
    const { base, ownParticle } = type;
    const text = simpleContentOf(type);
    return [
      ...anonymous([base, base && text === simpleContentOf(base) ? undefined : text]),
      ...(ownParticle ? this.localElementsIn(ownParticle.term) : []),
      ...ownAttributes(type, base),
    ];
  }

  private localElementsIn(term: Term): ElementDeclaration[] {
    if (!isModelGroup(term)) return term.kind === "element" && term.scope === "local" ? [term] : [];
    return this.definitionOf(term) ? [] : term.particles.flatMap((particle) => this.localElementsIn(particle.term));
  }
}

/** `(a, b) | (b, a)` declares each element twice. To a reader there are two elements, so the page shows two. */
function areAlike(a: ElementDeclaration, b: ElementDeclaration): boolean {
  const traits = ({ nillable, block, valueConstraint }: ElementDeclaration): string =>
    JSON.stringify([nillable, [...block], valueConstraint?.variety, valueConstraint?.lexical]);
  const hasRules = [a, b].some(({ identityConstraints, typeTable }) => identityConstraints.length > 0 || typeTable);
  return a.type === b.type && !hasRules && traits(a) === traits(b);
}

function anonymous(types: readonly (TypeDefinition | undefined)[]): TypeDefinition[] {
  return types.flatMap((type) => (type && !type.name ? type : []));
}

function typesBehind(type: SimpleType): readonly (SimpleType | undefined)[] {
  return type.derivation === "restriction" ? [type.base] : partsOf(type);
}

/** The uses that come from no base and no attribute group, and their local declarations. */
function ownAttributes(holder: AllowedAttributes, base?: TypeDefinition): (AttributeUse | AttributeDeclaration)[] {
  const others = (holder.attributeGroups ?? []).map(({ attributeUses }) => attributeUses);
  if (base) others.push(usesOf(base));
  return [...holder.attributeUses]
    .filter(([key, use]) => !others.some((uses) => uses.get(key) === use))
    .flatMap(([, use]) => (use.declaration.scope === "local" ? [use, use.declaration] : [use]));
}
