// Inserts, moves, removes and reorders elements. The comments in front of an element and on its line go with it, text
// stays where it is, and the printer gives whatever has moved a line and an indentation that suit its new parent.
import { type ContentPiece, type ContentPieces, NOTHING, type XmlElement } from "../tree.js";
import { link, unlink } from "../tree-nodes.js";
import { declarePrefix } from "./attributes.js";
import { layOut, marginOf, notesIn, touch, UnreadContent } from "./layout.js";

/** Puts an element that is new or detached into `parent`: in front of `before`, or else last. */
export function insertElement(element: XmlElement, parent: XmlElement, before?: XmlElement): void {
  const layout = layOut(parent);
  const margin = marginOf(element);
  margin.placed = true;
  if (layout.textual) {
    // The element goes after the text that stands there.
    margin.lead = [...(before ? marginOf(before).lead : layout.tail), ...notesIn(margin.lead)];
    margin.trail = notesIn(margin.trail);
    if (before) marginOf(before).lead = NOTHING;
    else layout.tail = NOTHING;
  }
  link(element, parent, before);
  touch(parent);
}

/** Takes an element out with its comments, to be inserted elsewhere. The pieces in `left` take its place. */
export function detachElement(element: XmlElement, left: ContentPieces = NOTHING): void {
  const parent = element.parent as XmlElement;
  const layout = layOut(parent);
  const margin = marginOf(element);
  const staying = layout.textual ? [...margin.lead, ...left] : left;
  if (layout.textual) margin.lead = NOTHING;
  if (staying.length > 0) {
    const next = element.next && marginOf(element.next);
    if (next) next.lead = joinPieces(staying, next.lead);
    else layout.tail = joinPieces(staying, layout.tail);
  }
  unlink(element);
  touch(parent);
}

const MOST_PIECES = 32;

/** Neighbouring texts become one piece, and so do many comments, so that a long run of removals takes linear time. */
function joinPieces(first: ContentPieces, second: ContentPieces): ContentPieces {
  const all: ContentPiece[] = [];
  for (const piece of [...first, ...second]) {
    const last = all.at(-1);
    if (last?.kind !== "text" || piece.kind !== "text") all.push(piece);
    else all[all.length - 1] = { kind: "text", raw: last.raw + piece.raw, value: last.value + piece.value };
  }
  const from = all.findIndex(({ kind }) => kind === "note");
  const to = all.findLastIndex(({ kind }) => kind === "note");
  if (to - from < MOST_PIECES || all.some(({ kind }) => kind === "text")) return all;
  const raw = all.slice(from, to + 1).reduce((markup, piece) => markup + piece.raw, "");
  return all.toSpliced(from, to + 1 - from, { kind: "note", raw, value: "" });
}

/** Removes an element for good. The comments around it stay, and so do those in `inner`. */
export function removeElement(element: XmlElement, inner: ContentPieces = NOTHING): void {
  const { textual } = layOut(element.parent as XmlElement);
  const { lead, trail } = marginOf(element);
  const last = lead.at(-1);
  // Each comment gets the line break and the indentation that the element had, without any blank lines.
  const space =
    !textual && last?.kind === "space" ? [{ ...last, raw: last.raw.replace(/^\s*?(?=(\r\n?|\n)[ \t]*$)/, "") }] : [];
  const notes = notesIn([...(textual ? NOTHING : lead), ...inner, ...trail]);
  const left = notes.flatMap((note) => [...space, note]);
  detachElement(element, left);
}

/** Moves an element to the end of `wrapper`, which is its previous sibling. Any text between the two goes along. */
export function moveIntoWrapper(element: XmlElement, wrapper: XmlElement): void {
  const { textual } = layOut(element.parent as XmlElement);
  unlink(element);
  if (!textual) insertElement(element, wrapper);
  else {
    layOut(wrapper).textual = true;
    link(element, wrapper, undefined);
    touch(wrapper);
  }
}

