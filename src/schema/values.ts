// The simple values that an element's text or an attribute may have.
import { atomicTypesIn, builtin, parseValue, type SimpleType, valueKey } from "../datatypes/index.js";
import { remember } from "../support/memo.js";
import type { ElementDeclaration, TypeDefinition, ValueConstraint } from "./components.js";

/** What a text or an attribute must hold: a value of `type`, with the default or fixed value of its declaration. */
export interface ValueSlot {
  readonly type: SimpleType;
  readonly constraint?: ValueConstraint;
}

const narrowedTypes = new WeakMap<ValueConstraint, Map<SimpleType, SimpleType>>();

/** The type of an element's text. Undefined for empty, element-only and mixed content. */
export function simpleContentOf(type: TypeDefinition): SimpleType | undefined {
  if (type.kind === "simple") return type;
  return type.content.variety === "simple" ? type.content.type : undefined;
}

/** One type for all that a slot accepts: a fixed value becomes the only value of an enumeration. */
export function effectiveType({ type, constraint }: ValueSlot): SimpleType {
  if (constraint?.variety !== "fixed") return type;
  const byType = remember(narrowedTypes, constraint, () => new Map());
  return remember(byType, type, () => {
    const base = type.variety === "any" ? builtin("string", type.xsdVersion) : type;
    const parsed = parseValue(base, constraint.lexical, constraint.context);
    const spec = { name: "enumeration", value: constraint.lexical } as const;
    const enumeration = new Map(parsed.ok ? [[valueKey(parsed.value), { value: parsed.value, spec }]] : []);
    return { ...base, name: undefined, base, derivation: "restriction", facets: { ...base.facets, enumeration } };
  });
}

/** Part 1 §3.3.4, cvc-elt.3: whether the element may have `xsi:nil="true"`. */
export function mayBeNil({ nillable, valueConstraint }: ElementDeclaration): boolean {
  return nillable && valueConstraint?.variety !== "fixed";
}

/** Whether a value of the type, or an item or member of it, can be of this built-in type. */
export function mayHold(type: SimpleType | undefined, kind: "ID" | "IDREF" | "ENTITY"): boolean {
  if (!type || type.variety === "atomic") return type?.builtin === kind;
  return atomicTypesIn(type).some(({ builtin }) => builtin === kind);
}
