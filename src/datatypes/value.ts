import { nameKey, type QName } from "../support/qname.js";
import { compareDecimals, type Decimal, formatDecimal, type Order, order } from "./decimal.js";
import { compareDurations, type Duration } from "./duration.js";
import { compareMoments, type Moment } from "./moment.js";
import type { SimpleType } from "./simple-type.js";

/** A point of a value space. A binary value is its literal in canonical form; "string" covers anyURI too. */
export type Datum =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "decimal"; readonly value: Decimal }
  | { readonly kind: "floating"; readonly value: number }
  | { readonly kind: "duration"; readonly value: Duration }
  | { readonly kind: "moment"; readonly value: Moment }
  | { readonly kind: "binary"; readonly value: string; readonly octets: number }
  | { readonly kind: "qname"; readonly value: QName };

interface Literal {
  /** The atomic or list type that took the literal: never a union, but its member. */
  readonly type: SimpleType;
  /** The literal, with its white space normalized. */
  readonly text: string;
}

export type AtomicValue = Datum & Literal;

export interface ListValue extends Literal {
  readonly kind: "list";
  readonly items: readonly AtomicValue[];
}

export type Value = AtomicValue | ListValue;

/** Equal for two values exactly where they are equal in value space. Primitive types share no values. */
export function valueKey(value: Value): string {
  if (value.kind === "list") return `list:${JSON.stringify(value.items.map(valueKey))}`;
  return `${value.type.primitive ?? "string"}:${datumKey(value)}`;
}

function datumKey({ kind, value }: Datum): string {
  switch (kind) {
    case "decimal":
      return formatDecimal(value);
    case "duration":
      return `${value.negative ? "-" : ""}${value.months}M${value.seconds}.${value.fraction}`;
    case "moment":
      return `${value.seconds}.${value.fraction}${value.zoned ? "Z" : ""}`;
    case "qname":
      return nameKey(value);
    default:
      return String(value);
  }
}

/** The order of two values of one ordered primitive type; NaN where they have none. */
export function compareValues(a: Value, b: Value): Order {
  if (a.kind === "decimal" && b.kind === "decimal") return compareDecimals(a.value, b.value);
  if (a.kind === "moment" && b.kind === "moment") return compareMoments(a.value, b.value);
  if (a.kind === "duration" && b.kind === "duration") return compareDurations(a.value, b.value);
  // Part 2 §3.2.4: NaN equals itself, and is not ordered with anything else.
  if (a.kind === "floating" && b.kind === "floating" && Number.isNaN(a.value) === Number.isNaN(b.value)) {
    return order(a.value, b.value);
  }
  return Number.NaN;
}

/** What the length facets count. Part 2 §4.3.1.3 lets a QName or NOTATION have any length. */
export function lengthOf(value: Value): number | undefined {
  if (value.kind === "list") return value.items.length;
  if (value.kind === "binary") return value.octets;
  if (value.kind !== "string") return undefined;
  let length = 0;
  for (let i = 0; i < value.text.length; i++) if ((value.text.charCodeAt(i) & 0xfc00) !== 0xdc00) length++;
  return length;
}

export interface IdAtom {
  readonly kind: "ID" | "IDREF";
  readonly name: string;
}

export function idsIn(value: Value): IdAtom[] {
  const atoms: IdAtom[] = [];
  for (const { type, text } of value.kind === "list" ? value.items : [value]) {
    if (type.builtin === "ID" || type.builtin === "IDREF") atoms.push({ kind: type.builtin, name: text });
  }
  return atoms;
}

/** Whether `idsIn` can find anything in a value of the type. */
export function mayHoldIds(type: SimpleType): boolean {
  return atomicTypesIn(type).some(({ builtin }) => builtin === "ID" || builtin === "IDREF");
}

/** The atomic types that the values of a type are made of, each once. */
export function atomicTypesIn(type: SimpleType): SimpleType[] {
  const reached = new Set([type]);
  for (const { itemType, memberTypes } of reached) {
    for (const part of itemType ? [itemType] : memberTypes) reached.add(part);
  }
  return [...reached].filter(({ variety }) => variety === "atomic" || variety === "any");
}
