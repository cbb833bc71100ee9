// Simple values as JavaScript values, such as 7n for the xs:long "+007", and back to text.
import {
  acceptsAnyText,
  type FastCheck,
  fastCheck,
  isHeldAsText,
  nativeKind,
  normalizeWhiteSpace,
  type SimpleType,
  toNative,
  type Value,
} from "../datatypes/index.js";
import { lazy, memoized } from "../support/memo.js";
import type { BoundType } from "./bound-type.js";
import { isObject, printed } from "./fields.js";
import type { QName } from "./types.js";

/** How the values of one simple type are held in JavaScript. */
export interface NativeForm {
  readonly type: SimpleType;
  /** Whether a list or union is held as its text. */
  readonly asText: boolean;
  /** Gives what `nativeOf` would for a valid text, without parsing it first. Only the common types have it. */
  readonly convert: ((text: string) => unknown) | undefined;
  /** What `typeof` gives for each value. Absent for a list, a union or a QName. */
  readonly primitive: string | undefined;
  /** Passes most valid texts on their bytes. Absent where every text is valid. */
  readonly quick: () => FastCheck | undefined;
}

export const nativeFormOf = memoized((type: SimpleType): NativeForm => {
  const isPrimitive = !type.itemType && type.variety !== "union" && nativeKind(type) !== "QName";
  return {
    type,
    asText: isHeldAsText(type),
    convert: converterFor(type),
    primitive: isPrimitive ? nativeKind(type) : undefined,
    quick: lazy(() => (acceptsAnyText(type) ? undefined : fastCheck(type))),
  };
});

export function nativeOf({ asText }: NativeForm, value: Value): unknown {
  return asText ? value.text : toNative(value);
}

/**
 * How an element's text is held. An `xsi:type` does not change that, because the generated types know only the declared
 * type. The exception is a union, which covers the forms of all its members.
 */
export function heldForm({ simple }: BoundType, actual: NativeForm): NativeForm {
  return simple && (simple.asText || simple.type.variety !== "union") ? simple : actual;
}

function converterFor(type: SimpleType): NativeForm["convert"] {
  // A member of an enumeration is held as the schema spells it, which takes a look-up by value.
  const isRespelled = type.facets.enumeration && type.primitive !== "string";
  if (type.itemType || type.variety === "union" || isRespelled) return undefined;
  switch (nativeKind(type)) {
    case "QName":
      return undefined;
    case "boolean":
      return (text) => /true|1/.test(text);
    case "bigint":
      return BigInt;
    case "number":
      return type.primitive === "decimal"
        ? (text) => Number(text) || 0
        : (text) => Number(text.replace("INF", "Infinity"));
    case "string":
      return (text) => (text.length < 32 && !hasSpace(text) ? text : normalizeWhiteSpace(type, text));
  }
}

/** On a short text, this loop is faster than a regular expression. */
function hasSpace(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) <= 0x20) return true;
  return false;
}

/**
 * How many spellings `spellValue` knows. The first may not do in a union: in one of xs:boolean and xs:int, the number 1
 * must be written "+1", since "1" would read back as true.
 */
export const SPELLINGS = 5;

/** A value as text. `spelling` counts from 0, and `qualify` gives a QName its prefix. */
export function spellValue(value: unknown, spelling: number, qualify: (name: QName) => string): string {
  if (Array.isArray(value)) return value.map((item) => spellValue(item, spelling, qualify)).join(" ");
  if (isObject(value) && "local" in value) return qualify(value as unknown as QName);
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return `${spelling ? Number(value) : value}`;
  const text = Object.is(value, -0) ? "-0" : printed(value).replace("Infinity", "INF");
  return spelling === 0 ? text : [`+${text}`, `${text}E0`, `${text}.0`, withoutExponent(text)][spelling - 1];
}

/** A decimal has no exponent, so 1.5e-7 must be written 0.00000015. */
function withoutExponent(text: string): string {
  return text.replace(/(\d)\.?(\d*)e-(\d+)$/, (_, first, rest, zeros) => `0.${"0".repeat(zeros - 1)}${first}${rest}`);
}

/** Whether a number is small enough to stand for an integer or a decimal. A larger one may have lost digits. */
export function isSafeNumber(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** As `isSameNative`, where a safe number may also stand for an integer or a decimal. */
export function standsFor(given: unknown, read: Value): boolean {
  if (read.kind === "list") {
    const { items } = read;
    return Array.isArray(given) && given.length === items.length && items.every((item, i) => standsFor(given[i], item));
  }
  if (isSafeNumber(given) && read.type.primitive === "decimal") return Number(read.text) === given;
  return isSameNative(toNative(read), given, true);
}

/** Whether a value that was read back equals the given one. Unless `exactly`, a string may have lost white space. */
export function isSameNative(read: unknown, given: unknown, exactly?: boolean): boolean {
  if (Array.isArray(read)) {
    return (
      Array.isArray(given) &&
      given.length === read.length &&
      read.every((item, i) => isSameNative(item, given[i], true))
    );
  }
  if (isObject(read)) return isObject(given) && read.local === given.local && read.namespace === given.namespace;
  return (
    read === given || Object.is(read, given) || (!exactly && typeof read === "string" && typeof given === "string")
  );
}
