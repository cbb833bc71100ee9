// How generated modules hold the values of a simple type in JavaScript, without losing precision. An xs:int is a number
// and an xs:long a bigint, while a decimal or a date stays a string.
import type { QName } from "../support/qname.js";
import { isIntegerType } from "./lexical.js";
import { atomicTypesIn, type BuiltinName, type SimpleType, typesIn } from "./simple-type.js";
import { type AtomicValue, type Value, valueKey } from "./value.js";

type NativeKind = "string" | "number" | "bigint" | "boolean" | "QName";
type NativeAtom = string | number | bigint | boolean | (QName & { readonly prefix?: string });
type NativeValue = NativeAtom | NativeAtom[];

const SMALL_INTEGERS: readonly BuiltinName[] = ["int", "short", "byte", "unsignedInt", "unsignedShort", "unsignedByte"];

/**
 * The JavaScript type for an atomic type. With a pattern it is a string: under `\d{3}`, "007" is valid and "7" is not.
 */
export function nativeKind(type: SimpleType): NativeKind {
  const { primitive } = type;
  if (primitive === "QName" || primitive === "NOTATION") return "QName";
  if (type.facets.patterns.length > 0) return "string";
  if (primitive === "boolean") return "boolean";
  if (primitive === "float" || primitive === "double" || SMALL_INTEGERS.includes(type.builtin)) return "number";
  return isIntegerType(type) ? "bigint" : "string";
}

/** Whether a value of the type can be or contain a QName, and so needs its prefixes declared. */
export function holdsQNames(type: SimpleType): boolean {
  return atomicTypesIn(type).some((atomic) => nativeKind(atomic) === "QName");
}

/** Whether a list or union is held as one string, because a pattern constrains its text as a whole. */
export function isHeldAsText(type: SimpleType): boolean {
  const hasPattern = typesIn(type).some(({ variety, facets }) => variety !== "atomic" && facets.patterns.length > 0);
  return hasPattern && !holdsQNames(type);
}

/** Converts a value. Do not call it for a type that `isHeldAsText`. */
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
      // An enumerated value is spelled as in the schema, so that it belongs to the generated union of literals.
      if (value.kind === "string" || isZoned(value) || type.facets.patterns.length > 0) return text;
      return type.facets.enumeration?.get(valueKey(value))?.value.text ?? text;
  }
}

/** Whether the value is a date or time with a zone. Its text must be kept, since the zone is information. */
export function isZoned(value: Value): boolean {
  return value.kind === "moment" && value.value.zoned;
}
