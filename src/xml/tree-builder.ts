import { XMLNS_NAMESPACE } from "../support/qname.js";
import { decodeText } from "./decode.js";
import type { ReaderOptions, XmlHandler, XmlName } from "./events.js";
import { XmlReader } from "./reader.js";
import type { Attribute, Cursor } from "./scan/cursor.js";
import { type Gap, SkippingReader } from "./skipping-reader.js";
import { TextBuffer } from "./text-buffer.js";
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from "./tree.js";

export interface TreeOptions extends ReaderOptions {
  /** Content to leave out of the tree, in document order. */
  readonly gaps?: readonly Gap[];
}

/** Reads a whole document into a tree. Throws DocumentError where it is malformed. */
export function parseDocument(input: Uint8Array | string, options: TreeOptions = {}): XmlDocument {
  const file = options.file ?? "<input>";
  const { text, encoding, bom } = decodeText(input, file);
  const builder = new TreeBuilder(text);
  const reader = options.gaps ? new SkippingReader(builder, options, options.gaps) : new XmlReader(builder, options);
  // The mark is put back so that a second one is still seen, and refused.
  reader.write(typeof input === "string" || encoding === "utf-8" ? input : bom ? `\ufeff${text}` : text);
  reader.end();
  const { nodes: children } = builder;
  const root = children.find((node) => node.kind === "element") as XmlElement;
  const unparsed = [...(reader.cursor.dtd?.entities ?? [])].filter(([, entity]) => entity.unparsed);
  return { file, text, encoding, bom, root, children, unparsedEntities: new Set(unparsed.map(([name]) => name)) };
}

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] };

const NONE: readonly never[] = [];
const NOT_ASCII = /[^\0-\x7f]/g;

/** Loading a schema is mostly allocation, so every list is made at its final size, and indentation is shared. */
class TreeBuilder implements XmlHandler {
  /** The children so far of the document and of each open element, and where those of each element start. */
  readonly nodes: XmlNode[] = [];
  private readonly firstChildren: number[] = [];
  /** The last white space of each length. */
  private readonly indents = new Array<string>(80).fill("");
  private open: OpenElement | undefined = undefined;
  private readonly pending = new TextBuffer();
  private blank = true;
  /** The end of the last markup, where the pending text starts. */
  private textStart = 0;
  /** One point of the source, in UTF-8 and in UTF-16; it moves to each offset that is asked for. */
  private byteOffset = 0;
  private textOffset = 0;

  /** A run of ASCII in the source, within which that point moves in one step. */
  private asciiStart = 0;
  private asciiEnd = -1;

  constructor(private readonly source: string) {}

  startElement({ namespace, local }: XmlName, cursor: Cursor): void {
    const start = this.flushText(cursor);
    const { file, line, column, endLine, endColumn, written, attributeCount } = cursor;
    const declarations = this.attributes(cursor.declarations, cursor.declarations.length, cursor, start);
    const attributes = this.attributes(cursor.attributes, attributeCount, cursor, start);
    const end = this.passMarkup(cursor);
    const element: OpenElement = {
      kind: "element",
      namespace,
      local,
      written,
      attributes,
      declarations,
      children: NONE,
      parent: this.open,
      file,
      line,
      column,
      endLine,
      endColumn,
      start,
      end,
      contentStart: end,
      contentEnd: end,
      fromEntity: cursor.openEntities.length > 0,
    };
    this.add(element);
    this.firstChildren.push(this.nodes.length);
    this.open = element;
  }

  endElement(_name: XmlName, cursor: Cursor): void {
    const element = this.open as OpenElement;
    element.contentEnd = Math.max(this.flushText(cursor), element.contentStart);
    element.end = this.passMarkup(cursor);
    const first = this.firstChildren.pop() as number;
    if (first < this.nodes.length) element.children = this.nodes.splice(first);
    this.open = element.parent as OpenElement | undefined;
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean): void {
    this.pending.append(bytes, start, end);
    this.blank &&= blank;
  }

  comment(value: string, cursor: Cursor): void {
    this.add({ kind: "comment", value, start: this.flushText(cursor), end: this.passMarkup(cursor) });
  }

  processingInstruction(target: string, value: string, cursor: Cursor): void {
    this.add({ kind: "instruction", target, value, start: this.flushText(cursor), end: this.passMarkup(cursor) });
  }

  private add(node: XmlNode): void {
    this.nodes.push(node);
  }

  /** Adds the text before the current markup, and gives that markup's start. */
  private flushText(cursor: Cursor): number {
    const end = this.offsetOf(cursor, cursor.start);
    if (this.pending.length === 0) return end;
    this.add({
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

  private passMarkup(cursor: Cursor): number {
    this.textStart = this.offsetOf(cursor, cursor.end);
    return this.textStart;
  }

  private attributes(list: Attribute[], count: number, cursor: Cursor, tagStart: number): readonly XmlAttribute[] {
    if (count === 0) return NONE;
    const attributes = new Array<XmlAttribute>(count);
    for (let i = 0; i < count; i++) attributes[i] = this.attribute(list[i], cursor, tagStart);
    return attributes;
  }

  private attribute(attribute: Attribute, cursor: Cursor, tagStart: number): XmlAttribute {
    const { written, defaulted, spelling } = attribute;
    const { file, line, column, endLine, endColumn } = cursor.rangeOf(attribute);
    let start = tagStart;
    let valueStart = tagStart;
    let end = tagStart;
    let value: string | undefined;
    if (!defaulted && cursor.openEntities.length === 0) {
      const { source } = this;
      start = this.offsetOf(cursor, attribute.offset);
      let quote = start + written.length;
      while (source[quote] !== '"' && source[quote] !== "'") quote++;
      valueStart = quote + 1;
      end = source.indexOf(source[quote], valueStart) + 1;
      // Normalising moves a value out of the window.
      if (attribute.bytes === cursor.window) value = source.slice(valueStart, end - 1);
    }
    const namespace = spelling.isDeclaration ? XMLNS_NAMESPACE : attribute.name.namespace;
    const local = written === "xmlns" ? "" : spelling.local;
    return {
      namespace,
      local,
      written,
      value: value ?? attribute.value(),
      start,
      end,
      valueStart,
      defaulted,
      file,
      line,
      column,
      endLine,
      endColumn,
    };
  }

  /** The offset in the source text of a byte of the reader's window. */
  private offsetOf(cursor: Cursor, p: number): number {
    const target = cursor.windowOffset + p;
    const { source } = this;
    let { byteOffset, textOffset } = this;
    const stepped = textOffset + target - byteOffset;
    if (Math.min(stepped, textOffset) >= this.asciiStart && stepped <= this.asciiEnd) {
      textOffset = stepped;
      byteOffset = target;
    } else if (stepped > this.asciiEnd && textOffset >= this.asciiStart && textOffset < this.asciiEnd) {
      byteOffset += this.asciiEnd - textOffset;
      textOffset = this.asciiEnd;
    }
    while (byteOffset < target) byteOffset += bytesFor(source.charCodeAt(textOffset++));
    while (byteOffset > target) byteOffset -= bytesFor(source.charCodeAt(--textOffset));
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
function bytesFor(unit: number): number {
  return unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0xd800 >> 11 ? 2 : 3;
}
