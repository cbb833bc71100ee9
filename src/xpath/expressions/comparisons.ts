// The three kinds of comparison (XPath §3.5): of two values (`eq`), of any pair from two sequences (`=`), and of two
// nodes (`is`).
import type { Order } from "../../datatypes/decimal.js";
import type { Atomic, Item } from "../data-model.js";
import { type Evaluator, STEPS } from "../evaluation.js";
import { compareNodes } from "../nodes/document-order.js";
import type { ExpressionOf, Relation } from "../syntax/tree.js";
import { atomize } from "../values/atomize.js";
import { adaptUntyped, compare } from "../values/compare.js";
import { subtract, toNumber } from "../values/exact.js";
import { booleanItem, FALSE, isInteger, TRUE } from "../values/items.js";
import { asNode, atMostOne, EMPTY, isArray, itemAt, type SequenceOf, sizeOf } from "../values/sequence.js";
import { type Compiler, compileOperand } from "./compiler.js";

/** For values without an order, which give NaN, only `ne` holds. */
const HOLDS: Readonly<Record<Relation, (order: Order) => boolean>> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

const isTemporal = ({ kind }: Atomic) => kind === "moment" || kind === "duration";
const asksForOrder = (relation: Relation) => relation !== "eq" && relation !== "ne";

export function compileValueComparison(expression: ExpressionOf<"value-comparison">, compiler: Compiler): Evaluator {
  const left = compileOperand(expression.left, compiler);
  const right = compileOperand(expression.right, compiler);
  const holds = HOLDS[expression.operator];
  const needsOrder = asksForOrder(expression.operator);
  return (run) => {
    const a = left(run);
    const b = a && right(run);
    run.place = expression;
    return a && b ? booleanItem(holds(compare(a, b, needsOrder, run.implicitZone))) : EMPTY;
  };
}

export function compileGeneralComparison(
  expression: ExpressionOf<"general-comparison">,
  compiler: Compiler,
): Evaluator {
  const left = compiler.compile(expression.left);
  const right = compiler.compile(expression.right);
  const holds = HOLDS[expression.operator];
  const needsOrder = asksForOrder(expression.operator);
  return (run) => {
    const leftItems = left(run);
    const rightItems = right(run);
    run.place = expression;
    const lefts = atomize(leftItems, run);
    const rights = atomize(rightItems, run);
    const rightSize = sizeOf(rights);
    for (let i = 0, size = rightSize === 0 ? 0 : sizeOf(lefts); i < size; i++) {
      const a = itemAt(lefts, i);
      const only = expression.operator === "eq" ? indexInRange(a, rights) : undefined;
      if (only !== undefined) {
        run.spendOn(a);
        if (only >= 0 && only < rightSize) return TRUE;
        continue;
      }
      for (let j = 0; j < rightSize; j++) {
        const b = itemAt(rights, j);
        run.spendOn(a);
        run.spendOn(b);
        if (a.kind !== b.kind && (isTemporal(a) || isTemporal(b))) run.spend(STEPS.conversion);
        if (holds(compare(adaptUntyped(a, b), adaptUntyped(b, a), needsOrder, run.implicitZone))) return TRUE;
      }
    }
    return FALSE;
  };
}

/** Where an integer would stand in a range, so that `@year = (1900 to 2100)` needs no search. */
function indexInRange(item: Atomic, sequence: SequenceOf<Atomic>): number | undefined {
  if (isArray(sequence) || sequence.kind !== "range" || item.kind !== "decimal" || !isInteger(item)) return undefined;
  return toNumber(subtract(item.value, sequence.first));
}

export function compileNodeComparison(expression: ExpressionOf<"node-comparison">, compiler: Compiler): Evaluator {
  const left = compiler.compile(expression.left);
  const right = compiler.compile(expression.right);
  const holds = HOLDS[expression.operator === "is" ? "eq" : expression.operator === "<<" ? "lt" : "gt"];
  return (run) => {
    const lefts = left(run);
    const rights = right(run);
    run.place = expression;
    const a = atMostOne<Item>(lefts);
    const b = atMostOne<Item>(rights);
    return a && b ? booleanItem(holds(compareNodes(asNode(a), asNode(b), run))) : EMPTY;
  };
}
