import { errorAt } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { EntityLoader, XmlHandler } from "../events.js";
import { HINTS, hintToClose } from "../hints.js";
import type { InternedName } from "../name-table.js";
import { Ascii } from "./ascii.js";
import { CharacterData } from "./character-data.js";
import type { Cursor } from "./cursor.js";
import { scanDoctype } from "./doctype.js";
import { describeCharacter, INCOMPLETE, type Input } from "./input.js";
import { type Prolog, scanComment, scanInstruction } from "./misc.js";
import { References } from "./references.js";
import { StartTagScanner } from "./start-tag.js";
import { TagResolver } from "./tag-resolver.js";
import type { WrittenName } from "./written-name.js";

/** What an unfinished piece of markup is called, by how it starts. */
const MARKUP_NAMES = [
  ["<!--", "a comment"],
  ["<?", "a processing instruction"],
  ["</", "an end tag"],
  ["<!", "a declaration"],
  ["<", "a start tag"],
  ["&", "a reference"],
];

/** §2.1 [1] and §3 [39]: the structure of a document. Turns UTF-8 into events. */
export class Scanner {
  private readonly references: References;
  private readonly tags: StartTagScanner;
  private readonly resolver: TagResolver;
  private readonly text: CharacterData;
  private readonly prolog: Prolog = { blank: true, standalone: false };
  /** The open elements, in parallel arrays so that opening one allocates nothing. */
  private readonly openSpellings: WrittenName[] = [];
  private readonly openNames: InternedName[] = [];
  private readonly openLines: number[] = [];
  private depth = 0;
  /** The depth at which the current entity began: it cannot close an element that it did not open. */
  private floor = 0;
  /** The name in the last tag, and whether that tag opened it. */
  private previous: WrittenName | undefined = undefined;
  private previousOpened = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly handler: XmlHandler,
    private readonly loadEntity: EntityLoader | undefined,
  ) {
    this.references = new References(cursor, handler, loadEntity);
    this.tags = new StartTagScanner(cursor);
    this.resolver = new TagResolver(cursor, this.references);
    this.text = new CharacterData(cursor, handler);
  }

  /** A document that was well-formed has left nothing open. */
  reopen(): void {
    this.previous = undefined;
    this.prolog.blank = true;
    this.prolog.standalone = false;
  }

  /** Scans all that is complete, and gives the offset of the rest. */
  scan(input: Input): number {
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
  finish(input: Input): void {
    const { cursor } = this;
    const rest = this.scan(input);
    input.mark(rest);
    const whole = input.isEntity ? "the entity" : "the document";
    const hint = input.isEntity ? undefined : HINTS.cutShort;
    if (this.text.section) {
      throw new DocumentError([
        errorAt(this.text.section, "xml-unclosed", `${whole} ends inside this CDATA section`, HINTS.openSection),
      ]);
    }
    if (rest < input.end) {
      const markup = MARKUP_NAMES.find(([start]) => input.literal(rest, start) > 0)?.[1];
      throw cursor.error(rest, "xml-unclosed", `${whole} ends inside ${markup}`, hint);
    }
    if (this.depth > this.floor) {
      throw cursor.error(rest, "xml-unclosed", `${whole} ends before ${this.innermost()} is closed`, hint);
    }
    if (this.previous) return;
    throw cursor.error(
      rest,
      "xml-no-root",
      this.prolog.blank ? "the document is empty" : "the document has no root element",
    );
  }

  private innermost(): string {
    return `<${this.openSpellings[this.depth - 1].text}> from line ${this.openLines[this.depth - 1]}`;
  }

  private startTag(input: Input, start: number): number {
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

  private checkTag(start: number): void {
    const { cursor } = this;
    if (this.depth === 0 && this.previous) {
      const message = `<${cursor.written}> is a second root element; a document has only one`;
      throw cursor.error(start, "xml-outside-root", message, HINTS.secondRoot);
    }
    this.prolog.blank = false;
    if (this.depth >= cursor.limits.depth) throw cursor.limitError(start, "depth", "the elements nest too deeply");
    for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
      if (attribute.end - attribute.start <= cursor.limits.valueLength) continue;
      throw cursor.limitError(attribute.offset, "valueLength", `the value of ${attribute.written} is too long`);
    }
  }

  /** §3.1 [42]. */
  private endTag(input: Input, start: number): number {
    if (this.depth === this.floor) return this.unusualEndTag(input, start);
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

  /** An end tag that is cut short, wrong, or has white space. Gives the offset of its ">". */
  private unusualEndTag(input: Input, start: number): number {
    const { cursor } = this;
    const nameEnd = input.name(start + 2, 'an element name after "</"');
    if (nameEnd === INCOMPLETE) return INCOMPLETE;
    const name = input.takeName(start + 2, nameEnd);
    if (this.depth === this.floor) throw cursor.error(start, "xml-tag-mismatch", `</${name}> closes no open element`);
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

  private otherMarkup(input: Input, start: number): number {
    const end =
      input.bytes[start + 1] === Ascii.Question
        ? scanInstruction(input, start, this.handler, this.prolog)
        : this.declaration(input, start);
    if (end !== INCOMPLETE) this.prolog.blank = false;
    return end;
  }

  /** What starts with "<!". */
  private declaration(input: Input, start: number): number {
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
        throw cursor.errorBetween(
          start,
          doctype,
          "xml-syntax",
          "a DOCTYPE may only stand once, before the root element",
        );
      }
      return scanDoctype(input, start, this.references, this.prolog.standalone, this.loadEntity, this.handler);
    }
    if (Math.min(comment, cdata, doctype) === INCOMPLETE) return INCOMPLETE;
    const message = 'expected "<!--", "<![CDATA[" or "<!DOCTYPE" here';
    throw cursor.errorBetween(start, start + 2, "xml-syntax", message, HINTS.keyword);
  }

  /** §4.4.2. */
  private reference(input: Input, start: number): number {
    const { references, floor } = this;
    const end = references.scan(input, start);
    if (end === INCOMPLETE) return INCOMPLETE;
    input.markEnd(end);
    if (references.codePoint >= 0) {
      this.text.emitCodePoint(references.codePoint);
      return end;
    }
    input.takeName(start + 1, end - 1);
    const text = references.open(start, false);
    if (!text) return end;
    this.floor = this.depth;
    this.finish(text);
    this.floor = floor;
    references.close();
    return end;
  }

  private outsideRoot(input: Input, start: number): number {
    const end = input.skipSpace(start);
    if (end > start) return end;
    const codePoint = input.bytes[start] === Ascii.Return ? INCOMPLETE : input.codePoint(start);
    if (codePoint === INCOMPLETE) return INCOMPLETE;
    const message = `text (${describeCharacter(codePoint)}) stands ${this.previous ? "after" : "before"} the root element`;
    const notXml = this.prolog.blank ? HINTS.notXml : undefined;
    const hint = codePoint === 0xfeff ? HINTS.strayMark : notXml;
    throw this.cursor.errorBetween(start, start + 1, "xml-outside-root", message, hint);
  }
}
