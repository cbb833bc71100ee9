// Makes nodes that no document gave: new elements and comments, and copies of elements.
import type { Mutable } from "../../support/mutable.js";
import type { QName } from "../../support/qname.js";
import { type AttributeValues, entriesOf, writtenName } from "../tags.js";
import { descendants, type XmlAttribute, type XmlComment, type XmlElement, type XmlNode } from "../tree.js";
import { link, newAttribute, newElement } from "../tree-nodes.js";

/** What `markup` and `comment` make. */
export type Markup = XmlElement | XmlComment;

/** An empty element that is in no parent. */
export function createElement({ namespace, local }: QName, prefix = ""): XmlElement {
  const element = newElement({ namespace, local }, prefix, writtenName({ prefix, local }));
  element.dirty = true;
  return element;
}

/**
 * An element with all its content, for a writer that chooses its own prefixes: names are printed as they are given, and
 * an `xmlns` is an attribute like any other. Attributes and children that are `undefined` are left out. A child that
 * already has a parent is copied.
 */
export function markup(
  name: string,
  attributes: AttributeValues = [],
  children: readonly (XmlNode | string | undefined)[] = [],
): XmlElement {
  const element: Mutable<XmlElement> = createElement({ namespace: "", local: name });
  element.attributes = entriesOf(attributes).flatMap(([local, value]) =>
    value === undefined ? [] : Object.assign(newAttribute({ namespace: "", local }, "", local, element), { value }),
  );
  element.children = children.flatMap((child): XmlNode | [] => {
    if (!child) return [];
    if (typeof child === "string") return { kind: "text", value: child, blank: false, start: 0, end: 0 };
    if (child.kind !== "element") return child;
    const own = child.parent ? (copyTree(child).get(child) as XmlElement) : child;
    link(own, element, undefined);
    return own;
  });
  return element;
}

export function comment(value: string): XmlComment {
  return { kind: "comment", value, start: 0, end: 0 };
}

/** An element's attributes in the form that `markup` takes. */
export function attributeEntries({ attributes }: XmlElement): [name: string, value: string][] {
  return attributes.map((attribute) => [writtenName(attribute), attribute.value]);
}

/**
 * Copies an element that no edit has changed, with all that is in it. Gives the copy of each element, by its original.
 * The copies keep the same source, and the copy of `root` has no parent.
 */
export function copyTree(root: XmlElement): Map<XmlElement, XmlElement> {
  const copies = new Map<XmlElement, Mutable<XmlElement>>();
  for (const original of descendants(root)) {
    if (original.kind !== "element") continue;
    const copy: Mutable<XmlElement> = { ...original };
    copy.parent = copy.first = copy.last = copy.previous = copy.next = copy.layout = copy.margin = undefined;
    const own = (each: XmlAttribute) => ({ ...each, parent: copy, sourceParent: each.sourceParent && copy });
    copy.declarations = original.declarations.map(own);
    copy.attributes = original.attributes.map(own);
    if (copy.sourceDocument) copy.sourceAttributes = copy.declarations.concat(copy.attributes);
    const parent = original.parent && copies.get(original.parent);
    if (parent) link(copy, parent, undefined);
    if (parent && copy.sourceParent) copy.sourceParent = parent;
    copies.set(original, copy);
  }
  for (const copy of copies.values()) {
    copy.children = copy.children.map((node) => (node.kind === "element" && copies.get(node)) || node);
  }
  return copies;
}
