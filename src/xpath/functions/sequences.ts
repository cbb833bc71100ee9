// Functions on booleans (F&O §9) and on sequences (§15.1 to §15.3).
import { append } from "../../support/memo.js";
import type { Atomic, DecimalItem, Item } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { areEqual, areSame, hashKey } from "../values/compare.js";
import { booleanItem, FALSE, integerItem, TRUE } from "../values/items.js";
import {
  appendAll,
  describeSequence,
  effectiveBooleanValue,
  itemAt,
  type SequenceOf,
  sizeOf,
  slice,
  toArray,
} from "../values/sequence.js";
import { deepEqual } from "./deep-equal.js";
import { define, type FunctionDefinition } from "./definition.js";
import { ATOMIC, ATOMICS, COLLATION, DOUBLE, INTEGER, items, optional } from "./parameters.js";
import { selectedRange } from "./strings.js";

const COUNTED = items("count");
const RETURNED = items("returned");

function distinctValues(run: Evaluation, sequence: SequenceOf<Atomic>): Atomic[] {
  const values = toArray(sequence, run);
  const has = (kind: Atomic["kind"]) => values.some((value) => value.kind === kind);
  const precision = has("float") ? "float" : has("double") ? "double" : "decimal";
  const seen = new Map<string | number, Atomic[]>();
  return values.filter((value) => {
    const key = hashKey(value, run.implicitZone, precision);
    const similar = seen.get(key);
    run.spendOn(value);
    run.spend(similar?.length ?? 0);
    if (similar?.some((other) => areSame(value, other, run.implicitZone))) return false;
    run.holdItems(1);
    append(seen, key, value);
    return true;
  });
}

function indexOf(run: Evaluation, values: SequenceOf<Atomic>, sought: Atomic): Item[] {
  const positions: DecimalItem[] = [];
  for (let i = 0, size = sizeOf(values); i < size; i++) {
    const value = itemAt(values, i);
    run.spendOn(value);
    if (areEqual(value, sought, run.implicitZone)) appendAll<DecimalItem>(positions, integerItem(i + 1), run);
  }
  return positions;
}

function cardinalityCheck(name: string, code: string, min: number, max: number): FunctionDefinition {
  return define(name, [RETURNED], (_run, sequence) => {
    const size = sizeOf(sequence);
    return size >= min && size <= max ? sequence : fail(code, `${name}() was given ${describeSequence(sequence)}`);
  });
}

export const SEQUENCE_FUNCTIONS: readonly FunctionDefinition[] = [
  define("true", [], () => TRUE),
  define("false", [], () => FALSE),
  define("boolean", [COUNTED], (_run, sequence) => booleanItem(effectiveBooleanValue(sequence))),
  define("not", [COUNTED], (_run, sequence) => booleanItem(!effectiveBooleanValue(sequence))),
  define("empty", [COUNTED], (_run, sequence) => booleanItem(sizeOf(sequence) === 0)),
  define("exists", [COUNTED], (_run, sequence) => booleanItem(sizeOf(sequence) > 0)),
  define("index-of", [ATOMICS, ATOMIC, COLLATION], indexOf),
  define("distinct-values", [ATOMICS, COLLATION], distinctValues),
  define("insert-before", [RETURNED, INTEGER, RETURNED], (run, target, position, inserts) => {
    const result: Item[] = [];
    appendAll(result, slice(target, 0, position - 1, run), run);
    appendAll(result, inserts, run);
    appendAll(result, slice(target, position - 1, Infinity, run), run);
    return result;
  }),
  define("remove", [RETURNED, INTEGER], (run, target, position) => {
    run.holdReferences(sizeOf(target));
    return toArray<Item>(target, run).filter((_item, index) => index !== position - 1);
  }),
  define("reverse", [RETURNED], (run, sequence) => {
    run.holdReferences(sizeOf(sequence));
    return toArray<Item>(sequence, run).toReversed();
  }),
  define("subsequence", [RETURNED, DOUBLE, optional(DOUBLE)], (run, sequence, start, length) =>
    slice(sequence, ...selectedRange(start, length), run),
  ),
  define("unordered", [RETURNED], (_run, sequence) => sequence),
  cardinalityCheck("zero-or-one", "FORG0003", 0, 1),
  cardinalityCheck("one-or-more", "FORG0004", 1, Infinity),
  cardinalityCheck("exactly-one", "FORG0005", 1, 1),
  define("deep-equal", [items("subtree"), items("subtree"), COLLATION], (run, a, b) =>
    booleanItem(deepEqual(a, b, run)),
  ),
];
