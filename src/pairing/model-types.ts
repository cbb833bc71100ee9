// Which type of the old generated model is which of the new. Code refers to these types by name, so names come first.
import type { ModelGraph, ModelType, ValueType } from "../model/index.js";
import type { TypeDefinition } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { attributeValue } from "../xml/tree.js";
import { type Both, both, type Side } from "./sides.js";

/**
 * An anonymous type is named after the group that defines it. When that group is inlined, extracted or renamed, the
 * type gets another name although nothing else changed. Such a type counts as moved, and one can become several.
 */
export class ModelTypePairs {
  /** The list grows while a caller walks it, because `pairIfMoved` adds to it. */
  readonly all: { readonly types: Both<ModelType>; readonly isMoved: boolean }[] = [];
  /** The new type of each old one, and the reverse. Both leave out the moved types. */
  readonly newTypes = new Map<ModelType, ModelType>();
  readonly oldTypes = new Map<ModelType, ModelType>();
  private readonly movedTo = new Map<ModelType, Set<ModelType>>();
  private readonly moveTargets = new Set<ModelType>();

  /** `renames` are the schema's types that stand for each other under different names. */
  constructor(models: Both<ModelGraph>, renames: readonly Both<TypeDefinition>[]) {
    const byName = new Map(models[1].types.map((type) => [type.name, type]));
    for (const type of models[0].types) this.pair(type, byName.get(type.name));
    for (const definitions of renames) {
      const [a, b] = both((side) => models[side].typeOf(definitions[side]));
      if (a && b && a !== models[0].anyType && b !== models[1].anyType && !isMove(a, b)) this.pair(a, b);
    }
  }

  isPaired(type: ModelType, side: Side): boolean {
    return side === 0
      ? this.newTypes.has(type) || this.movedTo.has(type)
      : this.oldTypes.has(type) || this.moveTargets.has(type);
  }

  /** Pairs the old and the new type of one property if that type has moved, and tells whether it has. */
  pairIfMoved([was, is]: Both<ValueType>): boolean {
    if (was.kind !== "reference" || is.kind !== "reference" || !isMove(was.type, is.type)) return false;
    const known = remember(this.movedTo, was.type, () => new Set());
    if (!known.has(is.type)) this.all.push({ types: [was.type, is.type], isMoved: true });
    known.add(is.type);
    this.moveTargets.add(is.type);
    return true;
  }

  private pair(a: ModelType, b: ModelType | undefined): void {
    if (!b || this.newTypes.has(a) || this.oldTypes.has(b)) return;
    this.newTypes.set(a, b);
    this.oldTypes.set(b, a);
    this.all.push({ types: [a, b], isMoved: false });
  }
}

function isMove(a: ModelType, b: ModelType): boolean {
  return a.name !== b.name && a.kind === b.kind && !a.xmlName && !b.xmlName && groupOf(a) !== groupOf(b);
}

/** The name of the model group or attribute group in which a type is defined, if any. */
function groupOf({ definition }: ModelType): string | undefined {
  for (let each = definition.source; each; each = each.parent) {
    if (each.local === "group" || each.local === "attributeGroup") return attributeValue(each, "name");
  }
  return undefined;
}
