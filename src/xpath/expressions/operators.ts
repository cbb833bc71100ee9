// Arithmetic (XPath §3.4), ranges (§3.3.1), and the operators on sets of nodes (§3.3.3).
import type { Atomic, Item, Sequence, XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import { type Evaluation, type Evaluator, STEPS } from "../evaluation.js";
import { inDocumentOrder } from "../nodes/document-order.js";
import type { ExpressionOf } from "../syntax/tree.js";
import { calculate, withExactValue } from "../values/arithmetic.js";
import { describeItem } from "../values/canonical-text.js";
import { cast, untypedAsDouble } from "../values/cast.js";
import { type Exact, negate, subtract, toNumber } from "../values/exact.js";
import { floatingItem, isInteger, isNumeric } from "../values/items.js";
import { asNode, EMPTY, toArray } from "../values/sequence.js";
import { INTEGER } from "../values/types.js";
import { type Compiler, compileOperand } from "./compiler.js";

export function compileArithmetic(expression: ExpressionOf<"arithmetic">, compiler: Compiler): Evaluator {
  const { operator } = expression;
  const left = compileOperand(expression.left, compiler);
  const right = compileOperand(expression.right, compiler);
  const divides = operator === "div" || operator === "idiv";
  return (run) => {
    const a = left(run);
    const b = a && right(run);
    run.place = expression;
    if (!a || !b) return EMPTY;
    const x = untypedAsDouble(a);
    const y = untypedAsDouble(b);
    if (!isNumeric(x) || !isNumeric(y)) run.spend(STEPS.formatting);
    else if (divides) run.spend(STEPS.conversion);
    return calculate(operator, x, y, run.implicitZone);
  };
}

export function compileSign({ negates, operand }: ExpressionOf<"sign">, compiler: Compiler): Evaluator {
  const evaluate = compileOperand(operand, compiler);
  return (run) => {
    const item = evaluate(run);
    if (!item) return EMPTY;
    const number = untypedAsDouble(item);
    if (!isNumeric(number)) return fail("XPTY0004", `expected a number, but found ${describeItem(item)}`);
    if (number.kind === "decimal") return withExactValue(number, negates ? negate(number.value) : number.value);
    return floatingItem(number.kind, negates ? -number.value : number.value);
  };
}

export function compileRange(expression: ExpressionOf<"range">, compiler: Compiler): Evaluator {
  const left = compileOperand(expression.left, compiler);
  const right = compileOperand(expression.right, compiler);
  return (run) => {
    const a = left(run);
    const b = right(run);
    run.place = expression;
    if (!a || !b) return EMPTY;
    const first = boundOf(a);
    const length = toNumber(subtract(boundOf(b), first)) + 1;
    if (length > Number.MAX_SAFE_INTEGER) fail("limit-xpath-range", "the range has more than 2^53 integers");
    return length > 0 ? { kind: "range", first, length } : EMPTY;
  };
}

function boundOf(item: Atomic): Exact {
  const bound = item.kind === "untyped" ? cast(item, INTEGER) : item;
  if (bound.kind === "decimal" && isInteger(bound)) return bound.value;
  return fail("XPTY0004", `expected an xs:integer, but found ${describeItem(item)}`);
}

export function compileSetOperator(expression: ExpressionOf<"set">, compiler: Compiler): Evaluator {
  const { operator } = expression;
  const left = compiler.compile(expression.left);
  const right = compiler.compile(expression.right);
  return (run) => {
    const leftItems = left(run);
    const rightItems = right(run);
    run.place = expression;
    const lefts = nodesOf(leftItems, run);
    const rights = nodesOf(rightItems, run);
    if (operator === "union") return inDocumentOrder(lefts.concat(rights), run);
    const others = new Set(rights);
    const kept = lefts.filter((node) => others.has(node) === (operator === "intersect"));
    return inDocumentOrder(kept, run);
  };
}

function nodesOf(sequence: Sequence, run: Evaluation): XPathNode[] {
  const items = toArray<Item>(sequence, run);
  run.holdReferences(items.length);
  return items.map((item) => asNode(item));
}
