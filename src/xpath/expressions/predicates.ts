// Predicates (XPath §3.2.2): `[…]` keeps the items for which it is true or, if it is a number, the item at that position.
import type { Item, Sequence } from "../data-model.js";
import type { Evaluation, Evaluator } from "../evaluation.js";
import type { Expression, ExpressionOf } from "../syntax/tree.js";
import { areEqual } from "../values/compare.js";
import { toNumber } from "../values/exact.js";
import { integerItem, isInteger, isNode, isNumeric } from "../values/items.js";
import { EMPTY, effectiveBooleanValue, itemAt, sizeOf } from "../values/sequence.js";
import type { Compiler } from "./compiler.js";

type Filter = (items: Sequence, run: Evaluation) => Sequence;

export function compileFilter(expression: ExpressionOf<"filter">, compiler: Compiler): Evaluator {
  const operand = compiler.compile(expression.operand);
  const filter = compilePredicate(expression.predicate, compiler);
  return (run) => filter(operand(run), run);
}

/** The position that a predicate such as `[1]` asks for. */
export function fixedPosition(predicate: Expression | undefined): number | undefined {
  if (predicate?.kind !== "literal" || predicate.value.kind !== "decimal") return undefined;
  return isInteger(predicate.value) ? toNumber(predicate.value.value) : undefined;
}

export function compilePredicate(predicate: Expression, compiler: Compiler): Filter {
  const fixed = fixedPosition(predicate);
  if (fixed !== undefined) return (items) => itemAtPosition(items, fixed);
  if (predicate.kind === "call" && predicate.definition.name === "last") {
    return (items) => itemAtPosition(items, sizeOf(items));
  }
  const evaluate = compiler.compileRepeated(predicate);
  return (items, run) => {
    const { item, position, size } = run;
    const kept: Item[] = [];
    const count = sizeOf(items);
    for (let i = 0; i < count; i++) {
      const candidate = itemAt<Item>(items, i);
      const { freeBytes } = run;
      run.setFocus(candidate, i + 1, count);
      const result = evaluate(run);
      run.freeBytes = freeBytes;
      run.place = predicate;
      if (!selects(result, i + 1)) continue;
      if (isNode(candidate)) run.holdReferences(1);
      else run.holdItems(1);
      kept.push(candidate);
    }
    run.setFocus(item, position, size);
    return kept;
  };
}

function itemAtPosition(items: Sequence, position: number): Sequence {
  return position >= 1 && position <= sizeOf(items) ? itemAt<Item>(items, position - 1) : EMPTY;
}

/** Whether the result of a predicate keeps the item at a position. */
export function selects(result: Sequence, position: number): boolean {
  const only = sizeOf(result) === 1 ? itemAt<Item>(result, 0) : undefined;
  return only && isNumeric(only) ? areEqual(only, integerItem(position), 0) : effectiveBooleanValue(result);
}
