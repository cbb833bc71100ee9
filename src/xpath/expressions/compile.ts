// Compiles a syntax tree to closures: one for each node, which calls those of its operands.
import type { StaticContext } from "../context.js";
import { fail } from "../errors.js";
import type { Evaluator } from "../evaluation.js";
import { checkDepth, type Expression } from "../syntax/tree.js";
import { compileCall } from "./calls.js";
import { compileGeneralComparison, compileNodeComparison, compileValueComparison } from "./comparisons.js";
import type { Compiler } from "./compiler.js";
import { compileBinding, compileIf, compileLogical, compileSequence } from "./control.js";
import { compileArithmetic, compileRange, compileSetOperator, compileSign } from "./operators.js";
import { compilePath, compileRoot, compileStep } from "./paths.js";
import { compileFilter } from "./predicates.js";
import { compileCast, compileTypeTest } from "./type-operators.js";

export function compileExpression(tree: Expression, context: StaticContext): Evaluator {
  let depth = 0;
  let parts = 0;
  const compiler: Compiler = {
    context,
    compile(expression) {
      checkDepth(++depth, expression);
      const evaluator = compileNode(expression, compiler);
      depth--;
      parts++;
      return evaluator;
    },
    compileRepeated(expression) {
      const before = parts;
      const evaluator = compiler.compile(expression);
      const steps = parts - before;
      return (run) => {
        run.spend(steps);
        const { freeBytes, textBytes } = run;
        const result = evaluator(run);
        // The sequences of this round are garbage, and the caller counts what it keeps. Its strings may live on.
        run.freeBytes = Math.max(run.freeBytes, freeBytes - (run.textBytes - textBytes));
        return result;
      };
    },
  };
  return compiler.compile(tree);
}

function compileNode(expression: Expression, compiler: Compiler): Evaluator {
  switch (expression.kind) {
    case "literal": {
      const { value } = expression;
      return () => value;
    }
    case "context":
      return (run) => {
        run.place = expression;
        return run.contextItem();
      };
    case "external": {
      const { slot } = expression;
      return (run) => {
        run.place = expression;
        return run.context.variables?.[slot] ?? fail("XPDY0002", "the variable has no value");
      };
    }
    case "variable": {
      const { slot } = expression;
      return (run) => run.bound[slot];
    }
    case "root":
      return compileRoot(expression);
    case "sequence":
      return compileSequence(expression, compiler);
    case "logical":
      return compileLogical(expression, compiler);
    case "binding":
      return compileBinding(expression, compiler);
    case "if":
      return compileIf(expression, compiler);
    case "value-comparison":
      return compileValueComparison(expression, compiler);
    case "general-comparison":
      return compileGeneralComparison(expression, compiler);
    case "node-comparison":
      return compileNodeComparison(expression, compiler);
    case "range":
      return compileRange(expression, compiler);
    case "arithmetic":
      return compileArithmetic(expression, compiler);
    case "sign":
      return compileSign(expression, compiler);
    case "set":
      return compileSetOperator(expression, compiler);
    case "path":
      return compilePath(expression, compiler);
    case "step":
      return compileStep(expression, compiler);
    case "filter":
      return compileFilter(expression, compiler);
    case "call":
      return compileCall(expression, compiler);
    case "type-test":
      return compileTypeTest(expression, compiler);
    case "cast":
      return compileCast(expression, compiler);
  }
}
