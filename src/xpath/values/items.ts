// Makes atomic values, and tells the kinds of item apart.
import type { SimpleType } from "../../datatypes/simple-type.js";
import type {
  BooleanItem,
  DecimalItem,
  DurationItem,
  FloatingItem,
  Item,
  NumericItem,
  PrefixedName,
  QNameItem,
  TextItem,
  XPathNode,
} from "../data-model.js";
import { type Exact, exact, ZERO } from "./exact.js";
import * as types from "./types.js";

export const TRUE: BooleanItem = { kind: "boolean", type: types.BOOLEAN, value: true };
export const FALSE: BooleanItem = { kind: "boolean", type: types.BOOLEAN, value: false };

export function booleanItem(value: boolean): BooleanItem {
  return value ? TRUE : FALSE;
}

export function stringItem(value: string, type = types.STRING): TextItem {
  return { kind: "string", type, value };
}

export function untypedItem(value: string): TextItem {
  return { kind: "untyped", type: types.UNTYPED_ATOMIC, value };
}

export function uriItem(value: string, type = types.ANY_URI): TextItem {
  return { kind: "anyURI", type, value };
}

/** A value of an integer type has the scale 0. */
export function decimalItem(value: Exact, type = types.DECIMAL): DecimalItem {
  return { kind: "decimal", type, value };
}

/** Counts and positions are mostly small, and then need no new object. */
const SMALL_INTEGERS = Array.from({ length: 256 }, (_, value) => decimalItem(exact(value), types.INTEGER));

export function integerItem(value: number): DecimalItem {
  return SMALL_INTEGERS[value] ?? decimalItem(exact(value), types.INTEGER);
}

export function doubleItem(value: number): FloatingItem {
  return { kind: "double", type: types.DOUBLE, value };
}

/** A double, or the float nearest to it. */
export function floatingItem(kind: FloatingItem["kind"], value: number): FloatingItem {
  return kind === "double" ? doubleItem(value) : { kind, type: types.FLOAT, value: Math.fround(value) };
}

export function durationItem(months: Exact, seconds: Exact, type: SimpleType): DurationItem {
  return { kind: "duration", type, value: { months, seconds } };
}

export function monthsItem(months: Exact): DurationItem {
  return durationItem(months, ZERO, types.YEAR_MONTH_DURATION);
}

export function secondsItem(seconds: Exact): DurationItem {
  return durationItem(ZERO, seconds, types.DAY_TIME_DURATION);
}

export function qnameItem({ namespace, local, prefix }: PrefixedName, type = types.QNAME): QNameItem {
  return { kind: "qname", type, value: { namespace, local, prefix } };
}

export function isNode(item: Item): item is XPathNode {
  return "typedValue" in item;
}

export function isNumeric(item: Item): item is NumericItem {
  return item.kind === "decimal" || item.kind === "double" || item.kind === "float";
}

export function isText(item: Item): item is TextItem {
  return item.kind === "string" || item.kind === "untyped" || item.kind === "anyURI";
}

export function isInteger(item: Item): boolean {
  return item.kind === "decimal" && item.type.builtin !== "decimal";
}

export function isNotANumber(item: Item): boolean {
  return (item.kind === "double" || item.kind === "float") && Number.isNaN(item.value);
}

/** The one part that a duration's type allows. Undefined for xs:duration, which has neither order nor arithmetic. */
export function durationUnit({ type }: DurationItem): "months" | "seconds" | undefined {
  return type.builtin === "yearMonthDuration" ? "months" : type.builtin === "dayTimeDuration" ? "seconds" : undefined;
}
