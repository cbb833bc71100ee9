// Casts (F&O §17). Text is read as a literal of the target type. Any other value is first converted to the target's
// primitive type, and then checked against the target's facets.
import { parseSingle } from "../../datatypes/floating-point.js";
import { isIntegerType } from "../../datatypes/lexical.js";
import { isMomentName } from "../../datatypes/moment.js";
import { describeType, explain } from "../../datatypes/parse-value.js";
import { readValue } from "../../datatypes/read-value.js";
import type { SimpleType, ValueContext } from "../../datatypes/simple-type.js";
import type { AtomicValue } from "../../datatypes/value.js";
import type { Atomic, BooleanItem, FloatingItem, NumericItem } from "../data-model.js";
import { XPathError } from "../errors.js";
import { base64ToHex, hexToBase64 } from "./binary.js";
import { fieldsOf, momentItem } from "./calendar.js";
import { canonicalText, describeItem, shortestExponential } from "./canonical-text.js";
import { formatExact, fromExponential, fromNumber, ONE, round, signOf, toNumber, ZERO } from "./exact.js";
import { atomicOf } from "./from-datatypes.js";
import { booleanItem, decimalItem, durationItem, floatingItem, isNumeric, stringItem, untypedItem } from "./items.js";
import { DOUBLE, INTEGER, STRING, UNTYPED_ATOMIC, xs } from "./types.js";

/** A cast that failed. The error is made only on demand, since `castable as` and `number()` have no use for it. */
interface CastFailure {
  readonly kind: "failure";
  error(): XPathError;
}

/** Throws XPathError if the cast fails. */
export function cast(item: Atomic, target: SimpleType, names?: ValueContext): Atomic {
  const result = tryCast(item, target, names);
  if (result.kind === "failure") throw result.error();
  return result;
}

/** @param names resolves prefixes. Without it, text cannot become a QName: XPath 2.0 allows that only for a literal. */
export function tryCast(item: Atomic, target: SimpleType, names?: ValueContext): Atomic | CastFailure {
  if (item.type === target) return item;
  if (target === STRING) return stringItem(canonicalText(item));
  if (target === UNTYPED_ATOMIC) return untypedItem(canonicalText(item));
  if (item.kind === "string" || item.kind === "untyped" || target.primitive === "string") {
    const isName = target.primitive === "QName" || target.primitive === "NOTATION";
    return isName && !names ? failure("XPTY0004", item, target) : readLiteral(canonicalText(item), target, names);
  }
  const converted = convert(item, target) ?? failure("XPTY0004", item, target);
  if (converted.kind === "failure" || converted.type === target) return converted;
  const ownPrefix = converted.kind === "qname" ? { resolvePrefix: () => converted.value.namespace } : undefined;
  return readLiteral(canonicalText(converted), target, ownPrefix);
}

/** Arithmetic, and functions of numbers, take an untyped value as an xs:double. */
export function untypedAsDouble(item: Atomic): Atomic {
  return item.kind === "untyped" ? cast(item, DOUBLE) : item;
}

/** XPath §B.1: a number as the float or double that it is promoted to. */
export function promote(item: NumericItem, kind: FloatingItem["kind"]): number {
  if (item.kind !== "decimal") return item.value;
  return kind === "double" ? toNumber(item.value) : (parseSingle(formatExact(item.value)) as number);
}

function failure(code: string, item: Atomic, target: SimpleType): CastFailure {
  const error = () => new XPathError(code, `${describeItem(item)} cannot be cast to ${describeType(target)}`);
  return { kind: "failure", error };
}

function readLiteral(text: string, target: SimpleType, names: ValueContext | undefined): Atomic | CastFailure {
  const value = readValue(target, text, names);
  if (value.kind !== "fault") return atomicOf(value as AtomicValue);
  const error = () => {
    const { message, hint } = explain(value);
    const lacksPrefix = names && readValue(target, text, { resolvePrefix: () => "any" }).kind !== "fault";
    return new XPathError(lacksPrefix ? "FONS0004" : "FORG0001", message, hint);
  };
  return { kind: "failure", error };
}

/** The table of F&O §17.1, for what is not text. Undefined where the table has no entry. */
function convert(item: Atomic, target: SimpleType): Atomic | CastFailure | undefined {
  const { primitive } = target;
  if (isNumeric(item) || item.kind === "boolean") return convertNumber(item, target);
  if (item.kind === "duration" && primitive === "duration") {
    const months = target.builtin === "dayTimeDuration" ? ZERO : item.value.months;
    const seconds = target.builtin === "yearMonthDuration" ? ZERO : item.value.seconds;
    return durationItem(months, seconds, xs(target.builtin));
  }
  const source = item.type.primitive;
  if (source === primitive) return item;
  if (item.kind === "moment" && isMomentName(primitive)) {
    const isAllowed = source === "dateTime" || (source === "date" && primitive !== "time");
    return isAllowed ? momentItem(primitive, fieldsOf(item)) : undefined;
  }
  if (item.kind !== "binary") return undefined;
  if (primitive === "hexBinary") return { kind: "binary", type: xs(primitive), value: base64ToHex(item.value) };
  if (primitive === "base64Binary") return { kind: "binary", type: xs(primitive), value: hexToBase64(item.value) };
  return undefined;
}

function convertNumber(item: NumericItem | BooleanItem, target: SimpleType): Atomic | CastFailure | undefined {
  const number = item.kind === "boolean" ? decimalItem(item.value ? ONE : ZERO) : item;
  switch (target.primitive) {
    case "boolean":
      return booleanItem(Boolean(number.kind === "decimal" ? signOf(number.value) : number.value));
    case "float":
    case "double":
      return floatingItem(target.primitive, promote(number, target.primitive));
    case "decimal": {
      if (number.kind !== "decimal" && !Number.isFinite(number.value)) return failure("FOCA0002", item, target);
      if (isIntegerType(target)) {
        const whole =
          number.kind === "decimal" ? round(number.value, "truncate") : fromNumber(Math.trunc(number.value));
        return decimalItem(whole, INTEGER);
      }
      return decimalItem(number.kind === "decimal" ? number.value : fromExponential(shortestExponential(number)));
    }
    default:
      return undefined;
  }
}
