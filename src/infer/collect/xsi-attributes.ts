// Reads `xsi:nil` and `xsi:type` in samples. Part 1 §2.6: they instruct the validator, and are never declared.
import { builtinType, parseValue } from "../../datatypes/index.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import type { XmlCursor } from "../../xml/events.js";
import { MOST_DIGITS } from "../profile/lexical-kinds.js";

function trim(value: string): string {
  return value.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, "");
}

/** Undefined for a value that is no boolean. */
export function parseNil(value: string): boolean | undefined {
  const word = trim(value);
  return word === "true" || word === "1" ? true : word === "false" || word === "0" ? false : undefined;
}

/** Undefined where no schema could define the type. libxml2 does not trim the name. */
export function parseTypeName(value: string, cursor: XmlCursor): QName | undefined {
  const colon = value.indexOf(":");
  const local = value.slice(colon + 1);
  const namespace = colon === 0 ? undefined : cursor.resolvePrefix(value.slice(0, Math.max(0, colon)));
  if (namespace === undefined || !isNCName(local)) return undefined;
  if (namespace === XSI_NAMESPACE || namespace === XML_NAMESPACE) return undefined;
  if (namespace === XSD_NAMESPACE && !isUsableBuiltin(local)) return undefined;
  return { namespace, local };
}

/** Part 2 §3.2.19: NOTATION can only be a base. */
function isUsableBuiltin(local: string): boolean {
  return local === "anyType" || (local !== "NOTATION" && builtinType(local) !== undefined);
}

/** Whether a value of one of these types is valid depends on the rest of the document or of the schema. */
const DEPENDENT = /^(ID|IDREFS?|ENTITY|ENTITIES)$/;

/** Whether libxml2 accepts white space around a value of this built-in type. */
export function takesPadding(local: string): boolean {
  return takesAnyText(local) || /^(boolean|decimal|integer|anyURI|base64Binary)$/.test(local);
}

/** Whether any text at all is a value of this built-in type. */
export function takesAnyText(local: string): boolean {
  return /^(anyType|anySimpleType|string|normalizedString|token)$/.test(local);
}

/** Whether validators agree that `text` is a value of the built-in type that `xsi:type` names. */
export function fitsBuiltin(local: string, text: string, cursor: XmlCursor): boolean {
  const type = builtinType(local);
  if (!type || DEPENDENT.test(local) || (text !== trim(text) && !takesPadding(local))) return false;
  if (type.primitive === "decimal" && text.replace(/\D/g, "").length > MOST_DIGITS) return false;
  if (local.startsWith("unsigned") && /[-+]/.test(text)) return false;
  return parseValue(type, text, cursor).ok;
}
