// A content model, with the property that each part of it goes to.
import type { ParticleOf } from "../content/particle.js";
import type { ParticleDescriptor, WildcardDescriptor } from "./descriptor.js";
import type { ElementPlan, Plans, PropertyPlan, TypePlan } from "./plans.js";
import { bound } from "./simple-values.js";

export interface LeafTerm {
  readonly kind: "element";
  readonly elements: readonly ElementPlan[];
  readonly wildcard?: WildcardDescriptor;
}

export interface Part extends ParticleOf<LeafTerm> {
  term: LeafTerm | { readonly kind: "sequence" | "choice" | "all"; readonly particles: readonly Part[] };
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
  readonly covers: Set<PropertyPlan>;
}

export function buildPart(plans: Plans, owner: TypePlan, from: ParticleDescriptor, parent?: Part, place = 0): Part {
  const [min, max, term, index] = from;
  const property = index === undefined ? parent?.unit?.property : owner.properties[index];
  const part: Part = {
    min,
    max: bound(max),
    term: { kind: "element", elements: [] },
    parent,
    place,
    level: parent ? parent.level + 1 : 0,
    property,
    unit: parent?.unit,
    rounds: parent?.rounds ?? [],
    covers: new Set(property && [property]),
  };
  const isRepeated = property?.kind === "group";
  if (isRepeated) part.rounds = [...part.rounds, part];
  else if (index !== undefined) part.unit ??= part;
  if (typeof term === "number") {
    const head = plans.elements[term];
    const elements = [head, ...(head.substitutes ?? []).map((i) => plans.elements[i])].filter((each) => !each.abstract);
    for (const element of elements) if (property) addMember(property, element);
    part.term = { kind: "element", elements };
  } else if ("process" in term) {
    part.term = { kind: "element", elements: [], wildcard: term };
    if (property) property.open = true;
  } else {
    const [kind, ...members] = term;
    const inner = isRepeated ? plans.typeFor(property.type) : owner;
    const particles = members.map((member, i) => buildPart(plans, inner, member, part, i));
    if (!isRepeated) for (const { covers } of particles) for (const each of covers) part.covers.add(each);
    part.term = { kind, particles };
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
