// From nodes to their values (XPath §2.4.2), within the limits of an evaluation.
import type { Atomic, Item, Sequence, TypedValue, XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { describeItem, stringOf } from "./canonical-text.js";
import { isNode } from "./items.js";
import { atMostOne, isArray, type SequenceOf, sizeOf } from "./sequence.js";

export function atomize(sequence: Sequence, run: Evaluation): SequenceOf<Atomic> {
  if (!isArray<Item>(sequence)) return sequence.kind === "range" ? sequence : atomizeItem(sequence, run);
  if (sequence.length === 1) return atomizeItem(sequence[0], run);
  const atomics: Atomic[] = [];
  for (const item of sequence) {
    const value = atomizeItem(item, run);
    run.holdReferences(sizeOf(value));
    if (!isArray<Atomic>(value)) atomics.push(value);
    else for (const atomic of value) atomics.push(atomic);
  }
  return atomics;
}

/** The operand of an operator that takes one value, or none. */
export function atomizeOne(sequence: Sequence, run: Evaluation): Atomic | undefined {
  const atomic = atMostOne(atomize(sequence, run));
  if (atomic) run.spendOn(atomic);
  return atomic;
}

export function atomizeItem(item: Item, run: Evaluation): TypedValue {
  if (!isNode(item)) return item;
  spendOnJoining(item, run);
  return item.typedValue() ?? fail("FOTY0012", `${describeItem(item)} has only child elements, and so no value`);
}

export function readString(item: Item, run: Evaluation): string {
  if (isNode(item)) spendOnJoining(item, run);
  else run.spendOnFormatting(item);
  const text = stringOf(item);
  run.spendOnText(text.length + 1);
  return text;
}

/** The value of an element with more than one node in it is joined from all of them. */
function spendOnJoining({ children }: XPathNode, run: Evaluation): void {
  if (children.length === 0 || (children.length === 1 && children[0].kind === "text")) return;
  const pending = [...children];
  for (let node = pending.pop(); node; node = pending.pop()) {
    run.spend(2);
    if (node.kind === "text") run.holdText(node.stringValue().length);
    for (const child of node.children) pending.push(child);
  }
}
