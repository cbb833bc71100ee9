// Makes and links the nodes of a tree, for the parser and for edit/. Every node of a kind comes from one object
// literal here, so that the JavaScript engine sees one shape.

import { locationOf, type SourceRange, startOf } from "../support/diagnostic.js";
import type { Mutable } from "../support/mutable.js";
import type { QName } from "../support/qname.js";
import { NOTHING, type XmlAttribute, type XmlElement } from "./tree.js";

const NOWHERE: Required<SourceRange> = locationOf(startOf(""));

export function newElement(name: QName, prefix: string, written: string, range = NOWHERE): Mutable<XmlElement> {
  return {
    kind: "element",
    namespace: name.namespace,
    local: name.local,
    prefix,
    attributes: NOTHING,
    declarations: NOTHING,
    parent: undefined,
    first: undefined,
    last: undefined,
    previous: undefined,
    next: undefined,
    dirty: false,
    layout: undefined,
    margin: undefined,
    written,
    sourceName: name,
    sourceDocument: undefined,
    sourceParent: undefined,
    sourceAttributes: NOTHING,
    children: NOTHING,
    file: range.file,
    line: range.line,
    column: range.column,
    endLine: range.endLine,
    endColumn: range.endColumn,
    start: 0,
    end: 0,
    contentStart: 0,
    contentEnd: 0,
    fromEntity: false,
  };
}

/** The caller sets the value, and lists the attribute in its parent. */
export function newAttribute(
  name: QName,
  prefix: string,
  written: string,
  parent: XmlElement,
  range = NOWHERE,
): Mutable<XmlAttribute> {
  return {
    kind: "attribute",
    namespace: name.namespace,
    local: name.local,
    prefix,
    value: "",
    parent,
    written,
    sourceName: name,
    sourceParent: undefined,
    sourceValue: "",
    file: range.file,
    line: range.line,
    column: range.column,
    endLine: range.endLine,
    endColumn: range.endColumn,
    start: 0,
    end: 0,
    valueStart: 0,
    defaulted: false,
  };
}

/** Links an element into its parent's children, in front of `before` or else last. Margins are the caller's concern. */
export function link(element: XmlElement, parent: XmlElement, before: XmlElement | undefined): void {
  const previous = before ? before.previous : parent.last;
  element.parent = parent;
  element.previous = previous;
  element.next = before;
  if (previous) previous.next = element;
  else parent.first = element;
  if (before) before.previous = element;
  else parent.last = element;
}

/** Takes an element out of its parent's children. Its `parent` still says where it was. */
export function unlink(element: XmlElement): void {
  const { previous, next } = element;
  const parent = element.parent as XmlElement;
  if (previous) previous.next = next;
  else parent.first = next;
  if (next) next.previous = previous;
  else parent.last = previous;
  element.previous = element.next = undefined;
}
