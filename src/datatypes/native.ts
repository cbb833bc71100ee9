// How the values of a simple type are held in JavaScript, such that none loses precision.
import type { QName } from "../support/qname.js";
import { isIntegerType } from "./lexical.js";
import type { BuiltinName, SimpleType } from "./simple-type.js";
import { type AtomicValue, atomicTypesIn, type Value, valueKey } from "./value.js";

export type NativeKind = "string" | "number" | "bigint" | "boolean" | "QName";
export type NativeAtom = string | number | bigint | boolean | (QName & { readonly prefix?: string });
export type NativeValue = NativeAtom | NativeAtom[];

const SMALL_INTEGERS: readonly BuiltinName[] = ["int", "short", "byte", "unsignedInt", "unsignedShort", "unsignedByte"];

/** For an atomic type. A pattern makes the spelling count, as in `\d{3}`, so the text is kept. */
export function nativeKind(type: SimpleType): NativeKind {
  const { primitive } = type;
  if (primitive === "QName" || primitive === "NOTATION") return "QName";
  if (type.facets.patterns.length > 0) return "string";
  if (primitive === "boolean") return "boolean";
  if (primitive === "float" || primitive === "double" || SMALL_INTEGERS.includes(type.builtin)) return "number";
  return isIntegerType(type) ? "bigint" : "string";
}

export function holdsQNames(type: SimpleType): boolean {
  return atomicTypesIn(type).some((atomic) => nativeKind(atomic) === "QName");
}

/** Whether a list or union is held as its text, because a pattern constrains it as a whole. */
export function isHeldAsText(type: SimpleType): boolean {
  const reached = new Set([type]);
  for (const { variety, facets, itemType, memberTypes } of reached) {
    if (variety !== "atomic" && facets.patterns.length > 0) return !holdsQNames(type);
    for (const part of itemType ? [itemType] : memberTypes) reached.add(part);
  }
  return false;
}

/** For a value of a type that is not `isHeldAsText`. */
export function toNative(value: Value): NativeValue {
  return value.kind === "list" ? value.items.map(atomToNative) : atomToNative(value);
}

function atomToNative(value: AtomicValue): NativeAtom {
  const { type, text } = value;
  if (value.kind === "qname") {
    const { namespace, local } = value.value;
    return { namespace, local, prefix: text.slice(0, Math.max(text.indexOf(":"), 0)) };
  }
  switch (nativeKind(type)) {
    case "boolean":
      return text === "true" || text === "1";
    case "bigint":
      return BigInt(text);
    case "number":
      return value.kind === "floating" ? Number(text.replace("INF", "Infinity")) : Number(text) || 0;
    default:
      // A member of an enumeration is spelled as the schema spells it, so that it is one of the type's literals.
      if (value.kind === "string" || isZoned(value) || type.facets.patterns.length > 0) return text;
      return type.facets.enumeration?.get(valueKey(value))?.value.text ?? text;
  }
}

/** A time with a zone has many spellings, and which one was written is information. */
export function isZoned(value: Value): boolean {
  return value.kind === "moment" && value.value.zoned;
}
