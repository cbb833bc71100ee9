// The thirteen axes (XPath §3.2.1.1). Each visits its nodes nearest first, without recursion.
import type { XPathNode } from "../data-model.js";
import { namespaceNodesOf } from "./namespace-nodes.js";

/** Returns false to stop the walk. A walk returns false if it was stopped. */
type Visit = (node: XPathNode) => boolean;
export type Walk = (node: XPathNode, visit: Visit) => boolean;

export const AXES = {
  self: (node, visit) => visit(node),
  child: (node, visit) => node.children.every(visit),
  attribute: (node, visit) => node.attributes.every(visit),
  namespace: (node, visit) => node.kind !== "element" || namespaceNodesOf(node).every(visit),
  descendant: descendants,
  "descendant-or-self": subtree,
  "following-sibling": followingSiblings,
  following,
  parent: (node, visit) => !node.parent || visit(node.parent),
  ancestor: (node, visit) => ancestry(node.parent, visit),
  "ancestor-or-self": ancestry,
  "preceding-sibling": precedingSiblings,
  preceding,
} as const satisfies Record<string, Walk>;

export type Axis = keyof typeof AXES;

export function isAxis(name: string): name is Axis {
  return Object.hasOwn(AXES, name);
}

/** Whether the axis runs against document order. */
export function isReverseAxis(axis: Axis): boolean {
  return axis.startsWith("ancestor") || axis.startsWith("preceding");
}

function ancestry(from: XPathNode | undefined, visit: Visit): boolean {
  for (let node = from; node; node = node.parent) if (!visit(node)) return false;
  return true;
}

function subtree(node: XPathNode, visit: Visit): boolean {
  return visit(node) && descendants(node, visit);
}

function descendants(top: XPathNode, visit: Visit): boolean {
  let node: XPathNode | undefined = top.children[0];
  while (node) {
    if (!visit(node)) return false;
    let next: XPathNode | undefined = node.children[0];
    for (let at: XPathNode = node; !next && at !== top; at = at.parent as XPathNode)
      next = at.parent?.children[at.index + 1];
    node = next;
  }
  return true;
}

function subtreeBackwards(top: XPathNode, visit: Visit): boolean {
  let node = lastDescendant(top);
  while (visit(node)) {
    if (node === top) return true;
    const parent = node.parent as XPathNode;
    node = node.index > 0 ? lastDescendant(parent.children[node.index - 1]) : parent;
  }
  return false;
}

function lastDescendant(top: XPathNode): XPathNode {
  let node = top;
  while (node.children.length > 0) node = node.children[node.children.length - 1];
  return node;
}

function isChild({ kind }: XPathNode): boolean {
  return kind !== "attribute" && kind !== "namespace";
}

function followingSiblings(node: XPathNode, visit: Visit): boolean {
  if (!node.parent || !isChild(node)) return true;
  const siblings = node.parent.children;
  for (let i = node.index + 1; i < siblings.length; i++) if (!visit(siblings[i])) return false;
  return true;
}

function precedingSiblings(node: XPathNode, visit: Visit): boolean {
  if (!node.parent || !isChild(node)) return true;
  const siblings = node.parent.children;
  for (let i = node.index - 1; i >= 0; i--) if (!visit(siblings[i])) return false;
  return true;
}

function following(node: XPathNode, visit: Visit): boolean {
  if (node.parent && !isChild(node) && !descendants(node.parent, visit)) return false;
  return ancestry(node, (ancestor) => followingSiblings(ancestor, (sibling) => subtree(sibling, visit)));
}

function preceding(node: XPathNode, visit: Visit): boolean {
  return ancestry(node, (ancestor) => precedingSiblings(ancestor, (sibling) => subtreeBackwards(sibling, visit)));
}
