// Functions on numbers (F&O §6.4 and §14.4), and the aggregates (§15.4).
import type { Atomic, NumericItem } from "../data-model.js";
import { fail } from "../errors.js";
import { type Evaluation, STEPS } from "../evaluation.js";
import { calculate, withExactValue } from "../values/arithmetic.js";
import { describeItem } from "../values/canonical-text.js";
import { cast, tryCast, untypedAsDouble } from "../values/cast.js";
import { compare, floatingKind } from "../values/compare.js";
import { fromNumber, negate, type Rounding, round, signOf, toNumber } from "../values/exact.js";
import {
  decimalItem,
  doubleItem,
  durationUnit,
  floatingItem,
  integerItem,
  isNotANumber,
  isNumeric,
} from "../values/items.js";
import { countOf, EMPTY, itemAt, type SequenceOf, sizeOf } from "../values/sequence.js";
import { DOUBLE, STRING, xs } from "../values/types.js";
import { define, type FunctionDefinition } from "./definition.js";
import { ATOMICS, COLLATION, INTEGER, items, MAYBE_ATOMIC, MAYBE_NUMBER, optional, orContext } from "./parameters.js";

/** JavaScript's own functions treat NaN, the infinities and negative zero as F&O does. */
function rounder(name: string, rounding: Rounding, onFloat: (value: number) => number): FunctionDefinition {
  return define(name, [MAYBE_NUMBER], (_run, number) => {
    if (number?.kind === "decimal") return withExactValue(number, round(number.value, rounding));
    return number && floatingItem(number.kind, onFloat(number.value));
  });
}

/** A float or double is rounded by its exact value, so 2.675e0, which is a little less than it looks, gives 2.67. */
function roundHalfToEven(run: Evaluation, number: NumericItem, places: number): NumericItem {
  if (number.kind === "decimal") return withExactValue(number, round(number.value, "half-even", places));
  if (!Number.isFinite(number.value)) return floatingItem(number.kind, number.value);
  const exactSize = decimalItem(fromNumber(Math.abs(number.value)));
  run.spendOn(exactSize);
  const size = toNumber(round(exactSize.value, "half-even", places));
  return floatingItem(number.kind, Math.sign(number.value) * size);
}

/** Numbers can be added to each other, and so can durations of one kind. */
function addendKind(item: Atomic): string | undefined {
  return isNumeric(item) ? "number" : item.kind === "duration" ? durationUnit(item) : undefined;
}

function total(run: Evaluation, values: SequenceOf<Atomic>): Atomic | undefined {
  let sum: Atomic | undefined;
  for (let i = 0, size = sizeOf(values); i < size; i++) {
    const value = untypedAsDouble(itemAt(values, i));
    const kind = addendKind(value);
    if (!kind || (sum && addendKind(sum) !== kind)) {
      fail("FORG0006", `${describeItem(value)} cannot be added${sum ? ` to ${describeItem(sum)}` : " up"}`);
    }
    sum = sum ? calculate("+", sum, value, run.implicitZone) : value;
    run.spendOn(sum);
  }
  return sum;
}

/** The greatest value, or with a `sign` of -1 the least. It is promoted to the type that all were compared in. */
function extreme(run: Evaluation, values: SequenceOf<Atomic>, sign: number): Atomic | undefined {
  let best: Atomic | undefined;
  for (let i = 0, size = sizeOf(values); i < size; i++) {
    const value = untypedAsDouble(itemAt(values, i));
    run.spendOn(value);
    const rival: Atomic = best ?? value;
    const order = compare(value, rival, true, run.implicitZone, "FORG0006");
    best = order * sign > 0 || isNotANumber(value) ? promoted(value, rival) : promoted(rival, value);
  }
  return best;
}

function promoted(item: Atomic, other: Atomic): Atomic {
  if (item.kind === other.kind) return item;
  if (!isNumeric(item) || !isNumeric(other)) return item.kind === "anyURI" ? cast(item, STRING) : item;
  const kind = floatingKind(item, other);
  return item.kind === kind ? item : cast(item, xs(kind));
}

export const NUMBER_FUNCTIONS: readonly FunctionDefinition[] = [
  define("abs", [MAYBE_NUMBER], (_run, number) => {
    if (number?.kind !== "decimal") return number && floatingItem(number.kind, Math.abs(number.value));
    return withExactValue(number, signOf(number.value) < 0 ? negate(number.value) : number.value);
  }),
  rounder("ceiling", "ceiling", Math.ceil),
  rounder("floor", "floor", Math.floor),
  rounder("round", "half-up", Math.round),
  define(
    "round-half-to-even",
    [MAYBE_NUMBER, optional(INTEGER)],
    (run, number, places = 0) => number && roundHalfToEven(run, number, places),
  ),
  define("number", [orContext(MAYBE_ATOMIC)], (_run, value) => {
    const number = value && tryCast(value, DOUBLE);
    return number?.kind === "double" ? number : doubleItem(Number.NaN);
  }),
  define("count", [items("count")], (_run, sequence) => integerItem(countOf(sequence))),
  define("sum", [ATOMICS, optional(items("value"))], (run, values, zero) => {
    return total(run, values) ?? (zero ? (MAYBE_ATOMIC.convert(zero, run) ?? EMPTY) : integerItem(0));
  }),
  define("avg", [ATOMICS], (run, values) => {
    const sum = total(run, values);
    run.spend(STEPS.conversion);
    return sum && calculate("div", sum, integerItem(sizeOf(values)), run.implicitZone);
  }),
  define("max", [ATOMICS, COLLATION], (run, values) => extreme(run, values, 1)),
  define("min", [ATOMICS, COLLATION], (run, values) => extreme(run, values, -1)),
];
