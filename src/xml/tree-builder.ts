// Parses a whole document into the tree of tree.ts. The reader gives offsets in UTF-8, and the tree wants them in the
// decoded text, so the builder converts each one.
import type { Mutable } from "../support/mutable.js";
import { XMLNS_NAMESPACE } from "../support/qname.js";
import { decodeText } from "./decode.js";
import type { ReaderOptions, XmlHandler, XmlName } from "./events.js";
import { XmlReader } from "./reader.js";
import type { ScannedAttribute, ScannerCursor } from "./scan/cursor.js";
import { type SkippedContent, SkippingReader } from "./skipping-reader.js";
import { TextBuffer } from "./text-buffer.js";
import { NOTHING, type XmlAttribute, type XmlDocument, type XmlElement, type XmlNode } from "./tree.js";
import { link, newAttribute, newElement } from "./tree-nodes.js";

interface TreeOptions extends ReaderOptions {
  /** Content to leave out of the tree, in document order. */
  readonly skipped?: readonly SkippedContent[];
}

/** Reads a whole document into a tree. Throws DocumentError where the document is not well-formed. */
export function parseDocument(input: Uint8Array | string, options: TreeOptions = {}): XmlDocument {
  const file = options.file ?? "<input>";
  const { text, encoding, bom } = decodeText(input, file);
  const { skipped = NOTHING } = options;
  const document = { file, text, encoding, bom, hasUnreadContent: skipped.length > 0 } as Mutable<XmlDocument>;
  if (typeof input !== "string" && !encoding.startsWith("utf")) document.legacyBytes = input;
  const builder = new TreeBuilder(document);
  const reader = document.hasUnreadContent
    ? new SkippingReader(builder, options, skipped)
    : new XmlReader(builder, options);
  // The byte-order mark is put back so that a second one is still seen, and refused.
  reader.write(typeof input === "string" || encoding === "utf-8" ? input : bom ? `\ufeff${text}` : text);
  reader.end();
  document.children = builder.nodes;
  document.root = builder.nodes.find((node) => node.kind === "element") as XmlElement;
  const unparsed = [...(reader.cursor.dtd?.entities ?? [])].filter(([, entity]) => entity.notation);
  document.unparsedEntities = new Set(unparsed.map(([name]) => name));
  return document;
}

const NOT_ASCII = /[^\0-\x7f]/g;

/** Loading a schema is mostly allocation, so every list is made at its final size, and indentation is shared. */
class TreeBuilder implements XmlHandler {
  /** The children so far of the document, then those of each open element. */
  readonly nodes: XmlNode[] = [];
  /** For each open element, the index in `nodes` of its first child. */
  private readonly firstChildren: number[] = [];
  /** The latest run of white space of each length, for later runs to share. */
  private readonly indents = new Array<string>(80).fill("");
  private open: Mutable<XmlElement> | undefined = undefined;
  private readonly pending = new TextBuffer();
  private blank = true;
  /** The end of the last markup, where the pending text starts. */
  private textStart = 0;
  /** The last position that `offsetOf` converted, in UTF-8 and in UTF-16. The next conversion counts on from there. */
  private byteOffset = 0;
  private textOffset = 0;
  /** A run of ASCII in the source. Within the run a byte is a code unit, so nothing needs counting. */
  private asciiStart = 0;
  private asciiEnd = -1;

  constructor(private readonly document: XmlDocument) {}

  startElement(name: XmlName, cursor: ScannerCursor): void {
    const { open: parent } = this;
    const start = this.flushText(cursor);
    const element = newElement(name, cursor.element.prefix, cursor.element.text, cursor);
    element.sourceDocument = this.document;
    element.sourceParent = parent;
    element.fromEntity = cursor.inEntity;
    element.start = start;
    const declarations = this.attributes(cursor.declarations, cursor.declarations.length, cursor, element);
    const attributes = this.attributes(cursor.attributes, cursor.attributeCount, cursor, element);
    element.declarations = declarations;
    element.attributes = attributes;
    element.sourceAttributes = declarations.length === 0 ? attributes : declarations.concat(attributes);
    element.contentStart = this.passMarkup(cursor);
    if (parent) link(element, parent, undefined);
    this.firstChildren.push(this.nodes.push(element));
    this.open = element;
  }

  endElement(_name: XmlName, cursor: ScannerCursor): void {
    const element = this.open as Mutable<XmlElement>;
    element.contentEnd = Math.max(this.flushText(cursor), element.contentStart);
    element.end = this.passMarkup(cursor);
    const first = this.firstChildren.pop() as number;
    if (first < this.nodes.length) element.children = this.nodes.splice(first);
    this.open = element.parent;
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean): void {
    this.pending.append(bytes, start, end);
    this.blank &&= blank;
  }

