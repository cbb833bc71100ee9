// The arithmetic operators, on numbers (F&O §6.2), durations (§10.6), and dates and times (§10.8). XPath §B.2 lists
// the pairs of types that each takes.
import type { Atomic, DecimalItem, DurationItem, MomentItem, NumericItem } from "../data-model.js";
import { fail } from "../errors.js";
import { addMonths, instantOf, momentAt, momentName } from "./calendar.js";
import { describeItem, shortestExponential } from "./canonical-text.js";
import { promote } from "./cast.js";
import { floatingKind } from "./compare.js";
import * as exact from "./exact.js";
import { decimalItem, durationUnit, floatingItem, isInteger, isNumeric, monthsItem, secondsItem } from "./items.js";
import { DECIMAL, INTEGER } from "./types.js";

export type ArithmeticOperator = "+" | "-" | "*" | "div" | "idiv" | "mod";

export function calculate(operator: ArithmeticOperator, a: Atomic, b: Atomic, implicitZone: number): Atomic {
  if (a.kind === "decimal" && b.kind === "decimal") return onDecimals(operator, a, b);
  if (isNumeric(a) && isNumeric(b)) return onFloats(operator, a, b);
  return (
    onTimes(operator, a, b, implicitZone) ??
    fail("XPTY0004", `"${operator}" does not apply to ${describeItem(a)} and ${describeItem(b)}`)
  );
}

/** A number of the same family with a new value. A derived type, such as xs:byte, is not kept. */
export function withExactValue(item: DecimalItem, value: exact.Exact): DecimalItem {
  return decimalItem(value, isInteger(item) ? INTEGER : DECIMAL);
}

function nonZero(divisor: exact.Exact): exact.Exact {
  return exact.signOf(divisor) === 0 ? fail("FOAR0001", "division by zero") : divisor;
}

function onDecimals(operator: ArithmeticOperator, a: DecimalItem, b: DecimalItem): DecimalItem {
  const type = isInteger(a) && isInteger(b) ? INTEGER : DECIMAL;
  switch (operator) {
    case "+":
      return decimalItem(exact.add(a.value, b.value), type);
    case "-":
      return decimalItem(exact.subtract(a.value, b.value), type);
    case "*":
      return decimalItem(exact.multiply(a.value, b.value), type);
    case "div":
      return decimalItem(exact.divide(a.value, nonZero(b.value)), DECIMAL);
    case "idiv":
      return decimalItem(exact.integerDivide(a.value, nonZero(b.value)), INTEGER);
    case "mod":
      return decimalItem(exact.remainder(a.value, nonZero(b.value)), type);
  }
}

function onFloats(operator: ArithmeticOperator, a: NumericItem, b: NumericItem): NumericItem {
  const kind = floatingKind(a, b);
  const x = promote(a, kind);
  const y = promote(b, kind);
  switch (operator) {
    case "+":
      return floatingItem(kind, x + y);
    case "-":
      return floatingItem(kind, x - y);
    case "*":
      return floatingItem(kind, x * y);
    case "div":
      return floatingItem(kind, x / y);
    case "mod":
      return floatingItem(kind, x % y);
    case "idiv": {
      if (y === 0) fail("FOAR0001", "division by zero");
      const quotient = Math.trunc(floatingItem(kind, x / y).value);
      if (!Number.isFinite(quotient)) fail("FOAR0002", `${describeItem(a)} idiv ${describeItem(b)} is no integer`);
      return decimalItem(exact.fromNumber(quotient), INTEGER);
    }
  }
}

/** Undefined where the operator does not take the two types. */
function onTimes(operator: ArithmeticOperator, a: Atomic, b: Atomic, implicitZone: number): Atomic | undefined {
  if (a.kind === "duration") {
    if (b.kind === "duration") return onDurations(operator, a, b);
    if (isNumeric(b)) return operator === "*" || operator === "div" ? scaleDuration(operator, a, b) : undefined;
    return operator === "+" && b.kind === "moment" ? shiftMoment(operator, b, a) : undefined;
  }
  if (isNumeric(a)) return operator === "*" && b.kind === "duration" ? scaleDuration(operator, b, a) : undefined;
  if (a.kind !== "moment") return undefined;
  if (b.kind === "duration") return operator === "+" || operator === "-" ? shiftMoment(operator, a, b) : undefined;
  if (operator !== "-" || b.kind !== "moment" || momentName(a) !== momentName(b) || !hasArithmetic(a)) return undefined;
  return secondsItem(exact.subtract(instantOf(a, implicitZone), instantOf(b, implicitZone)));
}

/** xs:gYear and its like have none. */
function hasArithmetic(moment: MomentItem): boolean {
  return !momentName(moment).startsWith("g");
}

function onDurations(operator: ArithmeticOperator, a: DurationItem, b: DurationItem): Atomic | undefined {
  const unit = durationUnit(a);
  if (!unit || unit !== durationUnit(b)) return undefined;
  if (operator === "div") return decimalItem(exact.divide(a.value[unit], nonZero(b.value[unit])));
  if (operator !== "+" && operator !== "-") return undefined;
  const amount = (operator === "+" ? exact.add : exact.subtract)(a.value[unit], b.value[unit]);
  return unit === "months" ? monthsItem(amount) : secondsItem(amount);
}

function scaleDuration(operator: "*" | "div", duration: DurationItem, by: NumericItem): DurationItem | undefined {
  const unit = durationUnit(duration);
  if (!unit) return undefined;
  const size = Math.abs(promote(by, "double"));
  if (Number.isNaN(size)) fail("FOCA0005", "a duration cannot be scaled by NaN");
  if (size === (operator === "*" ? Infinity : 0)) fail("FODT0002", "the duration would be infinite");
  let amount = exact.ZERO;
  if (size < Infinity) {
    const factor = by.kind === "decimal" ? by.value : exact.fromExponential(shortestExponential(by));
    amount = (operator === "*" ? exact.multiply : exact.divide)(duration.value[unit], factor);
  }
  return unit === "months" ? monthsItem(exact.round(amount, "half-up")) : secondsItem(amount);
}

function shiftMoment(operator: "+" | "-", moment: MomentItem, duration: DurationItem): MomentItem | undefined {
  const unit = durationUnit(duration);
  if (!unit || !hasArithmetic(moment)) return undefined;
  const amount = operator === "+" ? duration.value[unit] : exact.negate(duration.value[unit]);
  if (unit === "months") return momentName(moment) === "time" ? undefined : addMonths(moment, amount);
  return momentAt(momentName(moment), exact.add(instantOf(moment, 0), amount), moment.zone);
}
