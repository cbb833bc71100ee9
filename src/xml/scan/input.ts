// The bytes that are being scanned, with the steps that every production needs: checking a character, reading a name,
// skipping white space, and counting lines.
import type { Location } from "../../support/diagnostic.js";
import {
  ASCII_NAME_CHAR,
  codePointName,
  isNameChar,
  isNameStartChar,
  isRestrictedChar,
  isXmlChar,
} from "../characters.js";
import { HINTS } from "../hints.js";
import { decodeUtf8, multiByteCodePoint, sequenceLength } from "../utf8.js";
import { Ascii } from "./ascii.js";
import type { ScannerCursor } from "./cursor.js";

/** What a scanning function returns, in place of an offset, when it needs more bytes. */
export const INCOMPLETE = -1;

/** Room after the data for the zero byte that ends it, and for reads of four bytes at a time. */
export const PADDING = 8;

/**
 * UTF-8 being scanned: a window on the document, or the text of an entity. A zero byte follows the data. No
 * production allows one, so loops need no test for the end until they stop.
 */
export class ScannerInput {
  view: DataView;
  /**
   * The line being scanned, and the offset of its start. Each continuation byte that is passed adds one to `lineStart`,
   * so the column of offset `p`, in characters, is always `p - lineStart + 1`.
   */
  line = 1;
  lineStart = 0;
  /** Where the text starts, for an external entity that is scanned like a file of its own: see entity-file.ts. */
  origin: Location | undefined = undefined;
  /** The message and hint for bytes that could not be decoded. */
  describeBadByte: (byte: number) => readonly [string, string?] = () => ["the text is not valid Unicode"];

