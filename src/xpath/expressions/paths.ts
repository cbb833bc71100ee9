// Path expressions (XPath §3.2): the root, the steps along an axis, and the "/" that joins them.
import type { Item, Sequence, XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation, Evaluator } from "../evaluation.js";
import { AXES, isReverseAxis, type Walk } from "../nodes/axes.js";
import { inDocumentOrder, rootOf } from "../nodes/document-order.js";
import type { Expression, ExpressionOf } from "../syntax/tree.js";
import { isNode } from "../values/items.js";
import { appendAll, asNode, EMPTY, isArray, itemAt, sizeOf } from "../values/sequence.js";
import type { Compiler } from "./compiler.js";
import { compilePredicate, fixedPosition } from "./predicates.js";
import { passesTest } from "./type-operators.js";

type Step = ExpressionOf<"step">;

export function compileRoot(expression: Expression): Evaluator {
  return (run) => {
    run.place = expression;
    const root = rootOf(asNode(run.contextItem(), "XPTY0020"), run);
    if (root.kind === "document") return root;
    const hint = "write a path that starts at the element, such as a/b or .//b";
    return fail("XPDY0050", 'a path that starts with "/" needs a document node, and this tree has none', hint);
  };
}

export function compileStep(step: Step, compiler: Compiler): Evaluator {
  const select = namedSelector(step) ?? axisSelector(step);
  const filters = step.predicates.map((predicate) => compilePredicate(predicate, compiler));
  const isReverse = isReverseAxis(step.axis);
  return (run) => {
    run.place = step;
    let nodes = select(asNode(run.contextItem(), "XPTY0020"), run);
    for (let i = 0; i < filters.length; i++) nodes = filters[i](nodes, run);
    return isReverse && isArray<Item>(nodes) ? nodes.toReversed() : nodes;
  };
}

/** Finds the nodes that pass a step's test, in the order of its axis. */
type Selector = (from: XPathNode, run: Evaluation) => Sequence;

/** `@a` and `a` are most of what assertions ask. They get a plain loop, which makes no array for a single node. */
function namedSelector({ axis, test, predicates }: Step): Selector | undefined {
  const { kind, namespace, local } = test;
  const isPlain = local !== undefined && namespace !== undefined && !test.type;
  if (!isPlain || (axis !== "child" && axis !== "attribute") || fixedPosition(predicates[0])) return undefined;
  return (from, run) => {
    const candidates = axis === "child" ? from.children : from.attributes;
    let first: XPathNode | undefined;
    let all: XPathNode[] | undefined;
    for (let i = 0; i < candidates.length; i++) {
      const node = candidates[i];
      if (node.name?.local !== local || node.name.namespace !== namespace || node.kind !== kind) continue;
      if (all) all.push(node);
      else if (first) all = [first, node];
      else first = node;
    }
    run.spend(candidates.length);
    if (all) run.holdReferences(all.length);
    return all ?? first ?? EMPTY;
  };
}

function axisSelector({ axis, test, predicates }: Step): Selector {
  const name = axis === "child" && test.kind === "element" ? test.local : undefined;
  const walk: Walk =
    name === undefined ? AXES[axis] : (from, visit) => (from.childrenNamed?.(name) ?? from.children).every(visit);
  // For `preceding-sibling::a[1]`, the walk can stop at the first node found.
  const most = fixedPosition(predicates[0]) ?? Infinity;
  return (from, run) => {
    const found: XPathNode[] = [];
    walk(from, (node) => {
      run.spend(1);
      return !passesTest(node, test) || found.push(node) < most;
    });
    run.holdReferences(found.length);
    return found;
  };
}

export function compilePath(path: ExpressionOf<"path">, compiler: Compiler): Evaluator {
  const left = compiler.compile(path.left);
  const right = compiler.compileRepeated(path.right);
  const endsInStep = path.right.kind === "step";
  const keepsOrder = isFlat(path.left) && staysWithin(path.right);
  return (run) => {
    const starts = left(run);
    const { item, position, size } = run;
    const count = sizeOf(starts);
    const results: Item[] = [];
    for (let i = 0; i < count; i++) {
      run.place = path.left;
      run.setFocus(asNode(itemAt<Item>(starts, i), "XPTY0019"), i + 1, count);
      const found = right(run);
      run.setFocus(item, position, size);
      if (count === 1 && endsInStep) return found;
      appendAll(results, found, run);
    }
    run.place = path;
    if (keepsOrder || !results.some(isNode)) return results;
    if (results.every(isNode)) return inDocumentOrder(results, run);
    return fail("XPTY0018", "the last step of the path gives both nodes and atomic values");
  };
}

/** Whether an expression gives nodes in document order, of which none is inside another, as `a/b` does. */
function isFlat(expression: Expression): boolean {
  if (expression.kind === "path")
    return isFlat(expression.left) && staysWithin(expression.right) && isFlat(expression.right);
  if (expression.kind === "step") return ["child", "attribute", "self", "parent"].includes(expression.axis);
  return expression.kind === "context" || expression.kind === "root" || expression.kind === "variable";
}

/** Whether an expression is a step that does not leave the subtree of its context node. */
function staysWithin(expression: Expression): boolean {
  if (expression.kind !== "step") return false;
  return ["child", "attribute", "self", "descendant", "descendant-or-self"].includes(expression.axis);
}
