// The scanner's main loop: it turns UTF-8 into events, and checks the structure of the document (§2.1 [1] and §3 [39]).
//
// Every scanning function in this folder takes the offset at which its markup starts, and gives the offset after it. If
// the bytes run out first, it gives INCOMPLETE, and the markup is scanned again from its start once more bytes have
// come. The loops are low-level on purpose: most of the time that `validate` and `infer` take is spent here.
import type { ReaderOptions, XmlHandler } from "../events.js";
import { HINTS, hintToClose } from "../hints.js";
import type { InternedName } from "../name-table.js";
import { Ascii } from "./ascii.js";
import { TextScanner } from "./character-data.js";
import type { ScannerCursor } from "./cursor.js";
import { scanDoctype } from "./doctype.js";
import { inEntityFile } from "./entity-file.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";
import { type PrologState, scanComment, scanInstruction, startsProlog } from "./misc.js";
import { ReferenceScanner } from "./references.js";
import { StartTagScanner } from "./start-tag.js";
import { endsEarly, endsInMarkup, endsInSection, secondRoot, textOutsideRoot } from "./structure-errors.js";
import { TagResolver } from "./tag-resolver.js";
import type { WrittenName } from "./written-name.js";

export class DocumentScanner {
  /** Whether another document may follow the root element. */
  takesFragments = false;
  private readonly references: ReferenceScanner;
  private readonly tags: StartTagScanner;
  private readonly resolver: TagResolver;
  private readonly text: TextScanner;
  private readonly prolog: PrologState = { blank: true, standalone: false, start: 0 };
  /** The open elements, in parallel arrays so that opening one allocates nothing. */
  private readonly openSpellings: WrittenName[] = [];
  private readonly openNames: InternedName[] = [];
  private readonly openLines: number[] = [];
  private depth = 0;
  /** The depth at which the current entity began. An entity cannot close an element that it did not open (§4.3.2). */
  private entityDepth = 0;
  /** The name in the last tag, and whether that was a start tag. Together they give the guess at the next name. */
  private previous: WrittenName | undefined = undefined;
  private previousOpened = false;

  constructor(
    private readonly cursor: ScannerCursor,
    private readonly handler: XmlHandler,
    private readonly options: Pick<ReaderOptions, "loadEntity" | "readDoctype">,
  ) {
    this.references = new ReferenceScanner(cursor, handler, options.loadEntity);
    this.tags = new StartTagScanner(cursor);
    this.resolver = new TagResolver(cursor, this.references);
    this.text = new TextScanner(cursor, handler);
  }

  /** Readies the scanner for another document. The last one was well-formed, so it has left no element open. */
  reopen(): void {
    this.previous = undefined;
    this.prolog.blank = true;
    this.prolog.standalone = false;
    this.prolog.start = 0;
  }

  /** Whether no element is open, and a root element or nothing but white space has gone by. */
  get isBetweenDocuments(): boolean {
    return this.depth === 0 && (this.previous !== undefined || this.prolog.blank);
  }

  /** In a file of fragments, starts a document with the current markup. Nothing of the last one's DTD is left. */
  private nextDocument(): void {
    const { cursor } = this;
    if (this.previous) this.handler.nextDocument?.();
    this.reopen();
    this.prolog.start = cursor.byteStart;
    cursor.dtd = undefined;
    if (this.references.texts.size > 0) this.references.texts.clear();
  }

  /** Scans all that is complete, and gives the offset of the rest. */
  scan(input: ScannerInput): number {
    const { bytes, end } = input;
    const { text } = this;
    let p = 0;
    while (p < end) {
      input.mark(p);
      const byte = bytes[p];
      let next: number;
      if (text.section) next = text.scan(input, p);
      else if (byte === Ascii.Less) {
        const second = bytes[p + 1];
        if (second === Ascii.Slash) next = this.endTag(input, p);
        else if (second === Ascii.Bang || second === Ascii.Question) next = this.otherMarkup(input, p);
        else next = this.startTag(input, p);
      } else if (this.depth === 0) next = this.outsideRoot(input, p);
      else next = byte === Ascii.Ampersand ? this.reference(input, p) : text.scan(input, p);
      if (next === INCOMPLETE) {
        input.rewind();
        break;
      }
      p = next;
    }
    return p;
  }

