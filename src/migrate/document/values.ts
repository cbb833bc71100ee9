// Reads, sets and takes the value of an item, whether that is an attribute or an element's text.
import { normalizeWhiteSpace } from "../../datatypes/index.js";
import { memberTableOf } from "../../pairing/index.js";
import type { ValueSlot } from "../../schema/index.js";
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import {
  detachAttribute,
  keepPieces,
  layOut,
  type NodeValue,
  piecesOf,
  setAttributeValue,
  setText,
  textOf,
} from "../../xml/edit/index.js";
import { attributeValue, NOTHING } from "../../xml/tree.js";
import { remove } from "./edits.js";
import { elementOf, historyOf, type MigratingElement, type MigratingItem } from "./items.js";

export function itemValue(item: MigratingItem): NodeValue {
  if (item.kind === "attribute") return { value: item.value, raw: item.raw, tokens: item.tokens };
  return { value: textOf(elementOf(item)), tokens: elementOf(item).tokens };
}

export function setValue(item: MigratingItem, value: NodeValue): void {
  if (item.kind === "attribute") setAttributeValue(item, value);
  else setText(elementOf(item), value);
}

export function isNil(element: MigratingElement): boolean {
  return /true|1/.test(attributeValue(element, "nil", XSI_NAMESPACE) ?? "");
}

/** Whether the input gave an element neither attributes nor content, apart from white space and comments. */
export function wasBare({ sourceDocument, sourceAttributes, children }: MigratingElement): boolean {
  return (
    sourceDocument !== undefined &&
    sourceAttributes.every(({ sourceName }) => sourceName.namespace === XMLNS_NAMESPACE) &&
    children.every((node) => (node.kind === "text" ? node.blank : node.kind !== "element"))
  );
}

/** The type and the default that the old schema gave an item's value. */
export function oldSlotOf(item: MigratingItem): ValueSlot | undefined {
  if (item.history?.cameFrom) return oldSlotOf(item.history.cameFrom);
  if (item.kind === "attribute") {
    const oldType = item.sourceParent?.oldType;
    return oldType && memberTableOf(oldType).find("attribute", item.sourceName)?.slot;
  }
  const { oldType, oldDeclaration } = elementOf(item);
  const type = oldType && memberTableOf(oldType).text;
  return type && { type, constraint: oldDeclaration?.valueConstraint };
}

/** The value that the old schema gave an element which was empty, and still is. */
export function defaultOf(item: MigratingItem): string | undefined {
  if (item.kind === "attribute") return undefined;
  const element = elementOf(item);
  const wasEmpty = element.children.every(({ kind }) => kind !== "text" && kind !== "element");
  const value = wasEmpty
    ? (element.history?.mappedDefault ?? element.oldDeclaration?.valueConstraint?.lexical)
    : undefined;
  return value === undefined || isNil(element) || textOf(element) !== "" ? undefined : value;
}

/**
 * Removes an item, and gives its value in a form that suits an item of the kind `target`. An element keeps its
 * attributes.
 */
export function takeValue(item: MigratingItem, target: MigratingItem["kind"]): NodeValue {
  const value = movableValue(item, target === "attribute");
  historyOf(item).gone = true;
  if (item.kind === "attribute") {
    detachAttribute(item);
    return value;
  }
  const element = elementOf(item);
  const layout = layOut(element);
  keepPieces(element, "note", "space");
  layout.textual = false;
  element.tokens = undefined;
  if (item.kind === "element") {
    remove(item, layout.tail);
    layout.tail = NOTHING;
  }
  return value;
}

/** An item's value, in the source's own spelling wherever that means the same in the new place. */
export function movableValue(item: MigratingItem, forAttribute: boolean): NodeValue {
  const own = itemValue(item);
  const slot = oldSlotOf(item);
  if (item.kind !== "attribute" && own.value === "" && slot?.constraint)
    return { value: defaultOf(item) ?? slot.constraint.lexical };
  const value = slot && forAttribute ? normalizeWhiteSpace(slot.type, own.value) : own.value;
  if (own.tokens || value !== own.value) return { value, tokens: own.tokens };
  if (item.kind === "attribute") {
    const { sourceParent, sourceValue, start, valueStart, end } = item;
    const isAsWritten = value === sourceValue && end > start;
    const raw = own.raw ?? (isAsWritten ? sourceParent?.sourceDocument?.text.slice(valueStart, end - 1) : undefined);
    // XML 1.0 §3.3.3: in an attribute, a tab or line break that is written as it is stands for a space.
    return raw === undefined || /[\t\r\n]|]]>/.test(raw) ? { value } : { value, raw };
  }
  const raw = piecesOf(elementOf(item)).reduce((all, piece) => (piece.kind === "text" ? all + piece.raw : all), "");
  return forAttribute && (raw.includes("<") || /[\t\r\n]/.test(value)) ? { value } : { value, raw };
}
