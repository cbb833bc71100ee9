// Takes an element's content apart, so that its children can move with their comments. Only an element whose content
// is edited pays for this. In
//
//   <list>
//     <!-- first -->
//     <a/> <!-- short -->
//   </list>
//
// the margin of <a/> has the first comment as its lead and the second as its trail, each with the white space in front
// of it. The last line break is the tail of <list>.
import { XML_NAMESPACE } from "../../support/qname.js";
import { escapeKeepingControls } from "../escape.js";
import { commentMarkup } from "../tags.js";
import {
  type ContentPiece,
  type ContentPieces,
  type ElementLayout,
  type ElementMargin,
  NOTHING,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { LINE_END } from "./source-lines.js";

/** Thrown where an edit turns out to need content that the parser passed over. The caller then parses it all. */
export class UnreadContent extends Error {}

/** Marks an element as changed, so that the printer copies neither the element nor its ancestors whole. */
export function touch(element: XmlElement | undefined): void {
  for (let at = element; at && !at.dirty; at = at.parent) at.dirty = true;
}

/** The element's layout, which the first call makes together with the margins of its children. */
export function layOut(element: XmlElement): ElementLayout {
  if (element.layout) return element.layout;
  if (element.unread) throw new UnreadContent();
  const source = element.sourceDocument?.text;
  const textual = isTextual(element);
  // The spans of what an entity gave, and of the text around it, overlap. Such content is written out afresh.
  const ownsSpans = source !== undefined && !element.fromEntity && !holdsEntityMarkup(element);
  let pieces: ContentPiece[] = [];
  let previous: ElementMargin | undefined;
  const takeLead = (): ContentPieces => {
    const lead = pieces;
    pieces = [];
    // A trail ends before a line break, so a lone piece is never one.
    if (previous && !textual && lead.length > 1) previous.trail = lead.splice(0, trailLength(lead));
    return lead;
  };
  for (const node of element.children) {
    if (node.kind !== "element") pieces.push(pieceOf(node, textual, ownsSpans, source));
    else previous = node.margin = { lead: takeLead(), trail: NOTHING, placed: source === undefined };
  }
  element.layout = { tail: takeLead(), textual };
  return element.layout;
}

export function marginOf(element: XmlElement): ElementMargin {
  element.margin ??= { lead: NOTHING, trail: NOTHING, placed: false };
  return element.margin;
}

/** All that stands between the child elements of an element. */
export function piecesOf(element: XmlElement): ContentPieces {
  const { tail } = layOut(element);
  if (!element.first) return tail;
  const pieces: ContentPiece[] = [];
  for (let child: XmlElement | undefined = element.first; child; child = child.next) {
    for (const piece of marginOf(child).lead) pieces.push(piece);
    for (const piece of marginOf(child).trail) pieces.push(piece);
  }
  return pieces.concat(tail);
}

/** The comments and processing instructions among some pieces. */
export function notesIn(pieces: ContentPieces): ContentPiece[] {
  return pieces.filter(({ kind }) => kind === "note");
}

/** Whether white space in an element is data. Where nobody has said, it is layout if only elements stand beside it. */
export function isTextual(element: XmlElement): boolean {
  const { layout, spaceIsData, children, first } = element;
  if (layout) return layout.textual;
  if (preservesSpace(element)) return true;
  return spaceIsData ?? children.some((node) => node.kind === "text" && (!node.blank || !first));
}

const preserving = new WeakMap<XmlElement, boolean>();

/** Up to this many ancestors, climbing again costs less than remembering. */
const SHORT_CLIMB = 8;

/** XML 1.0 §2.10: `xml:space` holds for all that is inside an element, until it is set again. */
function preservesSpace(element: XmlElement): boolean {
  let preserves: boolean | undefined;
  let climbed = 0;
  for (let at: XmlElement | undefined = element; at && preserves === undefined; at = at.sourceParent) {
    for (const { sourceName, sourceValue } of at.sourceAttributes) {
      if (sourceName.local === "space" && sourceName.namespace === XML_NAMESPACE)
        preserves = sourceValue === "preserve";
    }
    if (preserves === undefined && ++climbed > SHORT_CLIMB) preserves = preserving.get(at);
  }
  if (climbed > SHORT_CLIMB) {
    for (let at = element.sourceParent; at && --climbed > 0; at = at.sourceParent)
      preserving.set(at, preserves ?? false);
  }
  return preserves ?? false;
}

/** Whether an entity reference in the element gave a child element, a comment or a processing instruction. */
export function holdsEntityMarkup({ children, sourceDocument }: XmlElement): boolean {
  return children.some((node) => node.kind !== "text" && sourceDocument?.text[node.start] === "&");
}

function pieceOf(
  node: Exclude<XmlNode, XmlElement>,
  textual: boolean,
  ownsSpan: boolean,
  source: string | undefined,
): ContentPiece {
  const raw = source?.slice(node.start, node.end) ?? "";
  const { value } = node;
  if (node.kind === "text") {
    const keepsRaw = ownsSpan || (!textual && /^\s*$/.test(raw));
    return { kind: textual ? "text" : "space", raw: keepsRaw ? raw : escapeKeepingControls(value), value };
  }
  if (raw.startsWith("<")) return { kind: "note", raw, value };
  const written = node.kind === "comment" ? commentMarkup(value) : `<?${node.target} ${value}?>`;
  return { kind: "note", raw: written, value, placed: source === undefined };
}

/** How many of the pieces after an element stand on its last line. None do, unless that line ends among them. */
function trailLength(pieces: ContentPieces): number {
  const lineEnd = pieces.findIndex(({ kind, raw }) => kind === "space" && LINE_END.test(raw));
  return Math.max(0, lineEnd);
}