/** Puts an element's content in its place. The element keeps its attributes, and leaves the tree with them. */
export function unwrapElement(wrapper: XmlElement): void {
  const parent = wrapper.parent as XmlElement;
  const inner = layOut(wrapper);
  const outer = layOut(parent);
  const margin = marginOf(wrapper);
  const hasWords = (pieces: ContentPieces): boolean =>
    pieces.some(({ kind, value }) => kind === "text" && /\S/.test(value));
  let bringsText = inner.textual && (outer.textual || hasWords(inner.tail));
  for (let child = wrapper.first; child; child = child.next) bringsText ||= hasWords(marginOf(child).lead);
  const kept = (pieces: ContentPieces): ContentPieces => (bringsText ? pieces : notesIn(pieces));
  if (bringsText && !outer.textual) {
    outer.textual = true;
    // The indentation around an only child would become a part of the text.
    if (parent.first === parent.last) [margin.lead, outer.tail] = [notesIn(margin.lead), notesIn(outer.tail)];
  }
  for (let child = wrapper.first; child; child = wrapper.first) {
    const own = marginOf(child);
    own.lead = [...margin.lead, ...kept(own.lead)];
    own.placed = true;
    margin.lead = outer.textual ? NOTHING : margin.lead.slice(-1).filter(({ kind }) => kind === "space");
    carryDeclarations(child, parent);
    unlink(child);
    link(child, parent, wrapper);
  }
  if (outer.textual) detachElement(wrapper, [...kept(inner.tail), ...margin.trail]);
  else removeElement(wrapper, inner.tail);
  inner.tail = NOTHING;
}

/**
 * Before an element moves into `target`, copies to it the prefixes that it seems to use from the ancestors that it
 * leaves. `bindPrefixes` would mend names and known QNames anyway. This is for prefixes in other text, such as an
 * XPath.
 */
export function carryDeclarations(element: XmlElement, target: XmlElement): void {
  const { sourceDocument, parent } = element;
  // The usual move is into a new sibling, and passes no declaration.
  if (!sourceDocument || (target.parent === parent && target.declarations.length === 0)) return;
  const left = ancestorsLeft(parent, target);
  // Names in unread content could not be given other prefixes.
  const passed = sourceDocument.hasUnreadContent ? [...left, ...ancestorsLeft(target, parent)] : [];
  if (passed.some(({ declarations }) => declarations.length > 0)) throw new UnreadContent();
  const source = sourceDocument.text.slice(element.start, element.end);
  for (const { local, value } of left.flatMap(({ declarations }) => declarations)) {
    if (local === "" || element.declarations.some((own) => own.local === local)) continue;
    if (source.includes(`${local}:`)) declarePrefix(element, local, value);
  }
}

/**
 * `start` and its ancestors, below the nearest that also holds `target`. Both climb at once, since most moves are
 * short.
 */
function ancestorsLeft(start: XmlElement | undefined, target: XmlElement | undefined): XmlElement[] {
  const [ours, theirs] = [new Set<XmlElement>(), new Set<XmlElement>()];
  for (let [a, b] = [start, target]; a || b; [a, b] = [a?.parent, b?.parent]) {
    if (a) ours.add(a);
    if (b) theirs.add(b);
    const common = a && theirs.has(a) ? a : b && ours.has(b) ? b : undefined;
    if (common) return [...ours].slice(0, [...ours].indexOf(common));
  }
  return [...ours];
}

/** Gives a parent's child elements this order. Comments go with their elements, while blank lines and text stay. */
export function reorderChildren(parent: XmlElement, order: readonly XmlElement[]): void {
  const { textual } = layOut(parent);
  const stayingCount = (lead: ContentPieces): number => (textual ? lead.length : Number(lead[0]?.kind === "space"));
  const hasOwnSpace = (child: XmlElement): boolean => textual || !marginOf(child).placed;
  const staying: ContentPieces[] = [];
  for (let child = parent.first; child; child = child.next) {
    const { lead } = marginOf(child);
    if (hasOwnSpace(child)) staying.push(lead.slice(0, stayingCount(lead)));
  }
  parent.first = parent.last = undefined;
  let used = 0;
  for (const child of order) {
    const margin = marginOf(child);
    if (hasOwnSpace(child)) margin.lead = [...staying[used++], ...margin.lead.slice(stayingCount(margin.lead))];
    link(child, parent, undefined);
  }
  touch(parent);
}