  /** Scans the last of a document or an entity, and checks that nothing is left open. */
  finish(input: ScannerInput): void {
    const { cursor } = this;
    const rest = this.scan(input);
    input.mark(rest);
    if (this.text.section) throw endsInSection(input, this.text.section);
    if (rest < input.end) throw endsInMarkup(input, rest);
    if (this.depth > this.entityDepth) throw endsEarly(input, rest, `before ${this.innermost()} is closed`);
    if (this.previous) return;
    const message = this.prolog.blank ? "the document is empty" : "the document has no root element";
    throw cursor.error(rest, "xml-no-root", message);
  }

  /** The innermost open element, as messages name it. */
  private innermost(): string {
    return `<${this.openSpellings[this.depth - 1].text}> from line ${this.openLines[this.depth - 1]}`;
  }

  private startTag(input: ScannerInput, start: number): number {
    const { cursor, tags, previous, previousOpened, depth } = this;
    const guess = previousOpened ? previous?.firstChild : previous?.nextSibling;
    const end = tags.scan(input, start, guess);
    if (end === INCOMPLETE) return INCOMPLETE;
    input.markEnd(end);
    const spelling = cursor.element;
    if (depth === 0 || depth >= cursor.limits.depth || end - start > cursor.limits.valueLength) this.checkTag(start);
    if (spelling !== guess && previous) {
      if (previousOpened) previous.firstChild = spelling;
      else previous.nextSibling = spelling;
    }
    const name = this.resolver.resolve(input, tags.simple, depth);
    this.openSpellings[depth] = spelling;
    this.openNames[depth] = name;
    this.openLines[depth] = cursor.line;
    this.depth = depth + 1;
    this.previous = spelling;
    this.previousOpened = true;
    this.text.length = 0;
    this.handler.startElement(name, cursor);
    if (tags.empty) this.closeElement(spelling);
    return end;
  }

