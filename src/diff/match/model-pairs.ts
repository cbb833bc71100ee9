// Which type of the old model is which of the new.
import type { Model, ModelType, ValueType } from "../../model/index.js";
import type { TypeDefinition } from "../../schema/index.js";
import { remember } from "../memo.js";
import { type Both, both, type Side } from "../sides.js";

export class ModelPairs {
  /** It grows while it is walked, as `followsGroup` finds more. */
  readonly all: { readonly types: Both<ModelType>; readonly isMoved: boolean }[] = [];
  /** From old to new, without the moved types, of which one can become several. */
  readonly partners = new Map<ModelType, ModelType>();
  private readonly formers = new Map<ModelType, ModelType>();
  private readonly moves = new Map<ModelType, Set<ModelType>>();
  private readonly arrivals = new Set<ModelType>();

  /** `renames` are the types that stand for each other under different names. */
  constructor(models: Both<Model>, renames: readonly Both<TypeDefinition>[]) {
    const byName = new Map(models[1].types.map((type) => [type.name, type]));
    for (const type of models[0].types) this.pair(type, byName.get(type.name));
    for (const definitions of renames) {
      const [a, b] = both((side) => models[side].typeOf(definitions[side]));
      if (a && b && a !== models[0].anyType && b !== models[1].anyType && !isMove(a, b)) this.pair(a, b);
    }
  }

  has(type: ModelType, side: Side): boolean {
    return side === 0
      ? this.partners.has(type) || this.moves.has(type)
      : this.formers.has(type) || this.arrivals.has(type);
  }

  formerOf(type: ModelType): ModelType | undefined {
    return this.formers.get(type);
  }

  /** Pairs the types of one property, where a group that was inlined, extracted or renamed gave them two names. */
  followsGroup([was, is]: Both<ValueType>): boolean {
    if (was.kind !== "reference" || is.kind !== "reference" || !isMove(was.type, is.type)) return false;
    const known = remember(this.moves, was.type, () => new Set());
    if (!known.has(is.type)) this.all.push({ types: [was.type, is.type], isMoved: true });
    known.add(is.type);
    this.arrivals.add(is.type);
    return true;
  }

  private pair(a: ModelType, b: ModelType | undefined): void {
    if (!b || this.partners.has(a) || this.formers.has(b)) return;
    this.partners.set(a, b);
    this.formers.set(b, a);
    this.all.push({ types: [a, b], isMoved: false });
  }
}

function isMove(a: ModelType, b: ModelType): boolean {
  return a.name !== b.name && a.kind === b.kind && !a.xmlName && !b.xmlName && groupOf(a) !== groupOf(b);
}

/** The model group or attribute group in which a type is defined, if any. */
function groupOf({ definition }: ModelType): string | undefined {
  for (let each = definition.source; each; each = each.parent) {
    if (each.local === "group" || each.local === "attributeGroup")
      return each.attributes.find(({ local }) => local === "name")?.value;
  }
  return undefined;
}
