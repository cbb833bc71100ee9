// Edits to the shape of a draft. Each keeps the comments, and the text around an element, where they belong.
import {
  type Draft,
  DraftAttribute,
  DraftElement,
  historyOf,
  type NamedItem,
  NOTHING,
  type Piece,
  touch,
  UnreadContent,
} from "./draft.js";
import { layOut, marginOf, notesIn } from "./layout.js";

/** A name as a plan gives it: without a namespace, the new schema decides. */
export interface NewName {
  readonly local: string;
  readonly namespace?: string;
  readonly prefix?: string;
}

export function makeElement({ local, namespace, prefix }: NewName, near: DraftElement): DraftElement {
  const element = new DraftElement(namespace ?? near.namespace, local, prefix ?? near.prefix, undefined);
  element.dirty = true;
  element.layout = { tail: NOTHING, textual: false };
  element.history = { open: namespace === undefined };
  return element;
}

export function addAttribute({ local, namespace, prefix }: NewName, parent: DraftElement): DraftAttribute {
  const attribute = new DraftAttribute(namespace ?? "", local, prefix ?? "", parent, undefined);
  attribute.history = { open: namespace === undefined };
  attachAttribute(attribute, parent);
  return attribute;
}

export function attachAttribute(attribute: DraftAttribute, parent: DraftElement): void {
  attribute.parent = parent;
  parent.attributes = [...parent.attributes, attribute];
  touch(parent);
}

export function detachAttribute(attribute: DraftAttribute): void {
  const { parent } = attribute;
  parent.attributes = parent.attributes.filter((each) => each !== attribute);
  touch(parent);
}

export function declare(element: DraftElement, prefix: string, namespace: string): void {
  let declaration = element.declarations.find(({ local }) => local === prefix);
  if (!declaration) {
    declaration = new DraftAttribute("", prefix, "xmlns", element, undefined);
    element.declarations = [...element.declarations, declaration];
  }
  declaration.literal = { value: namespace };
  touch(element);
}

export function undeclare(element: DraftElement, prefix: string): void {
  element.declarations = element.declarations.filter(({ local }) => local !== prefix);
  touch(element);
}

export function rename(item: NamedItem, { local, namespace, prefix }: NewName): void {
  historyOf(item).open = namespace === undefined;
  if (local !== item.local) touch(item.kind === "element" ? item : item.parent);
  item.local = local;
  if (namespace === undefined || namespace === item.namespace) return;
  item.namespace = namespace;
  item.prefix = prefix ?? item.prefix;
  touch(item.kind === "element" ? item : item.parent);
}

/** Puts an element that is in no parent in front of `before`, or last. */
export function insert(draft: Draft, element: DraftElement, parent: DraftElement, before?: DraftElement): void {
  const layout = layOut(parent, draft.document);
  const margin = marginOf(element);
  margin.placed = true;
  if (layout.textual) {
    // It goes after the text that stands there.
    const ahead = before ? marginOf(before).lead : layout.tail;
    margin.lead = [...ahead, ...notesIn(margin.lead)];
    margin.trail = notesIn(margin.trail);
    if (before) marginOf(before).lead = NOTHING;
    else layout.tail = NOTHING;
  }
  link(element, parent, before);
  touch(parent);
}

export function link(element: DraftElement, parent: DraftElement, before: DraftElement | undefined): void {
  const previous = before ? before.previous : parent.last;
  element.parent = parent;
  element.previous = previous;
  element.next = before;
  if (previous) previous.next = element;
  else parent.first = element;
  if (before) before.previous = element;
  else parent.last = element;
}

/** Takes an element out with its comments, to be inserted elsewhere. `left` stays in its place. */
export function detach(draft: Draft, element: DraftElement, left: readonly Piece[] = NOTHING): void {
  const { previous, next } = element;
  const parent = element.parent as DraftElement;
  const layout = layOut(parent, draft.document);
  const margin = marginOf(element);
  const staying = layout.textual ? [...margin.lead, ...left] : left;
  if (layout.textual) margin.lead = NOTHING;
  if (staying.length > 0) {
    const after = next ? marginOf(next).lead : layout.tail;
    if (next) marginOf(next).lead = joined(staying, after);
    else layout.tail = joined(staying, after);
  }
  if (previous) previous.next = next;
  else parent.first = next;
  if (next) next.previous = previous;
  else parent.last = previous;
  element.previous = element.next = undefined;
  touch(parent);
}

const MOST_PIECES = 32;

/** Texts become one piece, and so do many comments, so that a long run of removals stays linear. */
function joined(first: readonly Piece[], second: readonly Piece[]): Piece[] {
  const all: Piece[] = [];
  for (const piece of [...first, ...second]) {
    const last = all.at(-1);
    if (last?.kind !== "text" || piece.kind !== "text") all.push(piece);
    else all[all.length - 1] = { kind: "text", raw: last.raw + piece.raw, value: last.value + piece.value };
  }
  const from = all.findIndex(({ kind }) => kind === "note");
  const to = all.findLastIndex(({ kind }) => kind === "note");
  if (to - from < MOST_PIECES || all.some(({ kind }) => kind === "text")) return all;
  all.splice(from, 0, {
    kind: "note",
    raw: all.splice(from, to + 1 - from).reduce((raw, piece) => raw + piece.raw, ""),
    value: "",
  });
  return all;
}