  /** The checks that only a root, a very deep element or a very long tag can fail. */
  private checkTag(start: number): void {
    const { cursor } = this;
    if (this.depth === 0 && this.previous) {
      if (!this.takesFragments) throw secondRoot(cursor, start);
      this.nextDocument();
    }
    this.prolog.blank = false;
    if (this.depth >= cursor.limits.depth) throw cursor.limitError(start, "depth", "the elements nest too deeply");
    for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
      if (attribute.end - attribute.start <= cursor.limits.valueLength) continue;
      throw cursor.limitError(attribute.offset, "valueLength", `the value of ${attribute.written} is too long`);
    }
  }

  /** §3.1 [42]: scans an end tag. It nearly always is exactly the one that is due, which one comparison shows. */
  private endTag(input: ScannerInput, start: number): number {
    if (this.depth === this.entityDepth) return this.unusualEndTag(input, start);
    const spelling = this.openSpellings[this.depth - 1];
    let close = start + 2 + spelling.length;
    if (spelling.standsAt(input.view, start + 2) && input.bytes[close] === Ascii.Greater) {
      input.lineStart += spelling.continuationBytes;
    } else close = this.unusualEndTag(input, start);
    if (close === INCOMPLETE) return INCOMPLETE;
    input.markEnd(close + 1);
    this.closeElement(spelling);
    return close + 1;
  }

  /** Scans an end tag that is cut short, is wrong, or has white space. Gives the offset of its ">". */
  private unusualEndTag(input: ScannerInput, start: number): number {
    const { cursor } = this;
    const nameEnd = input.name(start + 2, 'an element name after "</"');
    if (nameEnd === INCOMPLETE) return INCOMPLETE;
    const name = input.takeName(start + 2, nameEnd);
    if (this.depth === this.entityDepth)
      throw cursor.error(start, "xml-tag-mismatch", `</${name}> closes no open element`);
    const open = this.openSpellings[this.depth - 1].text;
    if (name !== open) {
      const hint = hintToClose(open, name, this.openSpellings.slice(0, this.depth));
      throw cursor.error(start, "xml-tag-mismatch", `</${name}> does not match ${this.innermost()}`, hint);
    }
    const close = input.skipSpace(nameEnd);
    if (input.bytes[close] === Ascii.Return) return INCOMPLETE;
    return input.bytes[close] === Ascii.Greater ? close : input.expected(close, `">" to end </${name}`);
  }

  private closeElement(spelling: WrittenName): void {
    const { cursor } = this;
    const depth = --this.depth;
    cursor.element = spelling;
    this.previous = spelling;
    this.previousOpened = false;
    this.text.length = 0;
    this.handler.endElement(this.openNames[depth], cursor);
    if (cursor.scope.declaredAt === depth) cursor.scope.leave();
  }

  private otherMarkup(input: ScannerInput, start: number): number {
    if (this.takesFragments && this.isBetweenDocuments && startsProlog(input, start)) this.nextDocument();
    const end =
      input.bytes[start + 1] === Ascii.Question
        ? scanInstruction(input, start, this.handler, this.prolog)
        : this.declaration(input, start);
    if (end !== INCOMPLETE) this.prolog.blank = false;
    return end;
  }

  /** Scans what starts with "<!": a comment, the start of a CDATA section, or a DOCTYPE. */
  private declaration(input: ScannerInput, start: number): number {
    const { cursor } = this;
    const comment = input.literal(start, "<!--");
    if (comment > 0) return scanComment(input, start, this.handler);
    const cdata = input.literal(start, "<![CDATA[");
    const doctype = input.literal(start, "<!DOCTYPE");
    if (cdata > 0) {
      if (this.depth === 0)
        throw cursor.errorBetween(start, cdata, "xml-outside-root", "a CDATA section stands outside the root element");
      input.markEnd(cdata);
      this.text.openSection();
      return cdata;
    }
    if (doctype > 0) {
      if (this.previous || cursor.dtd) {
        const message = "a DOCTYPE may only stand once, before the root element";
        throw cursor.errorBetween(start, doctype, "xml-syntax", message, this.previous && HINTS.laterDocument);
      }
      return scanDoctype(input, start, this.references, this.prolog.standalone, this.options.readDoctype);
    }
    if (Math.min(comment, cdata, doctype) === INCOMPLETE) return INCOMPLETE;
    const message = 'expected "<!--", "<![CDATA[" or "<!DOCTYPE" here';
    throw cursor.errorBetween(start, start + 2, "xml-syntax", message, HINTS.keyword);
  }

  /** §4.4.2: scans a reference in content. An entity's text is scanned as if it stood in the reference's place. */
  private reference(input: ScannerInput, start: number): number {
    const { references, entityDepth } = this;
    const end = references.scan(input, start);
    if (end === INCOMPLETE) return INCOMPLETE;
    input.markEnd(end);
    this.handler.reference?.(references.codePoint >= 0, this.cursor);
    if (references.codePoint >= 0) {
      this.text.emitCodePoint(references.codePoint);
      return end;
    }
    input.takeName(start + 1, end - 1);
    const text = references.open(start, false);
    if (!text) return end;
    this.entityDepth = this.depth;
    if (text.origin) inEntityFile(text, text.origin, () => this.finish(text));
    else this.finish(text);
    this.entityDepth = entityDepth;
    references.close();
    return end;
  }

  /** Passes white space before or after the root. Any other text there is an error. */
  private outsideRoot(input: ScannerInput, start: number): number {
    const end = input.skipSpace(start);
    if (end > start) return end;
    const codePoint = input.bytes[start] === Ascii.Return ? INCOMPLETE : input.codePoint(start);
    if (codePoint === INCOMPLETE) return INCOMPLETE;
    // Each of the files that were joined may have had a byte-order mark.
    if (codePoint === 0xfeff && this.takesFragments && this.isBetweenDocuments) return input.character(start);
    throw textOutsideRoot(input, start, this.previous ? "after" : this.prolog.blank ? "first" : "before");
  }
}
