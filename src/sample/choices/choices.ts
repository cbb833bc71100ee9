// The decisions that make one sample differ from another, and the walk over a content model that asks for them.
//
// For `(a, (b | c)*, d?)` the walk takes `a`, asks whether the choice gets a round and which branch, asks again, and at
// last asks about `d`. Whatever the answers are, the children are valid. They are given one at a time, so a later
// answer can depend on what was built inside an earlier child.
import type { SimpleType } from "../../datatypes/index.js";
import {
  type BuiltElement,
  CannotBuild,
  MOST_ELEMENTS,
  type NamedChild,
  TOO_MANY_ELEMENTS,
} from "../../instances/index.js";
import {
  type AttributeUse,
  type ElementDeclaration,
  isModelGroup,
  type Particle,
  type TypeDefinition,
} from "../../schema/index.js";
import type { Alternatives } from "../alternatives.js";

/** Below this level nothing optional is added. Many parsers refuse a document that is 256 levels deep. */
export const MOST_LEVELS = 100;

export interface Choices {
  /** Breadth first, a budget cuts off the deepest elements. Depth first, each child is whole before the next. */
  readonly order: "breadth-first" | "depth-first";
  /** Called once for each element, before anything else is asked about it. It may set the element's type or nil. */
  contentFor(element: BuiltElement): ContentChoices;
  /** Asked for the optional attributes. */
  wantsAttribute(element: BuiltElement, use: AttributeUse): boolean;
  /** Whether mixed content gets a text. */
  readonly wantsText: boolean;
  /** A text for a value, or the number of a plausible one. Without either, the values of each name are counted up. */
  value?(type: SimpleType, use?: AttributeUse): string | number;
}

/** The decisions for the children of one element. An undefined answer takes the alternative that is smallest. */
export interface ContentChoices {
  /** Whether a particle that has had `rounds` rounds, and needs no more, gets another. */
  wantsRound(particle: Particle, rounds: number): boolean;
  branch(offered: readonly Particle[]): Particle | undefined;
  element(offered: readonly ElementDeclaration[]): ElementDeclaration | undefined;
  /** The order of the members of an all-group. By default it is the schema's. */
  arrange?(members: readonly Particle[]): readonly Particle[];
  /** Called once the element has all its children. */
  finish?(): void;
}

export interface ChosenChild extends NamedChild {
  /** The branches of choices in which the child stands, the outermost first. */
  readonly branches: readonly Particle[];
}

export const SMALLEST_CONTENT: ContentChoices = {
  wantsRound: () => false,
  branch: () => undefined,
  element: () => undefined,
};

/** Nothing that is optional. */
export const SMALLEST: Choices = {
  order: "depth-first",
  contentFor: () => SMALLEST_CONTENT,
  wantsAttribute: () => false,
  wantsText: false,
};

export function* chooseChildren(
  alternatives: Alternatives,
  choices: ContentChoices,
  particle: Particle,
  branches: readonly Particle[] = [],
): Generator<ChosenChild> {
  const { term, max } = particle;
  const isOffered = alternatives.isOffered(particle);
  // Rounds that may be empty need not be walked, however many of them are required.
  const min = alternatives.roundCost(term) === 0 ? 0 : particle.min;
  if (min > MOST_ELEMENTS) throw new CannotBuild(TOO_MANY_ELEMENTS);
  for (let round = 0; round < max && (round < min || (isOffered && choices.wantsRound(particle, round))); round++) {
    if (!isModelGroup(term)) {
      const offered = term.kind === "element" ? alternatives.elementsFor(term) : [];
      const chosen = offered.length > 0 ? choices.element(offered) : undefined;
      yield { ...alternatives.contents.child(term, chosen?.name), branches };
    } else if (term.kind === "choice") {
      const offered = alternatives.membersOf(term);
      const branch = (offered.length > 0 && choices.branch(offered)) || alternatives.cheapestBranch(term);
      yield* chooseChildren(alternatives, choices, branch, [...branches, branch]);
    } else {
      const members = (term.kind === "all" && choices.arrange?.(term.particles)) || term.particles;
      for (const member of members) yield* chooseChildren(alternatives, choices, member, branches);
    }
  }
}

/** The elements around an element, from the inside out, as far as they count towards `MOST_LEVELS`. */
export function ancestorsOf(element: BuiltElement): BuiltElement[] {
  const ancestors: BuiltElement[] = [];
  for (let above = element.parent; above && ancestors.length < MOST_LEVELS; above = above.parent) ancestors.push(above);
  return ancestors;
}

/** Gives an element that has nothing in it yet another type. */
export function setType(element: BuiltElement, type: TypeDefinition): void {
  element.type = type;
  element.nil = undefined;
}
