// The values that the schemas themselves give, and that a migration may therefore write.
import { isValid } from "../../datatypes/index.js";
import { memberTableOf, type TypeMember } from "../../pairing/index.js";
import { effectiveType, type ValueSlot } from "../../schema/index.js";
import type { NodeValue } from "../../xml/edit/index.js";
import { tokensOf } from "../document/index.js";

/** The value of a slot that allows no other, because it is fixed or its enumeration has one value. */
export function onlyValue(slot: ValueSlot | undefined): NodeValue | undefined {
  if (slot?.constraint?.variety === "fixed") return statedValue(slot);
  const values = slot?.type.facets.enumeration;
  if (!slot || values?.size !== 1) return undefined;
  const [{ spec }] = values.values();
  return { value: spec.value, tokens: tokensOf(slot.type, spec.value, spec.context) };
}

/** The default or fixed value. */
function statedValue({ type, constraint }: ValueSlot): NodeValue | undefined {
  return constraint && { value: constraint.lexical, tokens: tokensOf(type, constraint.lexical, constraint.context) };
}

/**
 * The value for an item that a document lacks: the default that its `origin` had as an attribute, or else the new
 * schema's only value or default.
 */
export function valueForMissing(slot: ValueSlot, origin: TypeMember | undefined): NodeValue | undefined {
  const before = origin?.kind === "attribute" ? origin.slot : undefined;
  if (before?.constraint && isValid(effectiveType(slot), before.constraint.lexical, before.constraint.context))
    return statedValue(before);
  // A document that relied on an old default did not mean the new default.
  return onlyValue(slot) ?? (before?.constraint ? undefined : statedValue(slot));
}

/** Whether an element that is added for the member holds nothing, so that its presence is all that it says. */
export function isAddedEmpty({ kind, slot, type }: TypeMember): boolean {
  const table = memberTableOf(type);
  return kind === "element" && !slot && table.requiredAttributes.length === 0 && table.automaton().start.missing === 0;
}
