// The value that a literal stands for, and equality and order among values. The decimals "1.0" and "+01" are two
// literals with one value. Enumerations, bounds, fixed values and keys all compare values, not literals.
import { nameKey, type QName } from "../support/qname.js";
import { compareDecimals, type Decimal, formatDecimal, type Order, order } from "./decimal.js";
import { compareDurations, type Duration } from "./duration.js";
import { compareMoments, type Moment } from "./moment.js";
import { atomicTypesIn, type SimpleType } from "./simple-type.js";

/** A member of a value space. The kind "string" covers anyURI too. A binary value is held as its canonical literal. */
type AtomicDatum =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "decimal"; readonly value: Decimal }
  | { readonly kind: "floating"; readonly value: number }
  | { readonly kind: "duration"; readonly value: Duration }
  | { readonly kind: "moment"; readonly value: Moment }
  | { readonly kind: "binary"; readonly value: string; readonly octets: number }
  | { readonly kind: "qname"; readonly value: QName };

/** The literal that a value was read from. */
interface ValueOrigin {
  /** The atomic or list type that accepted the literal. For a union, it is the member that did. */
  readonly type: SimpleType;
  /** The literal, with its white space normalized. */
  readonly text: string;
}

export type AtomicValue = AtomicDatum & ValueOrigin;

interface ListValue extends ValueOrigin {
  readonly kind: "list";
  readonly items: readonly AtomicValue[];
}

export type Value = AtomicValue | ListValue;

/**
 * A string that is the same for two values exactly if they are equal. Values of different primitive types never are.
 *
 * XSD 1.1 tells equality from identity: 0 and -0 are only equal, and NaN is only identical to itself. Every rule that
 * compares values accepts either, so one key serves. It also makes no difference between a list of one item and that item.
 */
export function valueKey(value: Value): string {
  if (value.kind !== "list") return `${value.type.primitive ?? "string"}:${datumKey(value)}`;
  const keys = value.items.map(valueKey);
  return keys.length === 1 && value.type.xsdVersion === "1.1" ? keys[0] : `list:${JSON.stringify(keys)}`;
}

function datumKey({ kind, value }: AtomicDatum): string {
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

/** Compares two values of one ordered primitive type. The result is NaN if neither comes first and they differ. */
export function compareValues(a: Value, b: Value): Order {
  if (a.kind === "decimal" && b.kind === "decimal") return compareDecimals(a.value, b.value);
  if (a.kind === "moment" && b.kind === "moment") return compareMoments(a.value, b.value);
  if (a.kind === "duration" && b.kind === "duration") return compareDurations(a.value, b.value);
  // Part 2 §3.2.4: NaN equals itself, and is not ordered with anything else. In XSD 1.1 it does not even equal itself.
  if (a.kind === "floating" && b.kind === "floating" && Number.isNaN(a.value) === Number.isNaN(b.value)) {
    return Number.isNaN(a.value) && a.type.xsdVersion === "1.1" ? Number.NaN : order(a.value, b.value);
  }
  return Number.NaN;
}

/**
 * What the length facets count: items, bytes or characters. Undefined for a QName or NOTATION, which Part 2 §4.3.1.3
 * lets have any length.
 */
export function lengthOf(value: Value): number | undefined {
  if (value.kind === "list") return value.items.length;
  if (value.kind === "binary") return value.octets;
  if (value.kind !== "string") return undefined;
  let length = 0;
  // The second half of a surrogate pair is not another character.
  for (let i = 0; i < value.text.length; i++) if ((value.text.charCodeAt(i) & 0xfc00) !== 0xdc00) length++;
  return length;
}

interface IdAtom {
  readonly kind: "ID" | "IDREF";
  readonly name: string;
}

/** The IDs that a value defines and the IDREFs that it uses. */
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