  comment(value: string, cursor: ScannerCursor): void {
    this.nodes.push({ kind: "comment", value, start: this.flushText(cursor), end: this.passMarkup(cursor) });
  }

  processingInstruction(target: string, value: string, cursor: ScannerCursor): void {
    this.nodes.push({
      kind: "instruction",
      target,
      value,
      start: this.flushText(cursor),
      end: this.passMarkup(cursor),
    });
  }

  /** Adds the text before the current markup, and gives that markup's start. */
  private flushText(cursor: ScannerCursor): number {
    const end = this.offsetOf(cursor, cursor.start);
    if (this.pending.length === 0) return end;
    this.nodes.push({
      kind: "text",
      value: this.pendingText(),
      blank: this.blank,
      start: Math.min(this.textStart, end),
      end,
    });
    this.pending.clear();
    this.blank = true;
    return end;
  }

  private pendingText(): string {
    const { pending, indents } = this;
    const { bytes, length } = pending;
    if (!this.blank || length >= indents.length) return pending.toString();
    const known = indents[length];
    let same = 0;
    while (same < known.length && known.charCodeAt(same) === bytes[same]) same++;
    if (same < length) indents[length] = pending.toString();
    return indents[length];
  }

  /** Gives the end of the current markup, where the next text starts. */
  private passMarkup(cursor: ScannerCursor): number {
    this.textStart = this.offsetOf(cursor, cursor.end);
    return this.textStart;
  }

  private attributes(
    list: ScannedAttribute[],
    count: number,
    cursor: ScannerCursor,
    parent: XmlElement,
  ): readonly XmlAttribute[] {
    if (count === 0) return NOTHING;
    const attributes = new Array<XmlAttribute>(count);
    for (let i = 0; i < count; i++) attributes[i] = this.attribute(list[i], cursor, parent);
    return attributes;
  }

  private attribute(scanned: ScannedAttribute, cursor: ScannerCursor, parent: XmlElement): XmlAttribute {
    const { defaulted, spelling } = scanned;
    const { text: written, prefix } = spelling;
    const name = spelling.isDeclaration
      ? { namespace: XMLNS_NAMESPACE, local: prefix && spelling.local }
      : scanned.name;
    const attribute = newAttribute(name, prefix, written, parent, cursor.rangeOf(scanned));
    attribute.sourceParent = parent;
    attribute.defaulted = defaulted;
    if (defaulted || parent.fromEntity) {
      attribute.start = attribute.valueStart = attribute.end = parent.start;
      attribute.value = attribute.sourceValue = scanned.value();
      return attribute;
    }
    const { text } = this.document;
    attribute.start = this.offsetOf(cursor, scanned.offset);
    let quote = attribute.start + written.length;
    while (text[quote] !== '"' && text[quote] !== "'") quote++;
    const close = text.indexOf(text[quote], quote + 1);
    attribute.valueStart = quote + 1;
    attribute.end = close + 1;
    // A value that needed no normalising is still in the window, and a slice of the source is cheaper than decoding it.
    attribute.value = attribute.sourceValue =
      scanned.bytes === cursor.window ? text.slice(quote + 1, close) : scanned.value();
    return attribute;
  }

  /** The offset in the source text of a byte of the reader's window. */
  private offsetOf(cursor: ScannerCursor, p: number): number {
    const target = cursor.windowOffset + p;
    const source = this.document.text;
    let { byteOffset, textOffset } = this;
    const stepped = textOffset + target - byteOffset;
    if (Math.min(stepped, textOffset) >= this.asciiStart && stepped <= this.asciiEnd) {
      textOffset = stepped;
      byteOffset = target;
    } else if (stepped > this.asciiEnd && textOffset >= this.asciiStart && textOffset < this.asciiEnd) {
      byteOffset += this.asciiEnd - textOffset;
      textOffset = this.asciiEnd;
    }
    while (byteOffset < target) byteOffset += bytesFor(source.charCodeAt(textOffset++), cursor.xml11);
    while (byteOffset > target) byteOffset -= bytesFor(source.charCodeAt(--textOffset), cursor.xml11);
    this.byteOffset = byteOffset;
    this.textOffset = textOffset;
    if (textOffset > this.asciiEnd) {
      NOT_ASCII.lastIndex = this.asciiStart = textOffset;
      this.asciiEnd = NOT_ASCII.test(source) ? NOT_ASCII.lastIndex - 1 : source.length;
    }
    return textOffset;
  }
}

/** The UTF-8 length of a UTF-16 code unit; each half of a pair counts for two. */
function bytesFor(unit: number, xml11: boolean): number {
  // The reader has put a line feed for these.
  if (xml11 && (unit === 0x85 || unit === 0x2028)) return 1;
  return unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0xd800 >> 11 ? 2 : 3;
}
