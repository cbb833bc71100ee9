// The cost of the smallest valid element of each type, which is roughly its number of elements.
//
// Types can require one another, so the costs are a least fixed point. With `list = item, list?` and `loop = loop`,
// both start at Infinity. Recomputing `list` gives 2, since it can end; `loop` stays at Infinity, which proves that it
// has no valid instance. A type is recomputed whenever the cost of a type that it uses falls. This is the problem of
// Knuth, "A Generalization of Dijkstra's Algorithm" (1977), solved here with a plain work list.
import { allowsName } from "../content/index.js";
import { atomicTypesIn, type SimpleType } from "../datatypes/index.js";
import {
  contentParticle,
  type ElementDeclaration,
  isAbstract,
  isErrorType,
  isModelGroup,
  type LeafTerm,
  mayBeNil,
  NO_CHILDREN,
  type Particle,
  type Schema,
  simpleContentOf,
  substitutionGroupOf,
  type TypeDefinition,
  usesOf,
  xsiTypesFor,
} from "../schema/index.js";
import { remember } from "../support/memo.js";

/** Extra costs, in elements, for what makes a document harder to read or to complete. */
const PENALTY = { nil: 30, xsiType: 20, alternative: 3, reference: 25, undeclared: 10_000 } as const;
/** Nested counts multiply. Costs stop here, so that a huge cost is never taken for "impossible". */
const HIGHEST_COST = 1e12;

/** The cheapest way to write an element: with which type, and whether as nil. */
interface CheapestInstance {
  readonly type: TypeDefinition;
  readonly nil: boolean;
  /** Infinity where the element cannot be valid. */
  readonly cost: number;
}

/** Tells whether documents may use a component. One that they may not use costs Infinity. */
export type UsableTest = (component: ElementDeclaration | TypeDefinition) => boolean;

export class InstanceCosts {
  private readonly costs = new Map<TypeDefinition, number>();
  /** For each type, the types whose cost was computed from its cost. */
  private readonly dependents = new Map<TypeDefinition, Set<TypeDefinition>>();
  private readonly pending = new Set<TypeDefinition>();
  /** The type whose cost is being computed. */
  private solving: TypeDefinition | undefined;

  constructor(
    private readonly schema: Schema,
    readonly isUsable: UsableTest = () => true,
  ) {}

  /** Only the types that this one can contain are looked at. */
  ofType(type: TypeDefinition): number {
    if (!this.costs.has(type)) {
      const hasChildren = contentParticle(type) !== undefined;
      this.costs.set(type, hasChildren ? Infinity : this.costWithoutChildren(type));
      if (hasChildren) this.pending.add(type);
    }
    if (this.solving) remember(this.dependents, type, () => new Set()).add(this.solving);
    else if (this.pending.size > 0) this.solve();
    return this.costs.get(type) ?? Infinity;
  }

  instanceOf(declaration: ElementDeclaration): CheapestInstance {
    let best: CheapestInstance = { type: declaration.type, nil: false, cost: Infinity };
    if (declaration.abstract || !this.isUsable(declaration)) return best;
    const consider = (type: TypeDefinition, penalty: number): void => {
      if (isAbstract(type) || isErrorType(type)) return;
      const cost = this.ofType(type) + penalty;
      if (cost < best.cost) best = { type, nil: false, cost };
      const asNil = mayBeNil(declaration) ? this.costWithoutChildren(type, true) + penalty + PENALTY.nil : Infinity;
      if (asNil < best.cost) best = { type, nil: true, cost: asNil };
    };
    const { typeTable } = declaration;
    consider(typeTable?.defaultType ?? declaration.type, 0);
    for (const { type } of typeTable?.alternatives ?? []) consider(type, PENALTY.alternative);
    if (best.cost > PENALTY.xsiType && !typeTable && declaration.type.kind === "complex") {
      for (const type of xsiTypesFor(this.schema, declaration)) consider(type, PENALTY.xsiType);
    }
    // An alternative may give an abstract type, for `xsi:type` to replace.
    for (const type of typeTable && best.cost === Infinity ? xsiTypesFor(this.schema, declaration) : [])
      consider(type, PENALTY.xsiType);
    return best;
  }

  /** The cost of the cheapest child that matches a term. */
  readonly ofTerm = (term: LeafTerm): number => {
    if (term.kind === "wildcard") {
      if (term.constraint.variety === "only" && term.constraint.namespaces.length === 0) return Infinity;
      if (term.processContents !== "strict") return 2;
    }
    let least: number = term.kind === "wildcard" ? PENALTY.undeclared : Infinity;
    for (const declaration of this.candidatesFor(term)) least = Math.min(least, this.instanceOf(declaration).cost);
    return least;
  };

  /** The declared elements that match a term: a substitution group, or the global elements that a wildcard allows. */
  candidatesFor(term: LeafTerm): ElementDeclaration[] {
    if (term.kind === "element") return substitutionGroupOf(term);
    return [...this.schema.elements.values()].filter(({ name }) => allowsName(term.constraint, name));
  }

  /** The cost of an element with its required attributes and, unless it is nil, its text. */
  private costWithoutChildren(type: TypeDefinition, isNil = false): number {
    const text = simpleContentOf(type);
    if (!isNil && text && !this.isUsable(text)) return Infinity;
    if (type.kind === "complex" && !this.isUsable(type)) return Infinity;
    let cost = 1 + referencePenalty(text);
    for (const { required, declaration } of usesOf(type).values()) {
      if (required) cost += this.isUsable(declaration.type) ? 0.5 + referencePenalty(declaration.type) : Infinity;
    }
    return cost;
  }

  private solve(): void {
    for (const type of this.pending) {
      this.pending.delete(type);
      this.solving = type;
      const sum = this.costWithoutChildren(type) + leastCost(contentParticle(type) ?? NO_CHILDREN, this.ofTerm);
      const cost = sum === Infinity ? sum : Math.min(HIGHEST_COST, sum);
      if (cost >= (this.costs.get(type) ?? Infinity)) continue;
      this.costs.set(type, cost);
      for (const dependent of this.dependents.get(type) ?? []) this.pending.add(dependent);
    }
    this.solving = undefined;
    this.dependents.clear();
  }
}

/** The least sum of the children's costs, over all contents that a particle accepts. */
export function leastCost({ min, term }: Particle, cost: (term: LeafTerm) => number): number {
  if (min === 0) return 0;
  if (!isModelGroup(term)) return min * cost(term);
  let total = term.kind === "choice" ? Infinity : 0;
  for (const member of term.particles) {
    const own = leastCost(member, cost);
    total = term.kind === "choice" ? Math.min(total, own) : total + own;
  }
  return min * total;
}

/** An IDREF or ENTITY value needs something else in the document to refer to. */
function referencePenalty(type: SimpleType | undefined): number {
  if (!type || type.variety === "union") return 0;
  const [{ builtin }] = type.itemType ? [...atomicTypesIn(type), type] : [type];
  return builtin === "IDREF" || builtin === "ENTITY" ? PENALTY.reference : 0;
}
