// The values that the schemas themselves give, and that a migration may therefore write.
import { isValid } from "../../datatypes/index.js";
import type { TypeMember } from "../../pairing/index.js";
import { effectiveType, type ValueSlot } from "../../schema/index.js";
import { tokensOf } from "../draft/build.js";
import type { Literal } from "../draft/draft.js";

/** The one value that a fixed value or an enumeration leaves. */
export function onlyValue(slot: ValueSlot | undefined): Literal | undefined {
  if (slot?.constraint?.variety === "fixed") return statedValue(slot);
  const values = slot?.type.facets.enumeration;
  if (!slot || values?.size !== 1) return undefined;
  const [{ spec }] = values.values();
  return { value: spec.value, tokens: tokensOf(slot.type, spec.value, spec.context) };
}

function statedValue({ type, constraint }: ValueSlot): Literal | undefined {
  return constraint && { value: constraint.lexical, tokens: tokensOf(type, constraint.lexical, constraint.context) };
}

/** The value of an item that is missing: the default that it had as an attribute, or else what the new schema states. */
export function valueForMissing(slot: ValueSlot, origin: TypeMember | undefined): Literal | undefined {
  const before = origin?.kind === "attribute" ? origin.slot : undefined;
  if (before?.constraint && isValid(effectiveType(slot), before.constraint.lexical, before.constraint.context))
    return statedValue(before);
  // A new default is no stand-in for an old one.
  return onlyValue(slot) ?? (before?.constraint ? undefined : statedValue(slot));
}
