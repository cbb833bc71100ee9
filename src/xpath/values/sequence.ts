// Reads a sequence in any of its three forms: one item, an array, or a range of integers.
import { plural } from "../../support/diagnostic.js";
import { NOTHING } from "../../xml/tree.js";
import type { DecimalItem, IntegerRange, Item, Sequence, XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { describeItem } from "./canonical-text.js";
import { add, exact, signOf } from "./exact.js";
import { decimalItem, isNode, isText } from "./items.js";
import { INTEGER } from "./types.js";

export type SequenceOf<T extends Item> = T | readonly T[] | IntegerRange;

export const EMPTY = NOTHING;

/** `Array.isArray`, for read-only arrays. */
export const isArray = Array.isArray as <T extends Item>(sequence: SequenceOf<T>) => sequence is readonly T[];

export function sizeOf(sequence: Sequence): number {
  return isArray<Item>(sequence) || sequence.kind === "range" ? sequence.length : 1;
}

/** Like `sizeOf`, but a node counts as all the elements that it stands for. */
export function countOf(sequence: Sequence): number {
  if (!isArray<Item>(sequence)) return sequence.kind === "element" ? (sequence.occurrences ?? 1) : sizeOf(sequence);
  // Only paths give such nodes, so a long list of values need not be gone through.
  if (sequence.length === 0 || !isNode(sequence[0])) return sequence.length;
  return sequence.reduce((count, item) => count + countOf(item), 0);
}

/** @param index from 0, and below the size */
export function itemAt<T extends Item>(sequence: SequenceOf<T>, index: number): T | DecimalItem {
  if (isArray(sequence)) return sequence[index];
  return sequence.kind === "range" ? decimalItem(add(sequence.first, exact(index)), INTEGER) : sequence;
}

export function toArray<T extends Item>(sequence: SequenceOf<T>, run: Evaluation): readonly (T | DecimalItem)[] {
  if (isArray(sequence)) return sequence;
  run.holdItems(sizeOf(sequence));
  return Array.from({ length: sizeOf(sequence) }, (_, index) => itemAt(sequence, index));
}

export function appendAll<T extends Item>(to: (T | DecimalItem)[], sequence: SequenceOf<T>, run: Evaluation): void {
  const size = sizeOf(sequence);
  if (isArray(sequence) ? sequence.every(isNode) : sequence.kind !== "range" && isNode(sequence))
    run.holdReferences(size);
  else run.holdItems(size);
  for (let i = 0; i < size; i++) to.push(itemAt(sequence, i));
}

/** The items from `start` up to `end`, which count from 0 and may lie outside the sequence. */
export function slice(sequence: Sequence, start: number, end: number, run: Evaluation): Sequence {
  const from = Math.max(start, 0);
  const length = Math.min(end, sizeOf(sequence)) - from;
  if (!(length > 0)) return EMPTY;
  if (!isArray<Item>(sequence)) {
    return sequence.kind === "range" ? { kind: "range", first: add(sequence.first, exact(from)), length } : sequence;
  }
  run.holdReferences(length);
  return sequence.slice(from, from + length);
}

/** The item of a sequence that may have at most one. */
export function atMostOne<T extends Item>(sequence: SequenceOf<T>): T | DecimalItem | undefined {
  const size = sizeOf(sequence);
  if (size > 1) fail("XPTY0004", `expected at most one item, but found ${describeSequence(sequence)}`);
  return size === 0 ? undefined : itemAt(sequence, 0);
}

export function describeSequence(sequence: Sequence): string {
  const size = sizeOf(sequence);
  return size === 1 ? describeItem(itemAt<Item>(sequence, 0)) : size === 0 ? "nothing" : plural(size, "item");
}

/** XPath §2.4.3. Throws XPathError for a sequence that has none. */
export function effectiveBooleanValue(sequence: Sequence): boolean {
  const size = sizeOf(sequence);
  if (size === 0) return false;
  const first = itemAt<Item>(sequence, 0);
  if (size === 1 && first.kind === "boolean") return first.value;
  if (isNode(first)) return true;
  if (size === 1) {
    if (first.kind === "decimal") return signOf(first.value) !== 0;
    if (isText(first) || first.kind === "double" || first.kind === "float") return Boolean(first.value);
  }
  const subject = size === 1 ? describeItem(first) : `a sequence of ${size} values`;
  return fail("FORG0006", `${subject} is neither true nor false`);
}

/** Checks that an item is a node. */
export function asNode(item: Item, code = "XPTY0004"): XPathNode {
  return isNode(item) ? item : fail(code, `expected a node, but found ${describeItem(item)}`);
}
