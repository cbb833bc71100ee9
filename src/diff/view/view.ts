// One schema as the comparison and the witnesses see it: which contents can really occur, and the cheapest of them.
import { allowsNamespace, isGroup, type NameSet, shortestWord, type WordOptions } from "../../content/index.js";
import type { ElementDeclaration, Particle, Schema, TypeDefinition } from "../../schema/index.js";
import { mayHold as holds, xsiTypesFor } from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { lazy, remember } from "../memo.js";
import { type Content, contentOf, type Leaf, type LeafTerm, leastCost } from "./content.js";
import { Costs } from "./costs.js";
import { type Child, childFor, madeUpName, namespaceKinds, simpleContentOf, usesOf } from "./slots.js";

/** The most elements in one witness. */
export const MOST_ELEMENTS = 200_000;

/** A content with one child picked out. */
export interface Passage {
  readonly children: readonly Child[];
  readonly at: number;
}

export class SchemaView {
  readonly hierarchy = { choicesFor: (each: ElementDeclaration) => xsiTypesFor(this.schema, each) }; // TEMPORARY
  readonly costs: Costs;
  private readonly termCosts = new Map<LeafTerm, number>();
  private readonly occurring = new Map<ElementDeclaration, boolean>();
  private readonly cheapestChildren = new Map<LeafTerm, Child>();
  private readonly live = new Map<Content, Set<Particle>>();

  /** `isTaken` knows the global names of both sides, which a made-up name must avoid. */
  constructor(
    readonly schema: Schema,
    readonly isTaken: (key: string) => boolean,
  ) {
    this.costs = new Costs(schema);
  }

  readonly termCost = (term: LeafTerm): number => remember(this.termCosts, term, () => this.costs.ofTerm(term));

  readonly canOccur = (declaration: ElementDeclaration): boolean =>
    remember(this.occurring, declaration, () => this.costs.instanceOf(declaration).cost < Infinity);

  /** The names that a leaf can match in a valid document. A strict wildcard has those that are declared. */
  readonly usableNames = (term: LeafTerm): NameSet => {
    if (term.kind === "wildcard" && term.processContents !== "strict") return term.constraint;
    return this.costs
      .candidatesFor(term)
      .filter(this.canOccur)
      .map(({ name }) => name);
  };

  /** Whether some content of a valid document goes through the leaf. */
  isLive(content: Content, leaf: Leaf): boolean {
    return remember(this.live, content, () => this.liveIn(content.particle, new Set())).has(leaf);
  }

  child(term: LeafTerm, name?: QName): Child {
    if (name) return childFor(this.schema, term, name);
    return remember(this.cheapestChildren, term, () => childFor(this.schema, term, this.cheapestName(term)));
  }

  word({ particle }: Pick<Content, "particle">, options: WordOptions<LeafTerm> = {}): Child[] | undefined {
    return this.leavesOfWord(particle, options)?.map(({ term }) => this.child(term));
  }

  /** The cheapest content in which a leaf matches the name. */
  through({ particle }: Content, leaf: Leaf, name?: QName): Passage | undefined {
    const leaves = this.leavesOfWord(particle, { through: leaf });
    if (!leaves) return undefined;
    const at = leaves.indexOf(leaf);
    return { at, children: leaves.map(({ term }, i) => this.child(term, i === at ? name : undefined)) };
  }

  /** The names as children, if they are a valid content. */
  read({ automaton }: Content, names: readonly QName[]): Child[] | undefined {
    const children: Child[] = [];
    let state = automaton().start;
    for (const name of names) {
      const step = automaton().step(state, name);
      const child = step && this.child(step.particle.term, name);
      if (!step || !child || !this.canOccur(child.declaration)) return undefined;
      children.push(child);
      state = step.state;
    }
    return state.missing === 0 ? children : undefined;
  }

  /** Every type of the schema, anonymous ones too. */
  readonly allTypes = lazy((): ReadonlySet<TypeDefinition> => {
    const { elements, attributes, types } = this.schema;
    const declarations = [...elements.values(), ...attributes.values()];
    const found = new Set([...declarations.map(({ type }) => type), ...types.values()]);
    for (const type of found) {
      for (const { term } of contentOf(type).leaves) if (term.kind === "element") found.add(term.type);
      for (const { declaration } of usesOf(type).values()) found.add(declaration.type);
    }
    return found;
  });

  private readonly allElements = lazy((): ElementDeclaration[] => {
    const terms = [...this.allTypes()].flatMap((type) => contentOf(type).leaves.map(({ term }) => term));
    return [...this.schema.elements.values(), ...terms.filter((term) => term.kind === "element")];
  });

  readonly elementTypes = lazy(() => new Set(this.allElements().map(({ type }) => type)));

  readonly referredKeys = lazy(
    () =>
      new Set(this.allElements().flatMap((each) => each.identityConstraints.map(({ referencedKey }) => referencedKey))),
  );

  readonly hasIdReferences = lazy(() => [...this.allTypes()].some((type) => holds(simpleContentOf(type), "IDREF")));

  private leavesOfWord(particle: Particle, options: WordOptions<LeafTerm>): Leaf[] | undefined {
    return shortestWord<LeafTerm>(particle, {
      cost: ({ term }) => this.termCost(term),
      maxLength: MOST_ELEMENTS,
      ...options,
    }) as Leaf[];
  }

  private liveIn(particle: Particle, found: Set<Particle>): Set<Particle> {
    if (leastCost({ ...particle, min: 1 }, this.termCost) === Infinity) return found;
    if (isGroup(particle.term)) for (const member of particle.term.particles) this.liveIn(member, found);
    else found.add(particle);
    return found;
  }

  private cheapestName(term: LeafTerm): QName {
    if (term.kind === "element" || term.processContents === "strict") {
      const least = this.termCost(term);
      const cheapest = this.costs.candidatesFor(term).find((each) => this.costs.instanceOf(each).cost <= least);
      if (cheapest) return cheapest.name;
    }
    if (term.kind === "element") return term.name;
    const namespace = namespaceKinds([term.constraint]).find((each) => allowsNamespace(term.constraint, each));
    return madeUpName(namespace ?? "", this.isTaken);
  }
}

export { holds }; // TEMPORARY

export function namesOf(children: readonly Child[]): QName[] {
  return children.map(({ name }) => name);
}

export function spelling(children: readonly Child[]): string {
  return children.map(({ name }) => nameKey(name)).join(" ");
}
