// The size of the smallest instance of each type. Infinity proves that there is none, as where a type requires itself.

import { allowsNamespace } from "../../content/index.js";
import { atomicTypesIn, type SimpleType } from "../../datatypes/index.js";
import type { ElementDeclaration, Schema, TypeDefinition, Wildcard } from "../../schema/index.js";
import { isAbstract, mayBeNil, xsiTypesFor } from "../../schema/index.js";
import { remember } from "../memo.js";
import { contentOf, type LeafTerm, leastCost, membersOf } from "./content.js";
import { simpleContentOf, usesOf } from "./slots.js";

/** What a witness should rather do without, in elements. */
const PRICE = { nil: 30, xsiType: 20, reference: 25, undeclared: 10_000 } as const;
/** Counts multiply, and must not reach Infinity by that alone. */
const DEAREST = 1e12;

export interface Instance {
  readonly type: TypeDefinition;
  readonly nil: boolean;
  readonly cost: number;
}

export class Costs {
  private readonly costs = new Map<TypeDefinition, number>();
  private readonly dependents = new Map<TypeDefinition, Set<TypeDefinition>>();
  private readonly pending = new Set<TypeDefinition>();
  private solving: TypeDefinition | undefined;

  constructor(private readonly schema: Schema) {}

  /** Worked out on demand, as a fixed point over the types that it requires. */
  ofType(type: TypeDefinition): number {
    if (!this.costs.has(type)) {
      const isLeaf = type.kind === "simple" || !("particle" in type.content);
      this.costs.set(type, isLeaf ? ownCost(type) : Infinity);
      if (!isLeaf) this.pending.add(type);
    }
    if (this.solving) remember(this.dependents, type, () => new Set()).add(this.solving);
    else if (this.pending.size > 0) this.solve();
    return this.costs.get(type) ?? Infinity;
  }

  /** The cheapest way to write an element. */
  instanceOf(declaration: ElementDeclaration): Instance {
    let best: Instance = { type: declaration.type, nil: false, cost: Infinity };
    if (declaration.abstract) return best;
    const consider = (type: TypeDefinition, price: number): void => {
      if (isAbstract(type)) return;
      const cost = this.ofType(type) + price;
      if (cost < best.cost) best = { type, nil: false, cost };
      const asNil = mayBeNil(declaration) ? ownCost(type) + price + PRICE.nil : Infinity;
      if (asNil < best.cost) best = { type, nil: true, cost: asNil };
    };
    consider(declaration.type, 0);
    if (best.cost > PRICE.xsiType && declaration.type.kind === "complex") {
      for (const type of xsiTypesFor(this.schema, declaration)) consider(type, PRICE.xsiType);
    }
    return best;
  }

  readonly ofTerm = (term: LeafTerm): number => {
    if (term.kind === "wildcard" && term.constraint.variety === "only" && term.constraint.namespaces.length === 0)
      return Infinity;
    if (term.kind === "wildcard" && term.processContents !== "strict") return 2;
    let least: number = term.kind === "wildcard" ? PRICE.undeclared : Infinity;
    for (const declaration of this.candidatesFor(term)) least = Math.min(least, this.instanceOf(declaration).cost);
    return least;
  };

  candidatesFor(term: ElementDeclaration | Wildcard): ElementDeclaration[] {
    if (term.kind === "element") return membersOf(term);
    return [...this.schema.elements.values()].filter(({ name }) => allowsNamespace(term.constraint, name.namespace));
  }

  private solve(): void {
    for (const type of this.pending) {
      this.pending.delete(type);
      this.solving = type;
      const children = leastCost(contentOf(type).particle, this.ofTerm);
      const cost = children === Infinity ? children : Math.min(DEAREST, ownCost(type) + children);
      if (cost >= (this.costs.get(type) ?? Infinity)) continue;
      this.costs.set(type, cost);
      for (const dependent of this.dependents.get(type) ?? []) this.pending.add(dependent);
    }
    this.solving = undefined;
    this.dependents.clear();
  }
}

export { mayBeNil }; // TEMPORARY

/** An element with its required attributes and its text. */
function ownCost(type: TypeDefinition): number {
  let cost = 1 + priceOf(simpleContentOf(type));
  for (const { required, declaration } of usesOf(type).values()) if (required) cost += 0.5 + priceOf(declaration.type);
  return cost;
}

function priceOf(type: SimpleType | undefined): number {
  if (!type || type.variety === "union") return 0;
  const [{ builtin }] = type.itemType ? [...atomicTypesIn(type), type] : [type];
  return builtin === "IDREF" || builtin === "ENTITY" ? PRICE.reference : 0;
}
