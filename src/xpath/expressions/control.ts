// The expressions that choose, repeat or join others: `,`, `and`, `or`, `if`, `for`, `some` and `every`.
import type { Item } from "../data-model.js";
import type { Evaluator } from "../evaluation.js";
import type { ExpressionOf } from "../syntax/tree.js";
import { booleanItem } from "../values/items.js";
import { appendAll, EMPTY, itemAt, sizeOf } from "../values/sequence.js";
import { asCondition, type Compiler } from "./compiler.js";

export function compileSequence(expression: ExpressionOf<"sequence">, compiler: Compiler): Evaluator {
  const { operands } = expression;
  const literals = operands.flatMap((operand) => (operand.kind === "literal" ? [operand.value] : []));
  if (literals.length === operands.length) return () => (literals.length === 0 ? EMPTY : literals);
  const parts = operands.map(compiler.compile);
  return (run) => {
    const items: Item[] = [];
    for (const part of parts) {
      const result = part(run);
      run.place = expression;
      appendAll(items, result, run);
    }
    return items;
  };
}

/** Operands are tried from left to right, so that an earlier one can guard a later one against an error. */
export function compileLogical({ operator, operands }: ExpressionOf<"logical">, compiler: Compiler): Evaluator {
  const conditions = operands.map((operand) => asCondition(operand, compiler.compile(operand)));
  const decisive = operator === "or";
  return (run) => {
    for (const condition of conditions) if (condition(run) === decisive) return booleanItem(decisive);
    return booleanItem(!decisive);
  };
}

export function compileIf(expression: ExpressionOf<"if">, compiler: Compiler): Evaluator {
  const test = asCondition(expression.test, compiler.compile(expression.test));
  const whenTrue = compiler.compile(expression.whenTrue);
  const whenFalse = compiler.compile(expression.whenFalse);
  return (run) => (test(run) ? whenTrue(run) : whenFalse(run));
}

export function compileBinding(expression: ExpressionOf<"binding">, compiler: Compiler): Evaluator {
  const { operator, slot } = expression;
  const domain = compiler.compile(expression.domain);
  const body = compiler.compileRepeated(expression.body);
  if (operator === "for") {
    return (run) => {
      const items = domain(run);
      const results: Item[] = [];
      for (let i = 0, size = sizeOf(items); i < size; i++) {
        run.bound[slot] = itemAt<Item>(items, i);
        appendAll(results, body(run), run);
      }
      return results;
    };
  }
  const satisfies = asCondition(expression.body, body);
  const decisive = operator === "some";
  return (run) => {
    const items = domain(run);
    for (let i = 0, size = sizeOf(items); i < size; i++) {
      run.bound[slot] = itemAt<Item>(items, i);
      if (satisfies(run) === decisive) return booleanItem(decisive);
    }
    return booleanItem(!decisive);
  };
}
