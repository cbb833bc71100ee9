// What the files of this folder share: each compiles some kinds of expression, and asks a compiler for their operands.
import type { StaticContext } from "../context.js";
import type { Atomic } from "../data-model.js";
import type { Evaluation, Evaluator } from "../evaluation.js";
import type { Expression } from "../syntax/tree.js";
import { atomizeOne } from "../values/atomize.js";
import { effectiveBooleanValue } from "../values/sequence.js";

export interface Compiler {
  readonly context: StaticContext;
  compile(expression: Expression): Evaluator;
  /** For an expression that runs once for each item of a sequence. Each run costs a step for each of its parts. */
  compileRepeated(expression: Expression): Evaluator;
}

/** Reduces a compiled expression to its effective boolean value. */
export function asCondition(expression: Expression, evaluate: Evaluator): (run: Evaluation) => boolean {
  return (run) => {
    const { freeBytes } = run;
    const result = evaluate(run);
    run.freeBytes = freeBytes;
    run.place = expression;
    return effectiveBooleanValue(result);
  };
}

/** Compiles the operand of an operator that takes one atomic value, or none. */
export function compileOperand(operand: Expression, compiler: Compiler): (run: Evaluation) => Atomic | undefined {
  const evaluate = compiler.compile(operand);
  return (run) => {
    const result = evaluate(run);
    run.place = operand;
    return atomizeOne(result, run);
  };
}
