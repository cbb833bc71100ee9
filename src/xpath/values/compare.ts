// Equality and order among atomic values (XPath §3.5 and §B.2). Unlike XML Schema's, the order of dates is total: a
// value without a time zone is taken to be in the implicit one.
import { type Order, order } from "../../datatypes/decimal.js";
import { nameKey, sameName } from "../../support/qname.js";
import type { Atomic, MomentItem, NumericItem } from "../data-model.js";
import { fail } from "../errors.js";
import { instantOf } from "./calendar.js";
import { describeItem } from "./canonical-text.js";
import { cast, promote } from "./cast.js";
import { compareExact, formatExact } from "./exact.js";
import { durationUnit, isNotANumber, isNumeric, isText } from "./items.js";
import { DOUBLE, xs } from "./types.js";

/**
 * Compares as `eq` and `lt` do, which take an untyped value as a string. The result is NaN for values that differ
 * without an order, and undefined for types that cannot be compared.
 * @param needsOrder whether the question is `lt` or the like, which fewer types answer than `eq`
 */
function tryCompare(a: Atomic, b: Atomic, needsOrder: boolean, implicitZone: number): Order | undefined {
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (isText(a)) return isText(b) ? compareCodePoints(a.value, b.value, needsOrder) : undefined;
  if (a.type.primitive !== b.type.primitive) return undefined;
  if (a.kind === "boolean") return Number(a.value) - Number(b.value);
  if (a.kind === "moment" && b.kind === "moment") {
    return needsOrder && a.type.primitive?.startsWith("g") ? undefined : compareInstants(a, b, implicitZone);
  }
  if (a.kind === "duration" && b.kind === "duration") {
    if (needsOrder && (!durationUnit(a) || durationUnit(a) !== durationUnit(b))) return undefined;
    return compareExact(a.value.months, b.value.months) || compareExact(a.value.seconds, b.value.seconds);
  }
  if (needsOrder) return undefined;
  const isEqual = a.kind === "qname" && b.kind === "qname" ? sameName(a.value, b.value) : a.value === b.value;
  return isEqual ? 0 : Number.NaN;
}

/** Like `tryCompare`, but types that cannot be compared are an error. */
export function compare(a: Atomic, b: Atomic, needsOrder: boolean, implicitZone: number, code = "XPTY0004"): Order {
  const result = tryCompare(a, b, needsOrder, implicitZone);
  if (result !== undefined) return result;
  const relation = needsOrder && tryCompare(a, b, false, 0) !== undefined ? "has no order" : "cannot be compared";
  return fail(code, `${describeItem(a)} ${relation} with ${describeItem(b)}`);
}

/** Whether `eq` holds. Values that it cannot compare differ. */
export function areEqual(a: Atomic, b: Atomic, implicitZone: number): boolean {
  return tryCompare(a, b, false, implicitZone) === 0;
}

/** The equality of `distinct-values` and `deep-equal`, in which NaN equals itself. */
export function areSame(a: Atomic, b: Atomic, implicitZone: number): boolean {
  return areEqual(a, b, implicitZone) || (isNotANumber(a) && isNotANumber(b));
}

/** XPath §3.5.2: `=` and `<` read an untyped value as the type of what it is compared with. */
export function adaptUntyped(item: Atomic, other: Atomic): Atomic {
  if (item.kind !== "untyped" || other.kind === "untyped" || other.kind === "string") return item;
  if (isNumeric(other)) return cast(item, DOUBLE);
  return cast(item, xs(other.kind === "duration" ? other.type.builtin : (other.type.primitive ?? "string")));
}

/**
 * A key that values share if `areSame` holds for them. Others may share it too.
 * @param precision the coarsest floating-point type that numbers are compared in
 */
export function hashKey(item: Atomic, implicitZone: number, precision: NumericItem["kind"]): string | number {
  switch (item.kind) {
    case "decimal":
      if (precision === "decimal") return formatExact(item.value);
      return precision === "float" ? Math.fround(promote(item, "double")) : promote(item, "double");
    case "double":
      return precision === "float" ? Math.fround(item.value) : item.value;
    case "moment":
      return formatExact(instantOf(item, implicitZone));
    case "duration":
      return `${formatExact(item.value.months)}M${formatExact(item.value.seconds)}`;
    case "qname":
      return nameKey(item.value);
    case "boolean":
      return String(item.value);
    default:
      return item.value;
  }
}

/** The type that two numbers are promoted to, where at least one is not a decimal. */
export function floatingKind(a: NumericItem, b: NumericItem): "float" | "double" {
  return a.kind === "double" || b.kind === "double" ? "double" : "float";
}

function compareNumbers(a: NumericItem, b: NumericItem): Order {
  if (a.kind === "decimal" && b.kind === "decimal") return compareExact(a.value, b.value);
  const kind = floatingKind(a, b);
  const x = promote(a, kind);
  const y = promote(b, kind);
  return x === y ? 0 : x - y;
}

function compareInstants(a: MomentItem, b: MomentItem, implicitZone: number): Order {
  if (implicitZone !== 0) return compareExact(instantOf(a, implicitZone), instantOf(b, implicitZone));
  return order(a.value.seconds, b.value.seconds) || order(a.value.fraction, b.value.fraction);
}

/** JavaScript's `<` compares UTF-16 units, which puts U+10000 before U+E000. */
export function compareCodePoints(a: string, b: string, needsOrder = true): Order {
  if (a === b) return 0;
  if (!needsOrder) return Number.NaN;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