/** Removes an element for good. The comments around it stay, and so do those of `inner`. */
export function remove(draft: Draft, element: DraftElement, inner: readonly Piece[] = NOTHING): void {
  const { textual } = layOut(element.parent as DraftElement, draft.document);
  const { lead, trail } = marginOf(element);
  const last = lead.at(-1);
  const space =
    !textual && last?.kind === "space" ? [{ ...last, raw: last.raw.replace(/^\s*?(?=(\r\n?|\n)[ \t]*$)/, "") }] : [];
  const notes = notesIn([...(textual ? NOTHING : lead), ...inner, ...trail]);
  detach(
    draft,
    element,
    notes.flatMap((note) => [...space, note]),
  );
  historyOf(element).gone = true;
}

/** Puts an element's content in its place. Its attributes stay with it. */
export function unwrap(draft: Draft, wrapper: DraftElement): void {
  const parent = wrapper.parent as DraftElement;
  const inner = layOut(wrapper, draft.document);
  const outer = layOut(parent, draft.document);
  const margin = marginOf(wrapper);
  const hasWords = (pieces: readonly Piece[]): boolean =>
    pieces.some(({ kind, value }) => kind === "text" && /\S/.test(value));
  let isText = inner.textual && (outer.textual || hasWords(inner.tail));
  for (let child = wrapper.first; child; child = child.next) isText ||= hasWords(marginOf(child).lead);
  const keeps = (pieces: readonly Piece[]): readonly Piece[] => (isText ? pieces : notesIn(pieces));
  if (isText && !outer.textual) {
    outer.textual = true;
    if (parent.first === parent.last) [margin.lead, outer.tail] = [notesIn(margin.lead), notesIn(outer.tail)];
  }
  for (let child = wrapper.first; child; child = wrapper.first) {
    wrapper.first = child.next;
    const own = marginOf(child);
    own.lead = [...margin.lead, ...keeps(own.lead)];
    own.placed = true;
    if (!outer.textual) margin.lead = margin.lead.slice(-1).filter(({ kind }) => kind === "space");
    else margin.lead = NOTHING;
    carryDeclarations(draft, child, parent);
    if (!child.foreign) historyOf(child).open ??= true;
    link(child, parent, wrapper);
  }
  wrapper.last = undefined;
  if (outer.textual) detach(draft, wrapper, [...keeps(inner.tail), ...margin.trail]);
  else remove(draft, wrapper, inner.tail);
  inner.tail = NOTHING;
  historyOf(wrapper).gone = true;
}

/**
 * Before a move: copies the prefixes that the element seems to use from the ancestors that it is about to leave.
 * Names and typed values would get theirs back anyway; this is for those in untyped text, such as an XPath.
 */
export function carryDeclarations({ document, isSparse }: Draft, element: DraftElement, target: DraftElement): void {
  const { source, parent } = element;
  // The usual move is into a child, and passes no declaration.
  if (!source || (target.parent === parent && target.declarations.length === 0)) return;
  const left = ancestorsLeft(parent, target);
  // Names in unread content could not be given other prefixes.
  if (isSparse && [...left, ...ancestorsLeft(target, parent)].some(({ declarations }) => declarations.length > 0))
    throw new UnreadContent();
  for (const at of left) {
    for (const { local, value } of at.declarations) {
      if (local === "" || element.declarations.some((own) => own.local === local)) continue;
      if (document.text.slice(source.start, source.end).includes(`${local}:`)) declare(element, local, value);
    }
  }
}

/** Those from `start` up to the nearest that also holds `target`. Both ways are climbed at once, since a move is mostly short. */
function ancestorsLeft(start: DraftElement | undefined, target: DraftElement | undefined): DraftElement[] {
  const [ours, theirs] = [new Set<DraftElement>(), new Set<DraftElement>()];
  for (let [a, b] = [start, target]; a || b; [a, b] = [a?.parent, b?.parent]) {
    if (a) ours.add(a);
    if (b) theirs.add(b);
    const common = a && theirs.has(a) ? a : b && ours.has(b) ? b : undefined;
    if (common) return [...ours].slice(0, [...ours].indexOf(common));
  }
  return [...ours];
}

/** Gives a parent's children this order. Comments go with their elements; blank lines and text stay. */
export function reorder(draft: Draft, parent: DraftElement, order: readonly DraftElement[]): void {
  const { textual } = layOut(parent, draft.document);
  const staying = (lead: readonly Piece[]): number => (textual ? lead.length : Number(lead[0]?.kind === "space"));
  const moves = (child: DraftElement): boolean => textual || !marginOf(child).placed;
  const gaps: (readonly Piece[])[] = [];
  for (let child = parent.first; child; child = child.next) {
    const { lead } = marginOf(child);
    if (moves(child)) gaps.push(lead.slice(0, staying(lead)));
  }
  parent.first = parent.last = undefined;
  let gap = 0;
  for (const child of order) {
    const margin = marginOf(child);
    if (moves(child)) margin.lead = [...gaps[gap++], ...margin.lead.slice(staying(margin.lead))];
    link(child, parent, undefined);
  }
  touch(parent);
}
