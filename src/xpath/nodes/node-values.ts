// The string value and typed value that any node has by default (XDM §6), for the implementations of a node.
import type { Atomic, XPathNode } from "../data-model.js";
import { stringItem, untypedItem } from "../values/items.js";

/** The text nodes inside an element or document, joined. */
export function textWithin({ children }: XPathNode): string {
  if (children.length === 1 && children[0].kind === "text") return children[0].stringValue();
  let text = "";
  const pending = children.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "text") text += node.stringValue();
    else for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
  return text;
}

/** The typed value of a node that no schema has given one. */
export function unannotatedValue(node: XPathNode): Atomic {
  const isString = node.kind === "comment" || node.kind === "instruction" || node.kind === "namespace";
  return isString ? stringItem(node.stringValue()) : untypedItem(node.stringValue());
}
