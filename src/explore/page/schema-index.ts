// The page's data, with the address of each component and the questions that several views ask.
import type { ComponentData, PageData, ParticleData, Ref, TypeData } from "../page-data.js";

const ADDRESS_STARTS: Readonly<Record<ComponentData["kind"], string>> = {
  element: "element",
  attribute: "attribute",
  complex: "type",
  simple: "type",
  group: "group",
  "attribute-group": "attribute-group",
};

export class SchemaIndex {
  private readonly addresses: string[] = [];
  private readonly byAddress = new Map<string, Ref>();

  constructor(readonly data: PageData) {
    // An owner comes before its parts.
    for (const [ref, { kind, name, owner }] of data.components.entries()) {
      const start = owner === undefined ? ADDRESS_STARTS[kind] : this.addresses[owner];
      if (name === undefined && owner !== undefined) {
        this.addresses.push(start);
        continue;
      }
      const wanted = `${start}/${kind === "attribute" && owner !== undefined ? "@" : ""}${name ?? "~anonymous"}`;
      let address = wanted;
      for (let n = 2; this.byAddress.has(address); n++) address = `${wanted}~${n}`;
      this.addresses.push(address);
      this.byAddress.set(address, ref);
    }
  }

  at(ref: Ref): ComponentData {
    return this.data.components[ref];
  }

  /** Such as `element/order` or `type/Line/@price`. An anonymous type has the address of its owner. */
  addressOf(ref: Ref): string {
    return this.addresses[ref];
  }

  find(address: string): Ref | undefined {
    return this.byAddress.get(address);
  }

  filter(test: (component: ComponentData, ref: Ref) => boolean): Ref[] {
    return this.data.components.flatMap((component, ref) => (test(component, ref) ? ref : []));
  }

  /** The component on whose page this one is shown: itself, or the owner of an anonymous type. */
  shownAt(ref: Ref): Ref {
    const { name, owner } = this.at(ref);
    return name === undefined && owner !== undefined ? this.shownAt(owner) : ref;
  }

  /** The type of an element or attribute. Any other component stands for itself. */
  definitionOf(ref: Ref): Ref {
    const component = this.at(ref);
    return "type" in component ? component.type : ref;
  }

  contentOf(ref: Ref): ParticleData | undefined {
    const definition = this.at(this.definitionOf(ref));
    return "content" in definition ? definition.content : undefined;
  }

  /** A type, its base, the base of that, and so on up to the first built-in type. */
  lineageOf(type: Ref): Ref[] {
    const lineage: Ref[] = [];
    for (let at: Ref | undefined = type; at !== undefined; at = (this.at(at) as TypeData).base) lineage.push(at);
    return lineage;
  }

  /** A component's own documentation, or else that of its type. */
  documentationOf(ref: Ref): string | undefined {
    return this.at(ref).documentation ?? this.at(this.definitionOf(ref)).documentation;
  }
}

/** A particle and all those that are written inside it. */
export function particlesIn(particle: ParticleData | undefined): ParticleData[] {
  if (!particle) return [];
  return "particles" in particle ? [particle, ...particle.particles.flatMap(particlesIn)] : [particle];
}
