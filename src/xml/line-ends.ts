// XML 1.1 §2.11: NEL (U+0085) and the line separator (U+2028) end a line too. In a document that declares version 1.1,
// this stage puts a line feed for each, so the scanner knows only the line ends of XML 1.0. Any other document passes
// through untouched.
import { concatenate, copyOf } from "../support/bytes.js";
import { Ascii } from "./scan/ascii.js";
import { decodeUtf8, encodeUtf8, holdsAt } from "./utf8.js";

const DECLARATION_START = encodeUtf8("<?xml");
const USUAL_VERSION = encodeUtf8('<?xml version="1.0"');
const DECLARES_1_1 = /^<\?xml[ \t\r\n]+version[ \t\r\n]*=[ \t\r\n]*(["'])1\.1\1/;
/** A version that stands further into the file than this is not looked for. */
const HEAD_LENGTH = 4096;

const NEL = encodeUtf8("\u0085");
const LINE_SEPARATOR = encodeUtf8("\u2028");
const RETURN_AND_SEPARATOR = encodeUtf8("\r\u2028");

export function declaresXml11(text: string): boolean {
  return DECLARES_1_1.test(text);
}

/** One character becomes one character, so an offset in the result can still be traced to the source. */
export class LineEndTranslator {
  /** Undefined until enough bytes have come to tell. */
  private xml11: boolean | undefined = undefined;
  /** Bytes whose meaning depends on those that follow. */
  private held: Uint8Array | undefined = undefined;

  constructor(private readonly emit: (utf8: Uint8Array, xml11: boolean) => void) {}

  write(utf8: Uint8Array, final = false): void {
    const bytes = this.held ? concatenate([this.held, utf8]) : utf8;
    this.held = undefined;
    if (this.xml11 === undefined) this.detect(bytes, final);
    else if (this.xml11) this.translate(bytes, final);
    else this.emit(bytes, false);
  }

  /** Hands on what is held back. Call it where no line end can be cut in two, such as at the end. */
  flush(): void {
    if (this.held) this.write(new Uint8Array(0), true);
  }

  private detect(head: Uint8Array, final: boolean): void {
    const mayDeclare = head.length < DECLARATION_START.length || holdsAt(head, 0, DECLARATION_START);
    const isPlain = !mayDeclare || holdsAt(head, 0, USUAL_VERSION);
    const end = isPlain ? 0 : head.subarray(0, HEAD_LENGTH).indexOf(Ascii.Greater) + 1;
    if (!isPlain && end === 0 && head.length < HEAD_LENGTH && !final) {
      this.held = copyOf(head);
      return;
    }
    this.xml11 = end > 0 && declaresXml11(decodeUtf8(head, 0, end));
    // The declaration itself is not translated, since the new line ends are errors there.
    this.emit(this.xml11 ? head.subarray(0, end) : head, this.xml11);
    if (this.xml11) this.translate(head.subarray(end), final);
  }

  private translate(bytes: Uint8Array, final: boolean): void {
    const out = new Uint8Array(bytes.length);
    let length = 0;
    let p = 0;
    while (p < bytes.length) {
      const byte = bytes[p];
      const mayEndLine = byte === Ascii.Return || byte === NEL[0] || byte === LINE_SEPARATOR[0];
      if (mayEndLine && !final && p + RETURN_AND_SEPARATOR.length > bytes.length) break;
      const replaced = mayEndLine ? lengthToReplace(bytes, p) : 0;
      out[length++] = replaced > 0 ? Ascii.LineFeed : byte;
      p += replaced || 1;
    }
    if (p < bytes.length) this.held = copyOf(bytes.subarray(p));
    this.emit(out.subarray(0, length), true);
  }
}

/** The length of the character at `p` if a line feed is to stand for it, and otherwise 0. */
function lengthToReplace(bytes: Uint8Array, p: number): number {
  if (holdsAt(bytes, p, NEL)) return NEL.length;
  if (holdsAt(bytes, p, LINE_SEPARATOR)) return LINE_SEPARATOR.length;
  // These are two line ends, which CR LF would not be.
  return holdsAt(bytes, p, RETURN_AND_SEPARATOR) ? 1 : 0;
}
