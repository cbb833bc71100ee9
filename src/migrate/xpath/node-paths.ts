// Finds the paths that an expression follows through a document, without evaluating it.
//
// `sum(../line/@price)` has three, each going on from the one before: `..`, `line` and `@price`, whose value is used.
// ../../xpath/projection.ts does the like for the tree below the context node. A plan also needs what lies above it.
import type { Expression, ExpressionOf, NodeUse } from "../../xpath/index.js";

export type NodePath =
  | { readonly kind: "context" | "root" }
  /** Any node of the document, as `id()` gives. */
  | { readonly kind: "anywhere" }
  | { readonly kind: "step"; readonly step: ExpressionOf<"step">; readonly from: readonly NodePath[] };

export interface NodePaths {
  /** Every path, each after those that it goes on from. */
  readonly all: readonly NodePath[];
  /** The paths whose nodes have their value or their content read. */
  readonly valued: ReadonlySet<NodePath>;
  /** The paths whose nodes may be in the result. */
  readonly result: readonly NodePath[];
  /** Whether, as a predicate, the expression may depend on the position of its item. */
  readonly isPositional: boolean;
}

const CONTEXT: NodePath = { kind: "context" };
const ID_FUNCTIONS = ["id", "element-with-id", "idref"];
/** The functions that are usual as a whole predicate, and never give a number. */
const TESTING_FUNCTIONS = [
  "not",
  "exists",
  "empty",
  "boolean",
  "true",
  "false",
  "contains",
  "starts-with",
  "ends-with",
  "matches",
  "deep-equal",
  "lang",
  "nilled",
  "string",
  "normalize-space",
];

export function nodePathsOf(expression: Expression): NodePaths {
  const finder = new PathFinder();
  const result = finder.visit(expression, finder.outerFocus);
  const { all, valued, usesPosition } = finder;
  return { all, valued, result, isPositional: usesPosition || mayBeNumber(expression) };
}

class PathFinder {
  readonly outerFocus: readonly NodePath[] = [CONTEXT];
  readonly all = [CONTEXT];
  readonly valued = new Set<NodePath>();
  usesPosition = false;
  /** The paths of the variables that `for`, `some` and `every` bind. */
  private readonly bound: (readonly NodePath[])[] = [];

  /** Returns the paths of the nodes in the result. An operand with a focus of its own never gets `outerFocus` itself. */
  visit(expression: Expression, focus: readonly NodePath[]): readonly NodePath[] {
    const use = (how: NodeUse, ...operands: readonly Expression[]): NodePath[] => {
      const paths = new Set(operands.flatMap((operand) => this.visit(operand, focus)));
      if (how === "value" || how === "subtree") for (const path of paths) this.valued.add(path);
      return how === "returned" ? [...paths] : [];
    };
    switch (expression.kind) {
      case "literal":
      case "external":
        return [];
      case "context":
        return [...focus];
      case "variable":
        return this.bound[expression.slot];
      case "root":
        return [this.add({ kind: "root" })];
      case "sequence":
        return use("returned", ...expression.operands);
      case "logical":
        return use("identity", ...expression.operands);
      case "binding":
        this.bound[expression.slot] = use("returned", expression.domain);
        return use(expression.operator === "for" ? "returned" : "identity", expression.body);
      case "if":
        use("identity", expression.test);
        return use("returned", expression.whenTrue, expression.whenFalse);
      case "value-comparison":
      case "general-comparison":
      case "range":
      case "arithmetic":
        return use("value", expression.left, expression.right);
      case "node-comparison":
        return use("identity", expression.left, expression.right);
      case "set":
        return use("returned", expression.left, expression.right);
      case "sign":
      case "cast":
        return use("value", expression.operand);
      case "type-test":
        return use(expression.operator === "treat" ? "returned" : "identity", expression.operand);
      case "path":
        return this.visit(expression.right, use("returned", expression.left));
      case "filter":
        return this.filter(use("returned", expression.operand), [expression.predicate]);
      case "step":
        return this.filter([this.add({ kind: "step", step: expression, from: focus })], expression.predicates);
      case "call": {
        const { name, parameters } = expression.definition;
        this.usesPosition ||= focus === this.outerFocus && (name === "position" || name === "last");
        const returned = expression.operands.flatMap((operand, i) =>
          use(parameters[Math.min(i, parameters.length - 1)].nodeUse, operand),
        );
        if (name === "root") return [this.add({ kind: "root" })];
        return ID_FUNCTIONS.includes(name) ? [this.add({ kind: "anywhere" })] : returned;
      }
    }
  }

  private filter(paths: readonly NodePath[], predicates: readonly Expression[]): readonly NodePath[] {
    for (const predicate of predicates) this.visit(predicate, paths);
    return paths;
  }

  private add(path: NodePath): NodePath {
    this.all.push(path);
    return path;
  }
}

/** It is true wherever the form of the expression does not tell. */
function mayBeNumber(expression: Expression): boolean {
  switch (expression.kind) {
    case "logical":
    case "value-comparison":
    case "general-comparison":
    case "node-comparison":
    case "set":
    case "step":
      return false;
    case "binding":
      return expression.operator === "for";
    case "if":
      return mayBeNumber(expression.whenTrue) || mayBeNumber(expression.whenFalse);
    case "path":
      return mayBeNumber(expression.right);
    case "filter":
      return mayBeNumber(expression.operand);
    case "type-test":
    case "cast":
      return expression.operator !== "instance" && expression.operator !== "castable";
    case "call":
      return !TESTING_FUNCTIONS.includes(expression.definition.name);
    default:
      return true;
  }
}