  constructor(
    readonly cursor: ScannerCursor,
    public bytes: Uint8Array,
    public end: number,
    /** An entity's text is whole from the start, has no positions of its own, and keeps its carriage returns. */
    readonly isEntity: boolean,
    /** Whether the bytes are complete, so that no more will come. */
    public final = isEntity,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset);
  }

  reopen(bytes: Uint8Array): void {
    if (bytes !== this.bytes) this.view = new DataView(bytes.buffer, bytes.byteOffset);
    this.bytes = bytes;
    this.end = this.lineStart = 0;
    this.line = 1;
    this.final = false;
  }

  /** Notes that a piece of markup or text starts at `p`. */
  mark(p: number): void {
    if (this.isEntity) return;
    const { cursor } = this;
    cursor.start = p;
    cursor.line = this.line;
    cursor.column = p - this.lineStart + 1;
  }

  /** Notes that the marked markup ends at `p`. */
  markEnd(p: number): void {
    if (!this.isEntity) this.cursor.end = p;
  }

  /** Undoes the counting of lines since `mark`, because that markup will be scanned again. */
  rewind(): void {
    const { line, start, column } = this.cursor;
    this.line = line;
    this.lineStart = start - column + 1;
  }

  skipSpace(start: number): number {
    const { bytes } = this;
    for (let p = start; ; p++) {
      const byte = bytes[p];
      if (byte === Ascii.Space || byte === Ascii.Tab) continue;
      if (byte !== Ascii.LineFeed && byte !== Ascii.Return) return p;
      if (this.character(p) === INCOMPLETE) return p;
    }
  }

  /** Checks the character at `p` (§2.2) and counts lines. Gives the offset after it. */
  character(p: number): number {
    const { bytes } = this;
    const byte = bytes[p];
    if (byte >= 0x20 && byte < 0x7f) return p + 1;
    if (byte === Ascii.Return && p + 1 === this.end && !this.final) return INCOMPLETE;
    if (byte === Ascii.LineFeed || (byte === Ascii.Return && bytes[p + 1] !== Ascii.LineFeed)) {
      this.line++;
      this.lineStart = p + 1;
      return p + 1;
    }
    const codePoint = this.codePoint(p);
    if (codePoint === INCOMPLETE) return INCOMPLETE;
    const length = sequenceLength(byte);
    this.lineStart += length - 1;
    return p + length;
  }

  /** The code point at `p`. Throws if XML does not allow it. */
  codePoint(p: number): number {
    if (p >= this.end) return INCOMPLETE;
    const byte = this.bytes[p];
    const codePoint = byte < 0x80 ? byte : multiByteCodePoint(this.bytes, p);
    if (this.cursor.xml11 && isRestrictedChar(codePoint)) {
      // In the text of an entity, the character came from a reference.
      if (this.isEntity) return codePoint;
      throw this.cursor.errorBetween(p, p + 1, "xml-character", ...restrictedCharacter(codePoint));
    }
    if (codePoint >= 0 && isXmlChar(codePoint)) return codePoint;
    if (codePoint < 0 && p + sequenceLength(byte) > this.end && !this.final) return INCOMPLETE;
    if (codePoint < 0) throw this.cursor.errorBetween(p, p + 1, "xml-encoding", ...this.describeBadByte(byte));
    const hint = codePoint === 0 ? HINTS.zeroByte : HINTS.forbiddenCharacter;
    throw this.cursor.errorBetween(p, p + 1, "xml-character", forbiddenCharacter(codePoint), hint);
  }

  /** §2.3 [5]: gives the end of the name at `start`. `what` and `hint` are for the error if no name stands there. */
  name(start: number, what: string, hint?: string): number {
    const { bytes, cursor } = this;
    // Every ASCII letter can start a name.
    if (((bytes[start] | 0x20) - 0x61) >>> 0 >= 26 && !isNameStartChar(this.codePoint(start))) {
      return this.expected(start, what, hint);
    }
    let p = start;
    for (;;) {
      while (ASCII_NAME_CHAR[bytes[p]] === 1) p++;
      if (p - start > cursor.limits.nameLength) throw cursor.limitError(start, "nameLength", "a name is too long");
      if (bytes[p] < 0x80) return p < this.end ? p : INCOMPLETE;
      const codePoint = this.codePoint(p);
      if (codePoint === INCOMPLETE) return INCOMPLETE;
      if (!isNameChar(codePoint)) return p;
      p += sequenceLength(bytes[p]);
    }
  }

  /** Decodes a name that `name` found, and keeps the column right. */
  takeName(start: number, end: number): string {
    const name = decodeUtf8(this.bytes, start, end);
    if (name.length !== end - start) this.lineStart += end - start - [...name].length;
    return name;
  }

  /**
   * Gives the end of the ASCII `text` if it stands at `start`, 0 if something else does, and INCOMPLETE if it is too
   * soon to tell.
   */
  literal(start: number, text: string): number {
    for (let i = 0; i < text.length; i++) {
      if (this.bytes[start + i] !== text.charCodeAt(i)) return start + i < this.end ? 0 : INCOMPLETE;
    }
    return start + text.length;
  }

  /** Throws a syntax error that says what was expected at `p`, unless the bytes have merely run out. */
  expected(p: number, what: string, hint?: string): typeof INCOMPLETE {
    const codePoint = this.codePoint(p);
    if (codePoint === INCOMPLETE) return INCOMPLETE;
    const message = `expected ${what}, found ${describeCharacter(codePoint)}`;
    throw this.cursor.errorBetween(p, p + 1, "xml-syntax", message, hint);
  }
}

/** The message for a character that §2.2 does not allow. */
export function forbiddenCharacter(codePoint: number): string {
  return `the character ${codePointName(codePoint)} is not allowed in XML`;
}

/** The message and hint for a control character that stands in an XML 1.1 document as itself. */
export function restrictedCharacter(codePoint: number): [message: string, hint: string] {
  const message = `XML 1.1 allows the character ${codePointName(codePoint)} only as a reference`;
  return [message, `write it as &#${codePoint};`];
}

/** A character as a message names it, such as `"é" (U+00E9)`. */
export function describeCharacter(codePoint: number): string {
  if (codePoint <= 0x20) return codePoint === 0x20 || codePoint === 0x9 ? "white space" : "a line break";
  const quoted = codePoint === Ascii.Quote ? `'"'` : `"${String.fromCodePoint(codePoint)}"`;
  return codePoint < 0x7f ? quoted : `${quoted} (${codePointName(codePoint)})`;
}
