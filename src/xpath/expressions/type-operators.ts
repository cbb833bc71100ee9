// `instance of`, `treat as`, `cast as` and `castable as` (XPath §3.10), and the matching of types (§2.5.4).
import { sameName } from "../../support/qname.js";
import type { Item, Sequence, XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import { type Evaluation, type Evaluator, STEPS } from "../evaluation.js";
import { namespaceOf } from "../syntax/scope.js";
import type { ExpressionOf, ItemType, NodeTest, SequenceType } from "../syntax/tree.js";
import { atomize } from "../values/atomize.js";
import { cast, tryCast } from "../values/cast.js";
import { booleanItem, isNode } from "../values/items.js";
import { describeSequence, EMPTY, isArray, itemAt, sizeOf } from "../values/sequence.js";
import { derivesFrom, UNTYPED, UNTYPED_ATOMIC } from "../values/types.js";
import type { Compiler } from "./compiler.js";

export function compileTypeTest(expression: ExpressionOf<"type-test">, compiler: Compiler): Evaluator {
  const { operator, type } = expression;
  const operand = compiler.compile(expression.operand);
  return (run) => {
    const items = operand(run);
    run.place = expression;
    const matches = hasType(items, type, run);
    if (operator === "instance") return booleanItem(matches);
    return matches ? items : fail("XPDY0050", `"treat as" found ${describeSequence(items)}, of another type`);
  };
}

export function compileCast(expression: ExpressionOf<"cast">, compiler: Compiler): Evaluator {
  const { operator, type, allowsEmpty } = expression;
  const operand = compiler.compile(expression.operand);
  const resolvePrefix = (prefix: string) => namespaceOf(prefix, compiler.context);
  const names = expression.operand.kind === "literal" ? { resolvePrefix } : undefined;
  const evaluate: Evaluator = (run) => {
    const items = operand(run);
    run.place = expression;
    const atomics = atomize(items, run);
    const size = sizeOf(atomics);
    if (size === 1) {
      const item = itemAt(atomics, 0);
      run.spendOn(item);
      if (item.type !== type) {
        run.spend(STEPS.conversion);
        run.spendOnFormatting(item);
      }
      return operator === "cast" ? cast(item, type, names) : booleanItem(tryCast(item, type, names).kind !== "failure");
    }
    const isAllowed = size === 0 && allowsEmpty;
    if (operator === "castable") return booleanItem(isAllowed);
    return isAllowed ? EMPTY : fail("XPTY0004", `a cast takes one value, but found ${describeSequence(atomics)}`);
  };
  if (expression.operand.kind !== "literal") return evaluate;
  // A constant such as xs:date("2000-01-01") is read once. That waits for the first evaluation, since it may fail.
  let constant: Sequence | undefined;
  return (run) => {
    constant ??= evaluate(run);
    return constant;
  };
}

function hasType(sequence: Sequence, { item, min, max }: SequenceType, run: Evaluation): boolean {
  const size = sizeOf(sequence);
  if (size < min || size > max) return false;
  // The items of a range are all of one type.
  if (!isArray<Item>(sequence)) return hasItemType(itemAt<Item>(sequence, 0), item);
  run.spend(size);
  return sequence.every((each) => hasItemType(each, item));
}

function hasItemType(item: Item, type: ItemType): boolean {
  if (type.kind === "item") return true;
  if (type.kind === "atomic") return !isNode(item) && derivesFrom(item.type, type.type);
  return isNode(item) && passesTest(item, type);
}

export function passesTest(node: XPathNode, test: NodeTest): boolean {
  if (test.kind !== node.kind) return test.kind === "node";
  const { name } = node;
  if (test.local !== undefined && test.local !== name?.local) return false;
  if (test.namespace !== undefined && test.namespace !== name?.namespace) return false;
  if (test.matches && !test.matches(node)) return false;
  if (test.names && !test.names.some((each) => name && sameName(each, name))) return false;
  if (test.root) {
    const content = node.children.filter(({ kind }) => kind === "element" || kind === "text");
    return content.length === 1 && passesTest(content[0], test.root);
  }
  if (!test.type) return true;
  const type = node.type ?? (node.kind === "element" ? UNTYPED : UNTYPED_ATOMIC);
  return derivesFrom(type, test.type) && (test.nillable || !node.nilled);
}
