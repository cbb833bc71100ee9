// Reading and writing the values of a draft, and turning an item of one kind into another.
import { normalizeWhiteSpace } from "../../datatypes/index.js";
import type { ValueSlot } from "../../diff/view/slots.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { shapeOf } from "../pairing/shape.js";
import {
  attributeOf,
  type Draft,
  type DraftElement,
  historyOf,
  type Item,
  type Literal,
  NOTHING,
  type Piece,
  touch,
  UnreadContent,
} from "./draft.js";
import { isTextual, LINE_END, layOut, marginOf, notesIn, textMarkup } from "./layout.js";
import { detachAttribute, remove } from "./structure.js";

/** An element's own text, without its layout. */
export function textOf(element: DraftElement): string {
  if (element.unread) throw new UnreadContent();
  const { layout, source } = element;
  let text = "";
  if (layout) {
    for (const piece of piecesOf(element)) if (piece.kind === "text") text += piece.value;
    return text;
  }
  for (const node of source?.children ?? NOTHING) if (node.kind === "text") text += node.value;
  return text === "" || !isBlank(text) || isTextual(element) ? text : "";
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** All that stands between the children of an element that is laid out. */
export function piecesOf(element: DraftElement): readonly Piece[] {
  if (!element.first) return element.layout?.tail ?? NOTHING;
  const pieces: Piece[] = [];
  for (let child: DraftElement | undefined = element.first; child; child = child.next) {
    for (const piece of marginOf(child).lead) pieces.push(piece);
    for (const piece of marginOf(child).trail) pieces.push(piece);
  }
  return pieces.concat(element.layout?.tail ?? NOTHING);
}

export function holderOf(item: Item): DraftElement {
  return item.kind === "element" ? item : item.parent;
}

export function literalOf(item: Item): Literal {
  if (item.kind === "attribute") return item.literal ?? { value: item.value };
  return { value: textOf(holderOf(item)), tokens: holderOf(item).tokens };
}

export function isNil(element: DraftElement): boolean {
  return /true|1/.test(attributeOf(element, XSI_NAMESPACE, "nil")?.value ?? "");
}

/** The type and the default that the old schema gave an item's value. */
export function oldSlotOf(item: Item): ValueSlot | undefined {
  if (item.history?.cameFrom) return oldSlotOf(item.history.cameFrom);
  if (item.kind === "attribute") {
    const { owner, source } = item;
    return source && owner.oldType && shapeOf(owner.oldType).find("attribute", source)?.slot;
  }
  const { oldType, oldDeclaration } = holderOf(item);
  const type = oldType && shapeOf(oldType).text;
  return type && { type, constraint: oldDeclaration?.valueConstraint };
}

/** The value that the old schema gave an element which was empty, and still is. */
export function defaultOf(item: Item): string | undefined {
  if (item.kind === "attribute") return undefined;
  const element = holderOf(item);
  const wasEmpty = element.source?.children.every(({ kind }) => kind !== "text" && kind !== "element");
  const value = wasEmpty ? element.oldDeclaration?.valueConstraint?.lexical : undefined;
  return value === undefined || isNil(element) || textOf(element) !== "" ? undefined : value;
}

export function setValue({ document }: Draft, item: Item, literal: Literal): void {
  const element = holderOf(item);
  touch(element);
  if (item.kind === "attribute") {
    item.literal = literal;
    return;
  }
  const layout = layOut(element, document);
  const { value, raw = textMarkup(value, document), tokens } = literal;
  keepPieces(element, "note");
  if (value !== "") layout.tail = [{ kind: "text", raw, value }, ...layout.tail];
  layout.textual = true;
  element.tokens = tokens;
}

/** Leaves, between the children of an element that is laid out, only the pieces of these kinds. */
export function keepPieces(element: DraftElement, ...kinds: Piece["kind"][]): void {
  const kept = (pieces: readonly Piece[]): Piece[] => pieces.filter(({ kind }) => kinds.includes(kind));
  for (let child = element.first; child; child = child.next) {
    const margin = marginOf(child);
    [margin.lead, margin.trail] = [kept(margin.lead), kept(margin.trail)];
  }
  if (element.layout) element.layout.tail = kept(element.layout.tail);
  touch(element);
}

/** Removes an item and gives its value, fit for an item of the given kind. An element's attributes stay with it. */
export function takeValue(draft: Draft, item: Item, target: Item["kind"]): Literal {
  const literal = portable(draft, item, target === "attribute");
  historyOf(item).gone = true;
  if (item.kind === "attribute") detachAttribute(item);
  else {
    const element = holderOf(item);
    const layout = layOut(element, draft.document);
    keepPieces(element, "note", "space");
    layout.textual = false;
    element.tokens = undefined;
    if (item.kind === "element") {
      remove(draft, item, notesIn(layout.tail));
      layout.tail = NOTHING;
    }
  }
  return literal;
}

/** The source's own spelling is kept wherever it means the same in the new place. */
function portable({ document }: Draft, item: Item, forAttribute: boolean): Literal {
  const literal = literalOf(item);
  const slot = oldSlotOf(item);
  if (item.kind !== "attribute" && literal.value === "" && slot?.constraint) return { value: slot.constraint.lexical };
  const value = slot && forAttribute ? normalizeWhiteSpace(slot.type, literal.value) : literal.value;
  if (literal.tokens || value !== literal.value) return { value, tokens: literal.tokens };
  if (item.kind === "attribute") {
    const { source } = item;
    const isOwn = source && !item.literal && source.end > source.start;
    const raw = isOwn ? document.text.slice(source.valueStart, source.end - 1) : literal.raw;
    return raw === undefined || /[\t\r\n]|]]>/.test(raw) ? { value } : { value, raw };
  }
  layOut(holderOf(item), document);
  const raw = piecesOf(holderOf(item)).reduce((all, piece) => (piece.kind === "text" ? all + piece.raw : all), "");
  return forAttribute && (raw.includes("<") || value.includes("\t") || LINE_END.test(value))
    ? { value }
    : { value, raw };
}
