// Where libxml2 and Xerces disagree. A user who checks a witness that rests on one of these points may not believe it,
// so it is used only if there is no other.
import { atomicTypesIn, builtin, type SimpleType } from "../../datatypes/index.js";
import { type ElementDeclaration, isDerivedFrom, simpleContentOf, type TypeDefinition } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { Probe } from "../compare/pairs.js";

const MOST_DIGITS = 24;

/** Whether libxml2 may read a literal differently from the spec, as a value of one of these types. */
export function isDisputedLiteral(text: string, types: readonly SimpleType[]): boolean {
  return types
    .flatMap((type) => atomicTypesIn(type))
    .some(({ primitive = "string", builtin: name = "" }) => {
      if (primitive === "string") return false;
      // It refuses white space around some numbers and dates, and a sign on an unsigned integer.
      if (text !== text.trim() || (name.startsWith("unsigned") && /^[+-]0*$|^\+/.test(text))) return true;
      if (primitive === "decimal") return text.replace(/^[+-]?0*|\D/g, "").length > MOST_DIGITS;
      // It overlooks stray characters in Base64.
      return primitive === "base64Binary" && /[^\w+/= ]/.test(text);
    });
}

/**
 * Whether validators disagree on an empty element that takes its default and names `type` in xsi:type. Xerces supplies
 * the canonical form of the default (Part 1 §3.3.4, cvc-elt.5.1.1), and the decimal 1 then reads "1.0", which is no
 * integer. libxml2 supplies the default as the schema spells it.
 */
export function isDisputedDefault(declaration: ElementDeclaration, type: TypeDefinition): boolean {
  if (!declaration.valueConstraint || simpleContentOf(declaration.type)?.primitive !== "decimal") return false;
  const isInteger = (each: TypeDefinition): boolean => isDerivedFrom(each, builtin("integer"));
  return isInteger(type) && !isInteger(declaration.type);
}

/** `refusals` are the errors that the other schema finds in the witness. */
export function isDisputed({ value }: Probe, refusals: readonly Diagnostic[]): boolean {
  // libxml2 does not check that an IDREF resolves.
  if (refusals.every(({ code }) => code === "cvc-id.1")) return true;
  return value?.text !== undefined && isDisputedLiteral(value.text, value.types ?? []);
}
