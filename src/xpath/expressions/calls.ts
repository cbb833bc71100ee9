// Calls of library functions (XPath §3.1.5).
import type { Evaluation, Evaluator } from "../evaluation.js";
import type { ExpressionOf } from "../syntax/tree.js";
import { EMPTY } from "../values/sequence.js";
import type { Compiler } from "./compiler.js";

export function compileCall(call: ExpressionOf<"call">, compiler: Compiler): Evaluator {
  const { parameters, steps = 0 } = call.definition;
  const body = call.definition.bind(compiler.context);
  const operands = call.operands.map((operand, index) => {
    const evaluate = compiler.compile(operand);
    const { convert } = parameters[Math.min(index, parameters.length - 1)];
    return (run: Evaluation) => {
      const items = evaluate(run);
      run.place = operand;
      return convert(items, run, compiler.context);
    };
  });
  // Most calls have one or two arguments, and then need no array of them.
  if (operands.length === 1 || operands.length === 2) {
    const [first, second] = operands;
    return (run) => {
      const a = first(run);
      const b = second?.(run);
      run.place = call;
      run.spend(steps);
      return body(run, a, b) ?? EMPTY;
    };
  }
  return (run) => {
    const values = operands.map((operand) => operand(run));
    run.place = call;
    run.spend(steps);
    return body(run, ...values) ?? EMPTY;
  };
}
