// Chooses an element's children: the cheapest sequence that its content model accepts, by the costs of costs.ts.
import { allowsNamespace, shortestWord, type WordOptions } from "../content/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  type ElementDeclaration,
  isDerivedFrom,
  type LeafTerm,
  type Particle,
  type Schema,
} from "../schema/index.js";
import { remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { InstanceCosts, type UsableTest } from "./costs.js";
import { childFor, LAX, madeUpName, type NamedChild, namespaceKinds, REFUSED, undeclaredLike } from "./undeclared.js";

/** The most elements in one built document. */
export const MOST_ELEMENTS = 200_000;
export const TOO_MANY_ELEMENTS = `a document that shows it would have more than ${MOST_ELEMENTS} elements`;

/** A valid sequence of children, with the index of the one child that was asked for. */
export interface ChildInContent {
  readonly children: readonly NamedChild[];
  readonly at: number;
}

/** The smallest contents of one schema's types. Answers are cached, so keep the object for as long as the schema. */
export class SmallestContent {
  readonly costs: InstanceCosts;
  private readonly termCosts = new Map<LeafTerm, number>();
  private readonly occurring = new Map<ElementDeclaration, boolean>();
  private readonly cheapestChildren = new Map<LeafTerm, NamedChild>();

  /** @param isTaken tells, by `nameKey`, which names not to make up for a child of a wildcard */
  constructor(
    readonly schema: Schema,
    readonly isTaken = (key: string): boolean => schema.elements.has(key),
    isUsable?: UsableTest,
  ) {
    this.costs = new InstanceCosts(schema, isUsable);
  }

  /** The cost of the cheapest child that matches a term. */
  readonly termCost = (term: LeafTerm): number => remember(this.termCosts, term, () => this.costs.ofTerm(term));

  /** Whether any valid element has this declaration. */
  readonly canOccur = (declaration: ElementDeclaration): boolean =>
    remember(this.occurring, declaration, () => this.costs.instanceOf(declaration).cost < Infinity);

  /** The child that matches a term by this name. Without a name, the cheapest child that matches. */
  child(term: LeafTerm, name?: QName): NamedChild {
    if (name) return childFor(this.schema, term, name);
    return remember(this.cheapestChildren, term, () => childFor(this.schema, term, this.cheapestName(term)));
  }

  /**
   * As `child`, where the parent's type has the declaration `local` for the same name. In XSD 1.1, a child that a
   * wildcard checks must have the type of that declaration (cvc-complex-type.5).
   */
  childBeside(local: ElementDeclaration | undefined, term: LeafTerm, name: QName): NamedChild {
    const child = this.child(term, name);
    if (!local || term.kind === "element" || !term.weak || term.processContents === "skip") return child;
    if (child.declaration === LAX || child.declaration === REFUSED) return { name, declaration: undeclaredLike(local) };
    return isDerivedFrom(child.declaration.type, local.type) ? child : { name, declaration: REFUSED };
  }

  /** The cheapest sequence of children (a word of the model's language). Undefined if there is none of a fair size. */
  word({ particle }: Pick<ContentIndex, "particle">, options: WordOptions<LeafTerm> = {}): NamedChild[] | undefined {
    return this.leavesOfWord(particle, options)?.map(({ term }) => this.child(term));
  }

  /** The cheapest sequence of children in which `leaf` matches a child, by this name if one is given. */
  through({ particle }: ContentIndex, leaf: ContentLeaf, name?: QName): ChildInContent | undefined {
    const leaves = this.leavesOfWord(particle, { through: leaf });
    if (!leaves) return undefined;
    const at = leaves.indexOf(leaf);
    return { at, children: leaves.map(({ term }, i) => this.child(term, i === at ? name : undefined)) };
  }

  /** Matches names against a content model. Gives them as children, or undefined if no valid element has them. */
  read(content: ContentIndex, names: readonly QName[]): NamedChild[] | undefined {
    const { automaton } = content;
    const children: NamedChild[] = [];
    let state = automaton().start;
    for (const name of names) {
      const step = automaton().step(state, name);
      const child =
        step && this.childBeside(content.declared.get(nameKey(name))?.[0].declaration, step.particle.term, name);
      if (!step || !child || !this.canOccur(child.declaration)) return undefined;
      children.push(child);
      state = step.state;
    }
    return state.missing === 0 ? children : undefined;
  }

  private leavesOfWord(particle: Particle, options: WordOptions<LeafTerm>): ContentLeaf[] | undefined {
    return shortestWord<LeafTerm>(particle, {
      cost: ({ term }) => this.termCost(term),
      maxLength: MOST_ELEMENTS,
      ...options,
    }) as ContentLeaf[] | undefined;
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
