// Edits for a file that people keep by hand, such as a schema. Unlike those of structure.ts, they leave every other
// line as it is: blank lines, comments and entity references all stay. They take parsed elements with tags of their
// own.
import type { Mutable } from "../../support/mutable.js";
import {
  type ContentPiece,
  type ContentPieces,
  type ElementLayout,
  NOTHING,
  type Span,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { link, unlink } from "../tree-nodes.js";
import { holdsEntityMarkup, layOut, marginOf, touch } from "./layout.js";
import { indentationAt, isAloneOnLine, lineEndOf, respaced } from "./source-lines.js";

/** Removes an element, and its lines if it has them to itself. */
export function removeLines(element: XmlElement): void {
  const layout = layOutAsWritten(element.parent as XmlElement);
  unlinkAndJoin(element, layout, marginOf(element).lead, element);
}

/** Removes an element's tags, and moves its content out to the element's indentation. Its declarations are lost. */
export function removeTags(wrapper: XmlElement): void {
  const { start, contentStart, contentEnd, end } = wrapper;
  const text = sourceOf(wrapper);
  const parent = wrapper.parent as XmlElement;
  const outer = layOutAsWritten(parent);
  const inner = layOutAsWritten(wrapper);
  const margin = marginOf(wrapper);
  const isAlone = isAloneOnLine(text, { start, end: contentStart });
  const first = wrapper.children.find(({ kind }) => kind !== "text");
  const [from, to] = [first && indentationAt(text, first.start), indentationAt(text, start)];
  const outdent = isAlone && to !== undefined && from !== to && from?.startsWith(to) ? [{ from, to }] : [];
  const shifts = [...outdent, ...(margin.shifts ?? NOTHING)];
  const moved = (pieces: ContentPieces): ContentPieces =>
    pieces.map((piece) => (piece.kind === "space" ? space(respaced(piece.raw, shifts)) : piece));

  let lead: ContentPieces | undefined = margin.lead;
  for (let child = wrapper.first; child; child = wrapper.first) {
    const own = marginOf(child);
    own.lead = lead ? joinedAround(lead, moved(own.lead), isAlone) : moved(own.lead);
    own.shifts = [...(own.shifts ?? NOTHING), ...shifts];
    lead = undefined;
    unlink(child);
    link(child, parent, wrapper);
  }
  const tail = lead ? joinedAround(lead, moved(inner.tail), isAlone) : moved(inner.tail);
  unlinkAndJoin(wrapper, outer, tail, { start: contentEnd, end });
}

/** Puts an element just after `anchor`: on a line of its own, at the same indentation, if the anchor starts a line. */
export function insertLinesAfter(element: XmlElement, anchor: XmlElement): void {
  const parent = anchor.parent as XmlElement;
  const text = sourceOf(anchor);
  const indentation = indentationAt(text, anchor.start);
  layOutAsWritten(parent);
  const lead = indentation === undefined ? NOTHING : [space(lineEndOf(text) + indentation)];
  element.margin = { lead, trail: marginOf(anchor).trail, placed: false };
  marginOf(anchor).trail = NOTHING;
  link(element, parent, anchor.next);
  touch(parent);
}

/** Unlinks an element whose last markup is `removed`, and joins the pieces in `before` to those that follow it. */
function unlinkAndJoin(element: XmlElement, layout: ElementLayout, before: ContentPieces, removed: Span): void {
  const next = element.next && marginOf(element.next);
  const after = [...marginOf(element).trail, ...(next?.lead ?? layout.tail)];
  const pieces = joinedAround(before, after, isAloneOnLine(sourceOf(element), removed));
  if (next) next.lead = pieces;
  else layout.tail = pieces;
  unlink(element);
  touch(element.parent);
}

/** Joins what stood on the two sides of some markup. With `wholeLine`, the rest of the markup's line goes too. */
function joinedAround(before: ContentPieces, after: ContentPieces, wholeLine: boolean): ContentPieces {
  const [left, right] = [before.at(-1), after.at(0)];
  if (!left || !right || left.kind === "note" || right.kind === "note") return [...before, ...after];
  const indentStart = Math.max(left.raw.lastIndexOf("\n"), left.raw.lastIndexOf("\r")) + 1;
  const raw = wholeLine
    ? left.raw.slice(0, indentStart) + right.raw.replace(/^[ \t]*(\r\n?|\n)/, "")
    : left.raw + right.raw;
  return [...before.slice(0, -1), { ...left, raw }, ...after.slice(1)];
}

/**
 * `layOut` would write out the markup that an entity gave. Here that markup leaves the tree instead, and the reference
 * stays as a part of the white space around it.
 */
function layOutAsWritten(element: Mutable<XmlElement>): ElementLayout {
  if (element.layout || !holdsEntityMarkup(element)) return layOut(element);
  const text = sourceOf(element);
  const children: XmlNode[] = [];
  let start = element.contentStart;
  const spaceUpTo = (end: number): XmlNode => ({ kind: "text", value: "", blank: true, start, end });
  for (const node of element.children) {
    if (node.kind !== "text" && text[node.start] === "<") {
      children.push(spaceUpTo(node.start), node);
      start = node.end;
    } else if (node.kind === "element") unlink(node);
  }
  element.children = [...children, spaceUpTo(element.contentEnd)];
  return layOut(element);
}

const space = (raw: string): ContentPiece => ({ kind: "space", raw, value: raw });
const sourceOf = ({ sourceDocument }: XmlElement): string => sourceDocument?.text ?? "";
