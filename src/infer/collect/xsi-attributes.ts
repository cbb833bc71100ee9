// Reads `xsi:nil` and `xsi:type` in samples. Part 1 §2.6: they instruct the validator, and are never declared.
import { builtinType, parseValue } from "../../datatypes/index.js";
import { nameKey, type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import { MOST_DIGITS } from "../profile/lexical-kinds.js";
import type { ChildCounter } from "./counters.js";
import type { OpenSampleElement } from "./open-element.js";

function trim(value: string): string {
  return value.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, "");
}

/** Undefined for a value that is no boolean. */
export function parseNil(value: string): boolean | undefined {
  const word = trim(value);
  return word === "true" || word === "1" ? true : word === "false" || word === "0" ? false : undefined;
}

/** Undefined where no schema could define the type. libxml2 does not trim the name. */
function parseTypeName(value: string, cursor: XmlCursor): QName | undefined {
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
function takesAnyText(local: string): boolean {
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

/** Notes `xsi:nil` or `xsi:type` on an element and on its counter. Returns the type that `xsi:type` names. */
export function noteXsiAttribute(
  attribute: AttributeView,
  element: OpenSampleElement,
  child: ChildCounter,
  cursor: XmlCursor,
): QName | undefined {
  const { local } = attribute.name;
  if (local !== "nil" && local !== "type") return undefined;
  // Validators differ on whether a default from the DTD applies.
  if (attribute.defaulted) child.broken = true;
  if (local === "nil") {
    const nil = parseNil(attribute.value());
    child.nillable = true;
    child.broken ||= nil === undefined;
    element.nil = nil === true;
    return undefined;
  }
  const type = parseTypeName(attribute.value(), cursor);
  if (!type) {
    child.broken = true;
    return undefined;
  }
  if (type.namespace === XSD_NAMESPACE && !takesAnyText(type.local)) element.builtin = type.local;
  // libxml2 finds no type in no namespace where xmlns="" is in scope.
  if (type.namespace === "" && cursor.namespacesInScope().has("")) child.broken = true;
  child.types ??= new Set();
  child.types.add(nameKey(type));
  return type;
}
