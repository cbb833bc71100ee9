// Whether two literals are one value, where they come from two schemas or from a plan.
import { holdsQNames, parseValue, type SimpleType, valueKey } from "../datatypes/index.js";

/** A string that equal values share. Undefined for an invalid literal, and for a QName, whose prefix is not bound here. */
export function valueKeyOf(type: SimpleType, literal: string): string | undefined {
  const parsed = holdsQNames(type) ? undefined : parseValue(type, literal);
  return parsed?.ok ? valueKey(parsed.value) : undefined;
}

export function isSameValue(type: SimpleType, a: string, b: string): boolean {
  if (a === b) return true;
  const key = valueKeyOf(type, a);
  return key !== undefined && key === valueKeyOf(type, b);
}
