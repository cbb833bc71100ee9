// What a schema leaves open: which particles, elements and types a valid document can use at each place.
import { leastCost, SmallestContent } from "../instances/index.js";
import { grammarOf } from "../load/exact-grammar.js";
import {
  type AttributeUse,
  type ElementDeclaration,
  intendedXsiTypesFor,
  isAbstract,
  isModelGroup,
  type ModelGroup,
  mayHold,
  type Particle,
  type Schema,
  simpleContentOf,
  substitutionGroupOf,
  type Term,
  type TypeDefinition,
} from "../schema/index.js";
import { memoized } from "../support/memo.js";
import type { ValueName } from "./values/by-name.js";
import { hasValue } from "./values/plausible.js";

/** What needs more elements than this is written only where nothing else is valid. */
const HIGHEST_OPTIONAL_COST = 5000;

export class Alternatives {
  readonly contents: SmallestContent;
  /** What each name says about its value, by the local names of the parent and of the item. */
  readonly valueNames = new Map<string, ValueName>();

  constructor(readonly schema: Schema) {
    this.contents = new SmallestContent(schema, undefined, isUsable);
  }

  /** The size of the smallest content that one round of a particle with this term can have. */
  readonly roundCost = memoized((term: Term): number => leastCost({ min: 1, max: 1, term }, this.contents.termCost));

  /** Whether a particle can match a child, at a fair cost. */
  readonly isOffered: (particle: Particle) => boolean = memoized(({ max, term }: Particle) => {
    if (max === 0 || this.roundCost(term) > HIGHEST_OPTIONAL_COST) return false;
    if (term.kind === "element") return this.elementsFor(term).length > 0;
    return !isModelGroup(term) || term.particles.some(this.isOffered);
  });

  /** The members of a group that can match a child. */
  readonly membersOf = memoized(({ particles }: ModelGroup) => particles.filter(this.isOffered));

  /** The member of a choice that has the smallest content. */
  readonly cheapestBranch = memoized(({ particles }: ModelGroup): Particle => {
    const cost = ({ min, term }: Particle): number => (min === 0 ? 0 : min * this.roundCost(term));
    return particles.reduce((best, each) => (cost(each) < cost(best) ? each : best));
  });

  /** The elements that can stand where a content model names `head`. libxml2 refuses each whose text is an ENTITY. */
  readonly elementsFor = memoized((head: ElementDeclaration) =>
    substitutionGroupOf(head).filter(
      (each) =>
        this.contents.costs.instanceOf(each).cost <= HIGHEST_OPTIONAL_COST &&
        !mayHold(simpleContentOf(each.type), "ENTITY"),
    ),
  );

  /** The elements that a particle can match, at any depth of its groups. Those that wildcards let in are left out. */
  readonly elementsIn: (particle: Particle) => readonly ElementDeclaration[] = memoized((particle: Particle) => {
    const { term } = particle;
    if (!this.isOffered(particle) || term.kind === "wildcard") return [];
    return isModelGroup(term) ? [...new Set(term.particles.flatMap(this.elementsIn))] : this.elementsFor(term);
  });

  /**
   * The types that an element can have when it is not nil: the declared one, and then those for `xsi:type`. Where
   * XSD 1.1 chooses the type by the attributes, they are those of the type table.
   */
  readonly typesOf = memoized((declaration: ElementDeclaration): readonly TypeDefinition[] =>
    [...new Set(possibleTypesOf(this.schema, declaration))].filter(
      (type) => !isAbstract(type) && this.contents.costs.ofType(type) <= HIGHEST_OPTIONAL_COST,
    ),
  );

  /** Whether an optional attribute is ever written. An ENTITY needs a DOCTYPE, which `xmllint --dtdvalid` ignores. */
  offersAttribute({ declaration }: AttributeUse): boolean {
    const { type, unresolved } = declaration;
    return !unresolved && isUsable(type) && !(grammarOf(this.schema) && mayHold(type, "ENTITY"));
  }
}

/** One object for each schema, so that thousands of examples share what is known of it. */
export const alternativesOf = memoized((schema: Schema) => new Alternatives(schema));

/** A lenient load lets in components that lack a part, and a simple type may have no value at all. */
export function isUsable(component: ElementDeclaration | TypeDefinition): boolean {
  return !component.unresolved && (component.kind !== "simple" || hasValue(component));
}

/** The types that a schema's author means an element to have, abstract ones included. */
export function possibleTypesOf(schema: Schema, declaration: ElementDeclaration): TypeDefinition[] {
  const { type, typeTable } = declaration;
  if (typeTable) return [...typeTable.alternatives.map((each) => each.type), typeTable.defaultType];
  // The XSD that stands for a grammar may derive types from one another, but the grammar has no `xsi:type`.
  return grammarOf(schema) ? [type] : [type, ...intendedXsiTypesFor(schema, declaration)];
}
