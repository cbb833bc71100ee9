// Compiles an expression once, for any number of evaluations.
import { lazy, memoized } from "../support/memo.js";
import type { DynamicContext, StaticContext } from "./context.js";
import type { Item, Sequence } from "./data-model.js";
import { XPathError } from "./errors.js";
import { Evaluation, type Evaluator } from "./evaluation.js";
import { Explanation, type Operand } from "./explain.js";
import { compileExpression } from "./expressions/compile.js";
import { selects } from "./expressions/predicates.js";
import { type Outline, outlineOf } from "./outline.js";
import { type Reach, reachOf } from "./reach.js";
import { parseXPath } from "./syntax/parser.js";
import type { Expression } from "./syntax/tree.js";
import { effectiveBooleanValue, toArray } from "./values/sequence.js";

/** A compiled expression. Each method takes the context item, if there is one. */
export interface XPath {
  readonly source: string;
  /** What the expression can read of the tree under its context node. */
  readonly reach: Reach;
  /** Its logic, names and constants. They are worked out on the first call. */
  outline(): Outline;
  /** Throws XPathError. */
  evaluate(item?: Item, context?: DynamicContext): readonly Item[];
  /** The effective boolean value of the result. Throws XPathError. */
  test(item?: Item, context?: DynamicContext): boolean;
  /** As `test`, but as in a predicate: a number is compared with the context position. */
  selects(item: Item, context?: DynamicContext): boolean;
  /** Evaluates again, to find the operands that decided the result of `test`. Those that fail are left out. */
  explain(item?: Item, context?: DynamicContext): Operand[];
}

/** Throws XPathError for a static error. */
export function compileXPath(source: string, context: StaticContext = {}): XPath {
  const tree = parseXPath(source, context);
  const evaluator = compileExpression(tree, context);
  const compilePart = memoized((part: Expression) => compileExpression(part, context));
  return {
    source,
    reach: reachOf(tree),
    outline: lazy(() => outlineOf(tree, context)),
    evaluate: (item, dynamic) => run(evaluator, new Evaluation(item, dynamic, tree), toArray),
    test: (item, dynamic) => run(evaluator, new Evaluation(item, dynamic, tree), effectiveBooleanValue),
    selects: (item, dynamic) =>
      run(evaluator, new Evaluation(item, dynamic, tree), (result, { position }) => selects(result, position)),
    explain: (item, dynamic) => new Explanation(source, compilePart, new Evaluation(item, dynamic, tree)).of(tree),
  };
}

function run<T>(evaluator: Evaluator, evaluation: Evaluation, finish: (result: Sequence, on: Evaluation) => T): T {
  const whole = evaluation.place;
  try {
    const result = evaluator(evaluation);
    evaluation.place = whole;
    return finish(result, evaluation);
  } catch (error) {
    throw error instanceof XPathError ? error.at(evaluation.place) : error;
  }
}
