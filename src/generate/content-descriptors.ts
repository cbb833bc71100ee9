// Builds the part of a descriptor that holds a content model, with the property that each particle's children go to.
import type { ContentShape, ModelProperty, ObjectType } from "../model/index.js";
import type { ParticleDescriptor } from "../runtime/index.js";
import type { ElementDeclaration, Particle } from "../schema/index.js";
import { type DescriptorPrefixes, describeWildcard } from "./descriptor-names.js";
import { storedBound } from "./simple-descriptors.js";

export class ContentDescriptors {
  constructor(
    private readonly prefixes: DescriptorPrefixes,
    private readonly indexOfElement: (declaration: ElementDeclaration) => number,
  ) {}

  /** Gives nothing for a type that allows no children. */
  describe({ shape, properties }: ObjectType): ParticleDescriptor | undefined {
    return shape && this.shape(shape, indexesOf(properties));
  }

  /** @param indexOf gives the index of a property in the object that holds the shape */
  private shape(shape: ContentShape, indexOf: (property: ModelProperty) => number): ParticleDescriptor {
    const { min, term } = shape.particle;
    const max = storedBound(shape.particle.max);
    switch (shape.kind) {
      case "flat": {
        const kind = term.kind === "choice" || term.kind === "all" ? term.kind : "sequence";
        return [min, max, [kind, ...membersOf(shape).map((member) => this.shape(member, indexOf))]];
      }
      case "pooled":
        return [min, max, this.term(shape.particle), indexOf(shape.property)];
      case "rounds": {
        const [, , round] = this.shape(shape.type.shape as ContentShape, indexesOf(shape.type.properties));
        return [min, max, round, indexOf(shape.property)];
      }
      case "relaxed": {
        const lists = new Map([...shape.lists].map(([leaf, list]) => [leaf, indexOf(list)]));
        return [min, max, this.term(shape.particle, lists), -1];
      }
    }
  }

  /** @param lists in a relaxed choice, the index of the property for each leaf */
  private term({ term }: Particle, lists?: ReadonlyMap<Particle, number>): ParticleDescriptor[2] {
    if (term.kind === "element") return this.indexOfElement(term);
    if (term.kind === "wildcard") return describeWildcard(term, this.prefixes);
    const members = term.particles.map((member): ParticleDescriptor => {
      const list = lists?.get(member);
      const plain = [member.min, storedBound(member.max), this.term(member, lists)] as const;
      return list === undefined ? plain : [...plain, list];
    });
    return [term.kind, ...members];
  }
}

/** XSD 1.1 makes one all-group of an all-group and those that it extends or refers to. */
function membersOf({ particle, members }: ContentShape & { kind: "flat" }): readonly ContentShape[] {
  if (particle.term.kind !== "all") return members;
  return members.flatMap((member) => (member.kind === "flat" ? membersOf(member) : member));
}

function indexesOf(properties: readonly ModelProperty[]): (property: ModelProperty) => number {
  const indexes = new Map(properties.map((property, index) => [property, index]));
  return (property) => indexes.get(property) as number;
}
