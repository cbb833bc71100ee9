// Reads and replaces an element's own text: the character data directly in it, without the white space that is layout.
import { escapeKeepingControls } from "../escape.js";
import type { ContentPiece, ContentPieces, XmlElement } from "../tree.js";
import type { NodeValue } from "./attributes.js";
import { isTextual, layOut, marginOf, piecesOf, touch, UnreadContent } from "./layout.js";

/** Whether a text is all XML white space. */
export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function textOf(element: XmlElement): string {
  if (element.unread) throw new UnreadContent();
  let text = "";
  if (element.layout) {
    for (const piece of piecesOf(element)) if (piece.kind === "text") text += piece.value;
    return text;
  }
  for (const node of element.children) if (node.kind === "text") text += node.value;
  return text === "" || !isBlank(text) || isTextual(element) ? text : "";
}

/** Replaces an element's text. Its comments and child elements stay. */
export function setText(element: XmlElement, { value, raw = escapeKeepingControls(value), tokens }: NodeValue): void {
  const layout = layOut(element);
  keepPieces(element, "note");
  if (value !== "") layout.tail = [{ kind: "text", raw, value }, ...layout.tail];
  layout.textual = true;
  element.tokens = tokens;
}

/** Removes whatever stands between an element's children, but for the pieces of the given kinds. */
export function keepPieces(element: XmlElement, ...kinds: ContentPiece["kind"][]): void {
  const kept = (pieces: ContentPieces): ContentPiece[] => pieces.filter(({ kind }) => kinds.includes(kind));
  const layout = layOut(element);
  for (let child = element.first; child; child = child.next) {
    const margin = marginOf(child);
    [margin.lead, margin.trail] = [kept(margin.lead), kept(margin.trail)];
  }
  layout.tail = kept(layout.tail);
  touch(element);
}
