// Divides a content model into properties, as xjc does (JAXB §6.12).
//
// Each element, each wildcard and each outermost group that repeats is a property. So `head, (a | b | c | d)*` gives
// `Head` and `AOrBOrC`. If two elements would get the same name, as in `a, x, a`, the whole model is one list.
import {
  ANY_TYPE,
  type ElementDeclaration,
  findType,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type Schema,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { attributeValue, childElements, expandName, type XmlElement } from "../../xml/tree.js";
import { type Customisations, flagOf, statedName } from "./customisations.js";

/** A particle that becomes a property. */
export interface PropertyParticle {
  readonly property: string;
  /** The particles from the root of the model down to this one. */
  readonly path: readonly Particle[];
  /** Whether a group around it may leave it out. */
  readonly isOptional: boolean;
}

/** A group is named after this many of its members. */
const NAMED_MEMBERS = 3;

/** Where the customisations of a particle may stand: on the particle, and on the declaration that it refers to. */
export function sourcesOf({ source, term }: Particle): (XmlElement | undefined)[] {
  return [
    source,
    source?.local === "group" && term.source?.parent?.local === "group" ? term.source.parent : term.source,
  ];
}

export class ParticleBinder {
  private readonly statedParticles = new Map<ModelGroup, readonly Particle[]>();

  constructor(
    private readonly schema: Schema,
    private readonly customisations: Customisations,
  ) {}

  /**
   * The properties of a content model. `collisions` has those whose name another has too, or a base class.
   * xjc looks for that only among elements and customised particles; any other pair is an error later.
   */
  divide(
    root: Particle,
    inherited: ReadonlySet<string>,
  ): { properties: PropertyParticle[]; collisions: PropertyParticle[] } {
    const properties: PropertyParticle[] = [];
    const collisions: PropertyParticle[] = [];
    const checked = new Map<string, PropertyParticle>();
    const bindsChoices = flagOf(this.customisations.global, "choiceContentProperty");
    const path: Particle[] = [];
    const visit = (particle: Particle, isOptional: boolean): void => {
      const { term, min, max } = particle;
      const isCustomised = this.customisations.find("property", ...sourcesOf(particle)) || this.isDom(particle);
      path.push(particle);
      if (isModelGroup(term) && max <= 1 && !isCustomised && !(bindsChoices && term.kind === "choice")) {
        for (const member of this.membersOf(term)) visit(member, isOptional || min === 0 || term.kind === "choice");
      } else {
        const part = { property: this.nameOf(particle), path: [...path], isOptional };
        properties.push(part);
        const first =
          isCustomised || term.kind === "element" ? remember(checked, part.property, () => part) : undefined;
        if (first && (first !== part || inherited.has(part.property))) collisions.push(first, part);
      }
      path.pop();
    };
    visit(root, false);
    return { properties, collisions };
  }

  /** The elements that a particle names, each name once, and whether it may hold others. */
  termsOf(root: Particle): { elements: ElementDeclaration[]; hasWildcard: boolean } {
    const elements = new Map<string, ElementDeclaration>();
    let hasWildcard = false;
    const visit = (particle: Particle): void => {
      const { term } = particle;
      if (term.kind === "wildcard" || this.isDom(particle)) hasWildcard = true;
      else if (term.kind === "element") remember(elements, nameKey(term.name), () => term);
      else this.membersOf(term).forEach(visit);
    };
    visit(root);
    return { elements: [...elements.values()], hasWildcard };
  }

  /** Whether `jaxb:dom` says to hold the particle's elements as DOM nodes. */
  private isDom(particle: Particle): boolean {
    const { term } = particle;
    const inner = term.kind === "element" ? term.type.source : term.source;
    return this.customisations.find("dom", ...sourcesOf(particle), inner) !== undefined;
  }

  private nameOf(particle: Particle): string {
    const { names } = this.customisations;
    const { term, source } = particle;
    const stated = this.customisations.propertyName(...sourcesOf(particle));
    if (stated !== undefined) return stated;
    const groupName = source?.local === "group" ? statedName(term.source?.parent) : undefined;
    if (groupName !== undefined) return names.propertyName(groupName);
    let name = "";
    let count = 0;
    const visit = ({ term }: Particle): void => {
      if (!isModelGroup(term)) {
        name += term.kind === "element" ? names.propertyName(term.name.local) : "Any";
        count++;
        return;
      }
      for (const [index, member] of this.membersOf(term).entries()) {
        if (count === NAMED_MEMBERS) return;
        if (index > 0) name += term.kind === "choice" ? "Or" : "And";
        visit(member);
      }
    };
    visit(particle);
    return name;
  }

  /** An element with `maxOccurs="0"` is no part of the schema's components, but xjc counts it for names and types. */
  private membersOf(group: ModelGroup): readonly Particle[] {
    return remember(this.statedParticles, group, () => {
      const absent = (group.source ? childElements(group.source) : [])
        .filter((source) => source.local === "element" && neverOccurs(source))
        .map((source) => ({ min: 0, max: 0, source, term: this.declarationAt(source) }));
      if (absent.length === 0) return group.particles;
      return [...group.particles, ...absent].sort((a, b) => (a.source?.start ?? 0) - (b.source?.start ?? 0));
    });
  }

  private declarationAt(source: XmlElement): ElementDeclaration {
    const nameIn = (attribute: string): QName | undefined => {
      const written = attributeValue(source, attribute)?.trim();
      return written === undefined ? undefined : expandName(source, written);
    };
    const [ref, type] = [nameIn("ref"), nameIn("type")];
    return (
      (ref && this.schema.elements.get(nameKey(ref))) ?? {
        kind: "element",
        name: ref ?? { namespace: "", local: statedName(source) ?? "" },
        scope: "local",
        type: (type && findType(this.schema, type)) ?? ANY_TYPE,
        nillable: false,
        abstract: true,
        identityConstraints: [],
        substitutes: [],
        block: new Set(),
        final: new Set(),
        source,
      }
    );
  }
}

function neverOccurs(particle: XmlElement): boolean {
  return Number(attributeValue(particle, "maxOccurs")) === 0;
}

/** The least and the most children that a particle matches. */
export function countChildren({ min, max, term }: Particle): { min: number; max: number } {
  if (!isModelGroup(term)) return { min, max };
  const counts = term.particles.map(countChildren);
  const isChoice = term.kind === "choice" && counts.length > 0;
  const least = counts.reduce((a, b) => (isChoice ? Math.min(a, b.min) : a + b.min), isChoice ? Infinity : 0);
  const most = counts.reduce((a, b) => (isChoice ? Math.max(a, b.max) : a + b.max), 0);
  return { min: min * least, max: most === 0 ? 0 : max * most };
}
