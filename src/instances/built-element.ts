// The nodes of a document that is being built. They are nodes of the XML tree, with what the schema says about them.
import { builtin, type SimpleType } from "../datatypes/index.js";
import type { TypeDefinition } from "../schema/index.js";
import { nameKey, type QName } from "../support/qname.js";
import { createAttribute, createElement, detachElement, insertElement } from "../xml/edit/index.js";
import { childElements, following, type XmlAttribute, type XmlElement } from "../xml/tree.js";
import type { NamedChild } from "./undeclared.js";

/** The value of an attribute, or the text of an element. */
export interface BuiltValue {
  readonly type: SimpleType;
  value: string;
  /** Whether the value must stay as it is. Others may be changed to make keys distinct and references resolve. */
  pinned: boolean;
  /** Gives another valid text in the manner of this one, for where a key must differ from the others. */
  readonly another?: () => string | undefined;
}

export type BuiltAttribute = XmlAttribute & BuiltValue;

/** print.ts turns `type`, `nil` and `text` into markup, so they can change until the document is finished. */
export interface BuiltElement extends XmlElement, NamedChild {
  type: TypeDefinition;
  /** Whether `xsi:type` is written even if `type` is the declared one. */
  statesType?: boolean;
  /** The value of `xsi:nil`, which is left out where this is undefined. */
  nil?: boolean;
  /** The attributes by `nameKey`, without `xsi:type` and `xsi:nil`. */
  readonly attributeValues: Map<string, BuiltAttribute>;
  text?: BuiltValue;
  /** Whether the children have been chosen, even if there are none. */
  isFilled: boolean;
  /** Whether the element, or one in it, is needed for a purpose and must not be replaced. */
  isKept: boolean;
  /** The texts of comments: one on the line before the element, and one after its last child. */
  commentBefore?: string;
  commentInside?: string;
}

/** An empty element. With a parent, it is inserted there: in front of `before`, or else last. */
export function addBuiltElement(
  { name, declaration }: NamedChild,
  type: TypeDefinition,
  parent?: BuiltElement,
  before?: BuiltElement,
): BuiltElement {
  const state = { attributeValues: new Map(), isFilled: false, isKept: false };
  const element = Object.assign(createElement(name), { name, declaration, type }, state) as BuiltElement;
  if (parent) insertElement(element, parent, before);
  return element;
}

/** Gives an element an attribute, whether its type allows that or not. */
export function addBuiltAttribute(element: BuiltElement, name: QName, value: BuiltValue): BuiltAttribute {
  const attribute = Object.assign(createAttribute(element, name), value);
  element.attributeValues.set(nameKey(name), attribute);
  return attribute;
}

/** Copies an element with all that is in it but its comments. The copy goes into `parent`, in front of `before`. */
export function copyOf(
  top: BuiltElement,
  parent?: BuiltElement,
  before?: BuiltElement,
): Map<BuiltElement, BuiltElement> {
  const copies = new Map<BuiltElement, BuiltElement>();
  for (const original of [...elementsIn(top)]) {
    const { type, statesType, nil, text, isFilled } = original;
    const copy =
      original === top
        ? addBuiltElement(original, type, parent, before)
        : addBuiltElement(original, type, original.parent && copies.get(original.parent));
    Object.assign(copy, { statesType, nil, text: text && { ...text }, isFilled });
    for (const { namespace, local, type, value, pinned } of original.attributeValues.values()) {
      addBuiltAttribute(copy, { namespace, local }, { type, value, pinned });
    }
    copies.set(original, copy);
  }
  return copies;
}

/** Empties an element, so that it can be completed again, with this type. */
export function clearElement(element: BuiltElement, type: TypeDefinition): void {
  for (const child of childElements(element)) {
    detachElement(child);
    child.parent = undefined;
  }
  element.attributeValues.clear();
  // The layout holds the text that was printed last.
  element.text = element.layout = element.nil = element.commentInside = undefined;
  element.type = type;
  element.isFilled = false;
}

/** A text that is written as it is given, whatever the schema says. */
export function literalValue(value: string): BuiltValue {
  return { type: builtin("string"), value, pinned: true };
}

/** An element and all in it, in document order. The caller may give children to the element that it has just got. */
export function* elementsIn(top: BuiltElement): Generator<BuiltElement> {
  for (let element: BuiltElement | undefined = top; element; element = following(element, top)) yield element;
}

/** Marks an element, and with it its ancestors, as one that must not be replaced. */
export function keep(element: BuiltElement): BuiltElement {
  for (let each: BuiltElement | undefined = element; each && !each.isKept; each = each.parent) each.isKept = true;
  return element;
}
