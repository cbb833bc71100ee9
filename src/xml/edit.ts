// Edits to a document's own text, addressed by the nodes of its tree. Whatever is not edited stays as it was written.
import { MagicString } from "magic-string";
import { aloneOnLine, indentationAt, lineEndOf, lineStartsIn, spaceBefore } from "./edit-layout.js";
import { encodeText, referenceUnencodable } from "./encode.js";
import { escapeAttribute } from "./escape.js";
import { findAttribute, type Span, type XmlAttribute, type XmlDocument, type XmlElement } from "./tree.js";

interface Edit extends Span {
  readonly text: string;
  /** The start of a line whose indentation, as it finally is, goes on a new line in front of the text. */
  readonly likeLine?: number;
}

/**
 * Edits may come in any order. One that lies inside a range that another replaces is dropped.
 * An element that an entity gave has no markup of its own, and must not be passed.
 */
export class SourceEditor {
  private readonly edits: Edit[] = [];
  /** How many characters of indentation to take off, by the offset at which the line starts. */
  private readonly outdents = new Map<number, number>();
  private knownLineEnd: string | undefined;

  constructor(readonly document: XmlDocument) {}

  get isChanged(): boolean {
    return this.edits.length > 0;
  }

  /** The document's own line end. */
  get lineEnd(): string {
    this.knownLineEnd ??= lineEndOf(this.document.text);
    return this.knownLineEnd;
  }

  /** Puts markup, which is taken as it is, in the place of a span. An empty span inserts. */
  replace({ start, end }: Span, markup: string): void {
    this.edits.push({ start, end, text: markup });
  }

  /** @param written the new name, with its prefix */
  rename(element: XmlElement, written: string): void {
    const { start, contentEnd, end } = editable(element);
    const { length } = element.written;
    this.replace({ start: start + 1, end: start + 1 + length }, written);
    if (contentEnd < end) this.replace({ start: contentEnd + 2, end: contentEnd + 2 + length }, written);
  }

  /** Sets an attribute in no namespace. A new one goes last, or in front of the attribute that `before` names. */
  setAttribute(element: XmlElement, name: string, value: string, before?: string): void {
    const existing = findAttribute(editable(element), name);
    if (existing && !existing.defaulted) this.setValue(existing, value);
    else this.addAttribute(element, name, value, before === undefined ? undefined : findAttribute(element, before));
  }

  setValue({ valueStart, end }: XmlAttribute, value: string): void {
    this.replace({ start: valueStart, end: end - 1 }, this.escape(value, this.quoteAt(valueStart)));
  }

  /** Adds an attribute or a namespace declaration, quoted and spaced as its neighbours are. */
  addAttribute(element: XmlElement, written: string, value: string, before?: XmlAttribute): void {
    const { text } = this.document;
    const stated = [...editable(element).declarations, ...element.attributes].filter(({ defaulted }) => !defaulted);
    const last = stated.sort((a, b) => a.start - b.start).at(-1);
    const quote = last ? this.quoteAt(last.valueStart) : '"';
    const attribute = `${written}=${quote}${this.escape(value, quote)}${quote}`;
    const isOneToALine =
      stated.length > 1 && stated.slice(1).every(({ start }) => indentationAt(text, start) !== undefined);
    const likeLine = last && isOneToALine ? last.start - (indentationAt(text, last.start)?.length ?? 0) : undefined;
    const next = before && !before.defaulted ? before : undefined;
    const at = next ? spaceBefore(text, next.start) : (last?.end ?? element.start + 1 + element.written.length);
    this.edits.push({ start: at, end: at, text: likeLine === undefined ? ` ${attribute}` : attribute, likeLine });
  }

  removeAttribute({ start, end, defaulted }: XmlAttribute): void {
    if (!defaulted) this.replace({ start: spaceBefore(this.document.text, start), end }, "");
  }

  /** Removes a node, and its line if it has that to itself. */
  remove(span: Span): void {
    this.replace(aloneOnLine(this.document.text, span) ?? span, "");
  }

  /** Removes an element's tags, and moves its content out to its own indentation. Its declarations go with it. */
  unwrap(element: XmlElement): void {
    const { text } = this.document;
    const { start, contentStart, contentEnd, end } = editable(element);
    this.remove({ start, end: contentStart });
    if (contentEnd < end) this.remove({ start: contentEnd, end });
    const first = element.children.find(({ kind }) => kind !== "text");
    const [outer, inner] = [indentationAt(text, start), first && indentationAt(text, first.start)];
    if (outer === undefined || !inner?.startsWith(outer) || !aloneOnLine(text, { start, end: contentStart })) return;
    for (const line of lineStartsIn(text, element)) {
      if (!text.startsWith(inner, line)) continue;
      this.outdents.set(line, (this.outdents.get(line) ?? 0) + inner.length - outer.length);
    }
  }

  /** Adds markup after a node: on a line of its own, at the same indentation, if the node starts one. */
  insertAfter({ start, end }: Span, markup: string): void {
    const indentation = indentationAt(this.document.text, start);
    this.replace({ start: end, end }, indentation === undefined ? markup : this.lineEnd + indentation + markup);
  }

  /** The edited text of the document, or of a span that holds every edit. */
  toText({ start, end }: Span = { start: 0, end: this.document.text.length }): string {
    const outdents = [...this.outdents].map(([line, count]) => ({ start: line, end: line + count, text: "" }));
    // magic-string finds a position by walking from the last one, so only edits in order take linear time.
    const edits: Edit[] = [...this.edits, ...outdents].sort(
      (a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || b.end - a.end,
    );
    const output = new MagicString(this.document.text.slice(start, end));
    let reached = start;
    for (const edit of edits) {
      if (edit.start < reached && edit.end <= reached) continue;
      const from = Math.max(edit.start, reached);
      const text = edit.likeLine === undefined ? edit.text : this.newLineLike(edit.likeLine) + edit.text;
      if (from === edit.end) output.appendLeft(from - start, text);
      else output.update(from - start, edit.end - start, text);
      reached = edit.end;
    }
    return output.toString();
  }

  /** In the document's own encoding, with its byte-order mark. */
  toBytes(): Uint8Array {
    return encodeText(this.toText(), this.document);
  }

  private newLineLike(line: number): string {
    const indentation = /[ \t]*/y;
    indentation.lastIndex = line + (this.outdents.get(line) ?? 0);
    return this.lineEnd + (indentation.exec(this.document.text)?.[0] ?? "");
  }

  private quoteAt(valueStart: number): '"' | "'" {
    return this.document.text[valueStart - 1] === "'" ? "'" : '"';
  }

  private escape(value: string, quote: '"' | "'"): string {
    return referenceUnencodable(escapeAttribute(value, quote), this.document.encoding);
  }
}

function editable(element: XmlElement): XmlElement {
  if (element.fromEntity) throw new Error(`<${element.written}> comes from an entity, and cannot be edited`);
  return element;
}
