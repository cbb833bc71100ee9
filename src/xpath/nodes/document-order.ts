// Document order (XDM §2.4), worked out from each node's place in its parent.
import { remember } from "../../support/memo.js";
import type { XPathNode } from "../data-model.js";
import type { Evaluation } from "../evaluation.js";

/** Separate trees are ordered as they were first compared. */
const treeNumbers = new WeakMap<XPathNode, number>();
let trees = 0;

export function compareNodes(a: XPathNode, b: XPathNode, run: Evaluation): number {
  if (a === b) return 0;
  let [x, y] = [a, b];
  const deeperBy = a.parent === b.parent ? 0 : depthOf(a, run) - depthOf(b, run);
  for (let i = deeperBy; i > 0; i--) x = x.parent as XPathNode;
  for (let i = deeperBy; i < 0; i++) y = y.parent as XPathNode;
  if (x === y) return deeperBy;
  while (x.parent !== y.parent) {
    x = x.parent as XPathNode;
    y = y.parent as XPathNode;
  }
  return x.parent ? rank(x) - rank(y) || x.index - y.index : treeNumber(x) - treeNumber(y);
}

/** Sorts nodes in place, and returns them without duplicates. */
export function inDocumentOrder(nodes: XPathNode[], run: Evaluation): XPathNode[] {
  run.spend(nodes.length);
  if (nodes.every((node, i) => i === 0 || compareNodes(nodes[i - 1], node, run) < 0)) return nodes;
  const distinct = [...new Set(nodes)];
  run.spend(distinct.length * Math.ceil(Math.log2(distinct.length)));
  return distinct.sort((a, b) => compareNodes(a, b, run));
}

export function rootOf(node: XPathNode, run: Evaluation): XPathNode {
  let root = node;
  for (; root.parent; root = root.parent) run.spend(1);
  return root;
}

function depthOf(node: XPathNode, run: Evaluation): number {
  let depth = 0;
  for (let at = node.parent; at; at = at.parent) depth++;
  // Climbing a level is much cheaper than other steps.
  run.spend(depth >> 3);
  return depth;
}

/** An element's namespace nodes come first, then its attributes, then its children. */
function rank({ kind }: XPathNode): number {
  return kind === "namespace" ? 0 : kind === "attribute" ? 1 : 2;
}

function treeNumber(root: XPathNode): number {
  return remember(treeNumbers, root, () => trees++);
}
