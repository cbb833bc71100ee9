// A content model from a module's descriptor, with the property that each particle's elements go to.
import { concreteElementsFor, type ModelGroup, type Particle, type Wildcard } from "../schema/index.js";
import { remember } from "../support/memo.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import type { BoundProperty } from "./bound-type.js";
import type { ParticleDescriptor } from "./descriptor.js";

export interface BoundParticle extends Particle {
  term: BoundElement | Wildcard | BoundGroup;
  readonly parent: BoundParticle | undefined;
  /** The index among the members of `parent`. */
  readonly index: number;
  /** How many groups are around the particle. */
  readonly level: number;
  /** The property that its elements go to. Absent on a group that only arranges other properties. */
  readonly property: BoundProperty | undefined;
  /**
   * The outermost particle, this one or a group around it, whose elements are stored just as they come. For `a` in
   * `(a | b)+` it is the choice, and for `key` in `(key, val?)+` it is `key` itself.
   */
  unit: BoundParticle | undefined;
  /** The repeated groups whose rounds are objects, such as `(key, val?)+`, from the outermost down to this particle. */
  rounds: readonly BoundParticle[];
  /** The properties that the particle's elements go to. For a group whose rounds are objects, the list of rounds. */
  covers: CoveredProperties;
}

interface BoundGroup extends ModelGroup {
  readonly particles: readonly BoundParticle[];
  /** The properties that its members fill. For a group whose rounds are objects, those of one round. */
  readonly covers: CoveredProperties;
}

/** Properties by name, each with those members of a group that fill it. */
export type CoveredProperties = Map<string, [property: BoundProperty, members: BoundParticle[]]>;

/**
 * Binds a particle and all that is in it. Also enters each element in the `members` of its property.
 * @param properties the properties of the object that the particle's elements go to
 */
export function bindParticle(
  bound: BoundSchema,
  properties: readonly BoundProperty[],
  [min, max, term, propertyIndex]: ParticleDescriptor,
  parent?: BoundParticle,
  index = 0,
): BoundParticle {
  const property = propertyIndex === undefined ? parent?.unit?.property : properties[propertyIndex];
  const members: BoundParticle[] = [];
  const covers: CoveredProperties = new Map();
  const particle: BoundParticle = {
    min,
    max: max < 0 ? Infinity : max,
    term:
      typeof term === "number"
        ? bound.elements[term]
        : "process" in term
          ? bound.wildcardFor(term, "elements")
          : { kind: term[0], particles: members, covers },
    parent,
    index,
    level: parent ? parent.level + 1 : 0,
    property,
    unit: parent?.unit,
    rounds: parent?.rounds ?? [],
    covers: property ? new Map([[property.name, [property, []]]]) : covers,
  };
  const hasRounds = property?.kind === "group";
  if (hasRounds) particle.rounds = [...particle.rounds, particle];
  else if (propertyIndex !== undefined) particle.unit ??= particle;

  if (typeof term === "number") {
    for (const element of concreteElementsFor(bound.elements[term])) addMember(property, element as BoundElement);
  } else if ("process" in term) {
    if (property) property.open = true;
  } else {
    const [, ...sources] = term;
    const inner = hasRounds ? bound.typeFor(property.type ?? "").properties : properties;
    for (const [i, source] of sources.entries()) {
      const member = bindParticle(bound, inner, source, particle, i);
      members.push(member);
      for (const [name, [each]] of member.covers) {
        const [, fillers] = remember(covers, name, () => [each, []]);
        fillers.push(member);
      }
    }
  }
  return particle;
}

/** The `name` of an element's `{ name, value }`, in a property or at the root. */
export function tagOf({ qualified }: Pick<BoundProperty, "qualified">, { xml, name }: BoundElement): string {
  return qualified?.includes(xml) ? `{${name.namespace}}${name.local}` : name.local;
}

/** Of two declarations of one name, the nillable one is kept, since it can write all that the other can. */
function addMember(property: BoundProperty | undefined, element: BoundElement): void {
  const tag = property && tagOf(property, element);
  if (!tag || property.members.get(tag)?.nillable) return;
  property.members.set(tag, element);
  if (!property.tagged) property.element = element;
}
