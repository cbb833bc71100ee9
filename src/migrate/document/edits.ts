// Makes, renames and removes items. The tree does the editing. These functions add what ../fit must know afterwards:
// which namespaces are still open, and which items are gone.
import { createAttribute, createElement, removeElement, setName, unwrapElement } from "../../xml/edit/index.js";
import type { ContentPieces } from "../../xml/tree.js";
import { historyOf, type MigratingAttribute, type MigratingElement, type NamedItem } from "./items.js";

/** A name as a plan gives it. Without a namespace, the new schema decides. */
export interface NewName {
  readonly local: string;
  readonly namespace?: string;
  readonly prefix?: string;
}

/** An element that is in no parent yet. Until its namespace is decided, it borrows that of `near`. */
export function makeElement({ local, namespace, prefix }: NewName, near: MigratingElement): MigratingElement {
  const element = createElement(
    { namespace: namespace ?? near.namespace, local },
    prefix ?? near.prefix,
  ) as MigratingElement;
  element.history = { isNamespaceOpen: namespace === undefined };
  return element;
}

export function addAttribute({ local, namespace, prefix }: NewName, parent: MigratingElement): MigratingAttribute {
  const attribute = createAttribute(parent, { namespace: namespace ?? "", local }, prefix) as MigratingAttribute;
  attribute.history = { isNamespaceOpen: namespace === undefined };
  return attribute;
}

export function rename(item: NamedItem, { local, namespace, prefix }: NewName): void {
  historyOf(item).isNamespaceOpen = namespace === undefined;
  setName(item, { namespace: namespace ?? item.namespace, local }, prefix);
}

/** Removes an element for good. The comments around it stay, and so do those in `inner`. */
export function remove(element: MigratingElement, inner?: ContentPieces): void {
  removeElement(element, inner);
  historyOf(element).gone = true;
}

/** A declared element that gets another parent is looked up afresh there, by its local name. */
export function reopenNamespace(element: MigratingElement): void {
  if (!element.foreign) historyOf(element).isNamespaceOpen ??= true;
}

/** Puts an element's content in its place. */
export function unwrap(wrapper: MigratingElement): void {
  for (let child = wrapper.first; child; child = child.next) reopenNamespace(child);
  unwrapElement(wrapper);
  historyOf(wrapper).gone = true;
}
