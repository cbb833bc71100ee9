// Takes an element's content apart, so that its children can move with their comments.
import { ANY_TYPE } from "../../schema/index.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { referenceUnencodable } from "../../xml/encode.js";
import { escapeText } from "../../xml/escape.js";
import { attributeValue, type XmlDocument, type XmlElement, type XmlNode } from "../../xml/tree.js";
import { type DraftElement, type Layout, type Margin, NOTHING, type Piece, UnreadContent } from "./draft.js";

export const LINE_END = /[\r\n]/;

export function layOut(element: DraftElement, document: XmlDocument): Layout {
  if (element.layout) return element.layout;
  if (element.unread) throw new UnreadContent();
  const { source } = element;
  const textual = isTextual(element);
  // The spans of what an entity gave, and of the text around it, overlap.
  const expanded = source !== undefined && (source.fromEntity || holdsEntityMarkup(source, document));
  let pieces: Piece[] = [];
  let child = element.first;
  let previous: Margin | undefined;
  const takeLead = (): readonly Piece[] => {
    const lead = pieces;
    pieces = [];
    // A lone piece is never a trail.
    if (previous && !textual && lead.length > 1) previous.trail = lead.splice(0, trailLength(lead));
    return lead;
  };
  for (const node of source?.children ?? NOTHING) {
    if (node.kind !== "element") pieces.push(pieceOf(node, textual, expanded, document));
    else if (child) {
      previous = child.margin = { lead: takeLead(), trail: NOTHING, placed: false };
      child = child.next;
    }
  }
  element.layout = { tail: takeLead(), textual };
  return element.layout;
}

export function marginOf(element: DraftElement): Margin {
  element.margin ??= { lead: NOTHING, trail: NOTHING, placed: false };
  return element.margin;
}

/** Whether white space in it is data. Undeclared content is taken as laid out unless it holds words. */
export function isTextual({ source, oldType, layout, first }: DraftElement): boolean {
  if (layout) return layout.textual;
  if (!source) return false;
  if (preservesSpace(source)) return true;
  const variety = oldType?.kind === "complex" && oldType !== ANY_TYPE ? oldType.content.variety : undefined;
  if (variety === "element-only" || variety === "empty") return false;
  return variety === "mixed" || source.children.some((node) => node.kind === "text" && (!node.blank || !first));
}

const preserving = new WeakMap<XmlElement, boolean>();

/** Up to this many ancestors, climbing again costs less than remembering. */
const SHORT_CLIMB = 8;

/** XML 1.0 §2.10: `xml:space` holds for all that is inside, until it is set again. */
function preservesSpace(source: XmlElement): boolean {
  let preserves: boolean | undefined;
  let climbed = 0;
  for (let at: XmlElement | undefined = source; at && preserves === undefined; at = at.parent) {
    const stated = at.attributes.length > 0 ? attributeValue(at, "space", XML_NAMESPACE) : undefined;
    if (stated !== undefined) preserves = stated === "preserve";
    else if (++climbed > SHORT_CLIMB) preserves = preserving.get(at);
  }
  for (let at = source.parent, left = climbed - 1; climbed > SHORT_CLIMB && at && left > 0; at = at.parent, left--)
    preserving.set(at, preserves ?? false);
  return preserves ?? false;
}

export function holdsEntityMarkup(source: XmlElement, { text }: XmlDocument): boolean {
  return source.children.some((node) => node.kind !== "text" && text[node.start] === "&");
}

function pieceOf(
  node: Exclude<XmlNode, XmlElement>,
  textual: boolean,
  expanded: boolean,
  document: XmlDocument,
): Piece {
  const raw = document.text.slice(node.start, node.end);
  const { value } = node;
  if (node.kind === "text") {
    const isOwn = !expanded || (!textual && /^\s*$/.test(raw));
    return { kind: textual ? "text" : "space", raw: isOwn ? raw : textMarkup(value, document), value };
  }
  if (raw.startsWith("<")) return { kind: "note", raw, value };
  return { kind: "note", raw: node.kind === "comment" ? `<!--${value}-->` : `<?${node.target} ${value}?>`, value };
}

/** Comments belong to the element before them where they end its line. */
function trailLength(pieces: readonly Piece[]): number {
  const lineEnd = pieces.findIndex(({ kind, raw }) => kind === "space" && LINE_END.test(raw));
  return Math.max(0, lineEnd);
}

export function textMarkup(value: string, { encoding }: XmlDocument): string {
  const escaped = escapeText(value);
  return encoding.startsWith("utf") ? escaped : referenceUnencodable(escaped, encoding);
}

export function notesIn(pieces: readonly Piece[]): Piece[] {
  return pieces.filter(({ kind }) => kind === "note");
}
