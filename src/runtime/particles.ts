// A content model, with the property that each part of it goes to.
import type { ParticleOf } from "../content/particle.js";
import type { QName } from "../support/qname.js";
import type { ParticleDescriptor, WildcardDescriptor } from "./descriptor.js";
import type { ElementPlan, Plans, PropertyPlan, TypePlan } from "./plans.js";
import { bound } from "./simple-values.js";

export interface LeafTerm {
  readonly kind: "element";
  /** By their interned names. */
  readonly elements: Map<QName, ElementPlan>;
  readonly wildcard?: WildcardDescriptor;
}

export interface GroupTerm {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Part[];
  readonly covers: Coverage;
}

/** Properties by name, each with the members of the group that it is in. */
export type Coverage = Map<string, [property: PropertyPlan, members: Part[]]>;

export interface Part extends ParticleOf<LeafTerm> {
  term: LeafTerm | GroupTerm;
  readonly parent: Part | undefined;
  /** Its place among its siblings, and its distance from the top. */
  readonly place: number;
  readonly level: number;
  /** Where what it matches goes; absent on a group that only arranges properties. */
  readonly property: PropertyPlan | undefined;
  /** The part that is filled as one list, or as one list for each name: itself, or a group around it. */
  unit: Part | undefined;
  /** The repeated groups down to and with this one, each round of which is an object. */
  rounds: readonly Part[];
  /** The properties below it, of the object that holds it. */
  covers: Coverage;
}

export function buildPart(plans: Plans, owner: TypePlan, from: ParticleDescriptor, parent?: Part, place = 0): Part {
  const [min, max, term, index] = from;
  const property = index === undefined ? parent?.unit?.property : owner.properties[index];
  const elements = new Map<QName, ElementPlan>();
  const part: Part = {
    min,
    max: bound(max),
    term: { kind: "element", elements },
    parent,
    place,
    level: parent ? parent.level + 1 : 0,
    property,
    unit: parent?.unit,
    rounds: parent?.rounds ?? [],
    covers: new Map(property && [[property.name, [property, []]]]),
  };
  const isRepeated = property?.kind === "group";
  if (isRepeated) part.rounds = [...part.rounds, part];
  else if (index !== undefined) part.unit ??= part;
  if (typeof term === "number") {
    for (const index of [term, ...(plans.elements[term].substitutes ?? [])]) {
      const element = plans.elements[index];
      if (element.abstract) continue;
      elements.set(element.name, element);
      if (property) addMember(property, element);
    }
  } else if ("process" in term) {
    part.term = { kind: "element", elements, wildcard: term };
    if (property) property.open = true;
  } else {
    const [kind, ...members] = term;
    const inner = isRepeated ? plans.typeFor(property.type) : owner;
    const particles = members.map((member, i) => buildPart(plans, inner, member, part, i));
    const covers: Coverage = new Map();
    for (const member of particles) {
      for (const [name, [each]] of member.covers) {
        if (!covers.get(name)?.[1].push(member)) covers.set(name, [each, [member]]);
      }
    }
    if (!property) part.covers = covers;
    part.term = { kind, particles, covers };
  }
  return part;
}

export function tagOf({ qualified }: Pick<PropertyPlan, "qualified">, { xml, name }: ElementPlan): string {
  return qualified?.includes(xml) ? `{${name.namespace}}${name.local}` : name.local;
}

function addMember(property: PropertyPlan, element: ElementPlan): void {
  const tag = tagOf(property, element);
  if (!property.members.get(tag)?.nillable) property.members.set(tag, element);
}
