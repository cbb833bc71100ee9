import { XMLNS_NAMESPACE } from "../support/qname.js";
import { decodeText } from "./decode.js";
import type { ReaderOptions, XmlHandler, XmlName } from "./events.js";
import { XmlReader } from "./reader.js";
import type { Attribute, Cursor } from "./scan/cursor.js";
import { TextBuffer } from "./text-buffer.js";
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from "./tree.js";

/** Reads a whole document into a tree. Throws DocumentError where it is malformed. */
export function parseDocument(input: Uint8Array | string, options: ReaderOptions = {}): XmlDocument {
  const file = options.file ?? "<input>";
  const { text, encoding, bom } = decodeText(input, file);
  const builder = new TreeBuilder(text);
  const reader = new XmlReader(builder, options);
  // The mark is put back so that a second one is still seen, and refused.
  reader.write(typeof input === "string" || encoding === "utf-8" ? input : bom ? `\ufeff${text}` : text);
  reader.end();
  const { top: children } = builder;
  const root = children.find((node) => node.kind === "element") as XmlElement;
  const unparsed = [...(reader.cursor.dtd?.entities ?? [])].filter(([, entity]) => entity.unparsed);
  return { file, text, encoding, bom, root, children, unparsedEntities: new Set(unparsed.map(([name]) => name)) };
}

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] } & { children: XmlNode[] };

const NONE: readonly XmlAttribute[] = [];

class TreeBuilder implements XmlHandler {
  readonly top: XmlNode[] = [];
  private open: OpenElement | undefined = undefined;
  private readonly pending = new TextBuffer();
  private blank = true;
  /** The end of the last markup, where the pending text starts. */
  private textStart = 0;
  private readonly ascii: boolean;
  /** One point of the source, in UTF-8 and in UTF-16; it moves to each offset that is asked for. */
  private byteOffset = 0;
  private textOffset = 0;

  constructor(private readonly source: string) {
    this.ascii = !/[^\0-\x7f]/.test(source);
  }

  startElement({ namespace, local }: XmlName, cursor: Cursor): void {
    const start = this.flushText(cursor);
    const { file, line, column, written, attributeCount } = cursor;
    const declarations =
      cursor.declarations.length === 0 ? NONE : cursor.declarations.map((each) => this.attribute(each, cursor, start));
    const attributes: XmlAttribute[] = [];
    for (let i = 0; i < attributeCount; i++) attributes.push(this.attribute(cursor.attributes[i], cursor, start));
    const end = this.passMarkup(cursor);
    const element: OpenElement = {
      kind: "element",
      namespace,
      local,
      written,
      attributes,
      declarations,
      children: [],
      parent: this.open,
      file,
      line,
      column,
      start,
      end,
      contentStart: end,
      contentEnd: end,
      fromEntity: cursor.openEntities.length > 0,
    };
    this.add(element);
    this.open = element;
  }

  endElement(_name: XmlName, cursor: Cursor): void {
    const element = this.open as OpenElement;
    element.contentEnd = Math.max(this.flushText(cursor), element.contentStart);
    element.end = this.passMarkup(cursor);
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
    (this.open?.children ?? this.top).push(node);
  }

  /** Adds the text before the current markup, and gives that markup's start. */
  private flushText(cursor: Cursor): number {
    const end = this.offsetOf(cursor, cursor.start);
    if (this.pending.length === 0) return end;
    this.add({
      kind: "text",
      value: this.pending.toString(),
      blank: this.blank,
      start: Math.min(this.textStart, end),
      end,
    });
    this.pending.clear();
    this.blank = true;
    return end;
  }

  private passMarkup(cursor: Cursor): number {
    this.textStart = this.offsetOf(cursor, cursor.end);
    return this.textStart;
  }

  private attribute(attribute: Attribute, cursor: Cursor, tagStart: number): XmlAttribute {
    const { written, defaulted, spelling } = attribute;
    const { file, line, column } = cursor.locate(attribute.offset);
    let start = tagStart;
    let valueStart = tagStart;
    let end = tagStart;
    if (!defaulted && cursor.openEntities.length === 0) {
      const { source } = this;
      start = this.offsetOf(cursor, attribute.offset);
      let quote = start + written.length;
      while (source[quote] !== '"' && source[quote] !== "'") quote++;
      valueStart = quote + 1;
      end = source.indexOf(source[quote], valueStart) + 1;
    }
    const namespace = spelling.isDeclaration ? XMLNS_NAMESPACE : attribute.name.namespace;
    const local = written === "xmlns" ? "" : spelling.local;
    return {
      namespace,
      local,
      written,
      value: attribute.value(),
      start,
      end,
      valueStart,
      defaulted,
      file,
      line,
      column,
    };
  }

  /** The offset in the source text of a byte of the reader's window. */
  private offsetOf(cursor: Cursor, p: number): number {
    const target = cursor.windowOffset + p;
    if (this.ascii) return target;
    const { source } = this;
    let { byteOffset, textOffset } = this;
    while (byteOffset < target) byteOffset += bytesFor(source.charCodeAt(textOffset++));
    while (byteOffset > target) byteOffset -= bytesFor(source.charCodeAt(--textOffset));
    this.byteOffset = byteOffset;
    this.textOffset = textOffset;
    return textOffset;
  }
}

/** The UTF-8 length of a UTF-16 code unit; each half of a pair counts for two. */
function bytesFor(unit: number): number {
  return unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0xd800 >> 11 ? 2 : 3;
}
