// `deep-equal` (F&O §15.3.1). Pairs that are still to be compared wait on a stack, since trees may be deep.
import { nameKey } from "../../support/qname.js";
import type { Item, Sequence, XPathNode } from "../data-model.js";
import type { Evaluation } from "../evaluation.js";
import { atomizeItem } from "../values/atomize.js";
import { areSame } from "../values/compare.js";
import { isNode, stringItem } from "../values/items.js";
import { itemAt, sizeOf } from "../values/sequence.js";

/** Comparing two nodes takes several times as long as visiting one. */
const NODE_STEPS = 10;

type Pair = readonly [Sequence, Sequence];

export function deepEqual(left: Sequence, right: Sequence, run: Evaluation): boolean {
  const pending: Pair[] = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const size = sizeOf(pair[0]);
    if (size !== sizeOf(pair[1])) return false;
    for (let i = 0; i < size; i++) {
      const a = itemAt<Item>(pair[0], i);
      const b = itemAt<Item>(pair[1], i);
      if (isNode(a) || isNode(b)) {
        const parts = isNode(a) && isNode(b) && partsToCompare(a, b, run);
        if (!parts) return false;
        pending.push(...parts);
      } else {
        run.spendOn(a);
        if (!areSame(a, b, run.implicitZone)) return false;
      }
    }
  }
  return true;
}

/** What else must be equal for two nodes to be. Undefined if they already differ. */
function partsToCompare(a: XPathNode, b: XPathNode, run: Evaluation): Pair[] | undefined {
  run.spend(NODE_STEPS + a.children.length + b.children.length + a.attributes.length + b.attributes.length);
  if (a.kind !== b.kind || keyOf(a) !== keyOf(b) || hasSimpleContent(a) !== hasSimpleContent(b)) return undefined;
  return [
    [sortedAttributes(a), sortedAttributes(b)],
    [contentOf(a, run), contentOf(b, run)],
  ];
}

function keyOf({ name }: XPathNode): string {
  return name ? nameKey(name) : "";
}

function sortedAttributes({ attributes }: XPathNode): XPathNode[] {
  return attributes.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** Whether an element's type makes its text a value. Mixed content has an untyped value, or none. */
function hasSimpleContent(node: XPathNode): boolean {
  if (node.kind !== "element" || !node.type) return false;
  if (node.type.kind === "simple") return true;
  if (node.children.some(({ kind }) => kind === "element")) return false;
  const value = node.typedValue();
  return value !== undefined && sizeOf(value) > 0 && itemAt(value, 0).kind !== "untyped";
}

function contentOf(node: XPathNode, run: Evaluation): Sequence {
  if (node.kind === "attribute" || hasSimpleContent(node)) return atomizeItem(node, run);
  if (node.kind !== "element" && node.kind !== "document") return stringItem(node.stringValue());
  return node.children.filter(({ kind }) => kind === "element" || kind === "text");
}
