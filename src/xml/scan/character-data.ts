// Scans text and CDATA sections (§2.4 and §2.7). Both go to the handler piece by piece, so neither is ever held whole.
import type { SourceRange } from "../../support/diagnostic.js";
import { isSpace } from "../characters.js";
import type { XmlHandler } from "../events.js";
import { HINTS } from "../hints.js";
import { TextBuffer } from "../text-buffer.js";
import { Ascii, plainBytes } from "./ascii.js";
import type { ScannerCursor } from "./cursor.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";

const PLAIN = plainBytes("<&]");

export class TextScanner {
  /** The range of "<![CDATA[", while a CDATA section is open. */
  section: SourceRange | undefined = undefined;
  /** The number of bytes of text since the last tag, for the limit on the length of a value. */
  length = 0;
  private readonly scratch = new TextBuffer();

  constructor(
    private readonly cursor: ScannerCursor,
    private readonly handler: XmlHandler,
  ) {}

  /** Hands on one piece of text, and gives its end. */
  scan(input: ScannerInput, from: number): number {
    const { bytes } = input;
    let start = from;
    let p = from;
    let byte = bytes[p];
    if (byte === Ascii.Return && !input.isEntity) {
      // §2.11 turns CR LF, and a lone CR, into LF. To do so without a copy, a piece stops before a CR, and the next
      // piece starts at the LF after it, or at the CR, which is overwritten.
      if (p + 1 === input.end && !input.final) return INCOMPLETE;
      if (bytes[p + 1] === Ascii.LineFeed) start = ++p;
      byte = bytes[p] = Ascii.LineFeed;
    }
    for (; byte <= Ascii.Space; byte = bytes[++p]) {
      if (byte === Ascii.LineFeed) {
        input.line++;
        input.lineStart = p + 1;
      } else if (byte !== Ascii.Tab && byte !== Ascii.Space && (byte !== Ascii.Return || !input.isEntity)) break;
    }
    const blankEnd = p;
    if (byte !== Ascii.Less || this.section) p = this.endOfPiece(input, p);
    if (p === start) return this.section ? this.closeSection(input, p) : INCOMPLETE;
    input.markEnd(p);
    this.emit(bytes, start, p, p === blankEnd);
    return p;
  }

  /**
   * Scans to the end of a piece: the next markup, reference or CR, or a character that the next chunk must complete.
   */
  private endOfPiece(input: ScannerInput, start: number): number {
    const { bytes } = input;
    for (let p = start; ; ) {
      while (PLAIN[bytes[p]] === 1) p++;
      const byte = bytes[p];
      if (byte >= 0xc2 && !this.cursor.xml11) {
        const end = usualCharacters(input, p);
        if (end > p) {
          p = end;
          continue;
        }
      } else if (byte === Ascii.Less || byte === Ascii.Ampersand) {
        if (!this.section) return p;
      } else if (byte === Ascii.Return) {
        if (!input.isEntity) return p;
      } else if (byte === Ascii.CloseBracket && this.stopsAtBracket(input, p)) return p;
      const next = input.character(p);
      if (next === INCOMPLETE) return p;
      p = next;
    }
  }

  /** Whether a piece ends at this "]": "]]>" closes a CDATA section here, or may do once more bytes have come. */
  private stopsAtBracket(input: ScannerInput, p: number): boolean {
    const close = input.literal(p, "]]>");
    if (close === INCOMPLETE) return !input.final;
    if (close === 0 || this.section) return close > 0;
    throw this.cursor.errorBetween(p, close, "xml-syntax", '"]]>" is not allowed in text', HINTS.sectionEndInText);
  }

  private closeSection(input: ScannerInput, p: number): number {
    if (input.literal(p, "]]>") <= 0) return INCOMPLETE;
    this.section = undefined;
    return p + 3;
  }

  openSection(): void {
    const { cursor } = this;
    this.section = cursor.rangeOf();
    this.handler.cdata?.(cursor);
  }

  /** Hands on the character that a reference stands for. */
  emitCodePoint(codePoint: number): void {
    const { scratch } = this;
    scratch.clear();
    scratch.appendCodePoint(codePoint);
    this.emit(scratch.bytes, 0, scratch.length, isSpace(codePoint));
  }

  private emit(bytes: Uint8Array, start: number, end: number, blank: boolean): void {
    const { cursor } = this;
    this.length += end - start;
    const excess = this.length - cursor.limits.valueLength;
    if (excess > 0)
      throw cursor.limitError(bytes === cursor.window ? end - excess : 0, "valueLength", "a text is too long");
    this.handler.text(bytes, start, end, blank, cursor);
  }
}

/**
 * Passes a run of two-byte characters, and of three-byte characters below U+D000, each checked in one read of four
 * bytes. The masks test the lead and continuation bytes, and rule out overlong forms. `input.character` checks all
 * others.
 */
function usualCharacters(input: ScannerInput, start: number): number {
  const { view } = input;
  let p = start;
  let characters = 0;
  for (; ; characters++) {
    const word = view.getInt32(p, true);
    if ((word & 0xc0e0) === 0x80c0 && (word & 0x1e) !== 0) p += 2;
    else if ((word & 0xc0c0f0) === 0x8080e0 && (word & 0x200f) !== 0 && (word & 0xf) < 0xd) p += 3;
    else break;
  }
  input.lineStart += p - start - characters;
  return p;
}
