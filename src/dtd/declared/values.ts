// §3.3.1: the values that each attribute type takes, as far as the value alone shows.
import { listOf, quote } from "../../support/diagnostic.js";
import { didYouMean } from "../../support/suggest.js";
import { isName, isNmtoken } from "../../xml/characters.js";
import type { DeclaredAttribute } from "./document-type.js";

interface ValueFault {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
}

const LIST_TYPES = new Set(["IDREFS", "ENTITIES", "NMTOKENS"]);

/** §3.3.3: a value of any type but CDATA loses its outer spaces, and keeps one of each run. */
export function collapsed(value: string): string {
  return value.replace(/ +/g, " ").replace(/^ | $/g, "");
}

/** The names in a normalised value: several for a list type, and else the value itself. */
export function tokensOf({ type }: DeclaredAttribute, value: string): string[] {
  return LIST_TYPES.has(type) ? value.split(" ") : [value];
}

/** Why a normalised value is not of the attribute's type, if it is not. */
export function valueFault(attribute: DeclaredAttribute, value: string): ValueFault | undefined {
  const { type, values } = attribute;
  if (type === "CDATA") return undefined;
  if (values) {
    if (values.includes(value)) return undefined;
    const message = `${quote(value)} is not ${values.length > 1 ? "one of " : ""}${listOf(values.map((each) => quote(each)))}`;
    return { code: "cvc-enumeration-valid", message, hint: didYouMean(value, values, (name) => quote(name)) };
  }
  for (const token of tokensOf(attribute, value)) {
    const hint = type.startsWith("NMTOKEN") ? nmtokenFault(token) : nameFault(token);
    if (hint) return { code: "cvc-datatype-valid.1.2.1", message: `${quote(value)} is not a valid ${type}`, hint };
  }
  return undefined;
}

function nmtokenFault(token: string): string | undefined {
  if (isNmtoken(token)) return undefined;
  const stray = [...token].find((character) => !isNmtoken(character));
  return stray === undefined ? "it must not be empty" : `it must not hold ${quote(stray)}`;
}

/** Namespaces in XML §7 keeps colons out of the names of IDs, entities and notations. */
function nameFault(token: string): string | undefined {
  if (token.includes(":")) return 'it must not hold ":"';
  return isName(token) ? undefined : (nmtokenFault(token) ?? 'a name starts with a letter or "_"');
}
