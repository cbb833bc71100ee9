// Where libxml2 departs from the spec. A witness that rests on one of these points is right, and Xerces confirms it,
// but a user who checks it with xmllint would not believe it. So it is used only if there is no other.
import { atomicTypesIn, type SimpleType } from "../../datatypes/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { Probe } from "../compare/pairs.js";

const MOST_DIGITS = 24;

/** Whether libxml2 may read a literal differently from the spec, as a value of one of these types. */
export function isDisputedLiteral(text: string, types: readonly SimpleType[]): boolean {
  return types
    .flatMap((type) => atomicTypesIn(type))
    .some(({ primitive = "string", builtin = "" }) => {
      if (primitive === "string") return false;
      // It refuses white space around some numbers and dates, and a sign on an unsigned integer.
      if (text !== text.trim() || (builtin.startsWith("unsigned") && /^[+-]0*$|^\+/.test(text))) return true;
      if (primitive === "decimal") return text.replace(/^[+-]?0*|\D/g, "").length > MOST_DIGITS;
      // It overlooks stray characters in Base64.
      return primitive === "base64Binary" && /[^\w+/= ]/.test(text);
    });
}

/** `refusals` are the errors that the other schema finds in the witness. */
export function isDisputed({ value }: Probe, refusals: readonly Diagnostic[]): boolean {
  // libxml2 does not check that an IDREF resolves.
  if (refusals.every(({ code }) => code === "cvc-id.1")) return true;
  return value?.text !== undefined && isDisputedLiteral(value.text, value.types ?? []);
}
