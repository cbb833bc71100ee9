// The first stage of the reader: it finds a document's encoding and converts its chunks, so that the scanner sees only
// UTF-8.
import { concatenate } from "../support/bytes.js";
import { type Decoder, decoderFor, detectEncoding, type Encoding } from "./encodings.js";
import { HINTS } from "./hints.js";
import { encodeUtf8 } from "./utf8.js";

/**
 * Marks input that could not be decoded. UTF-8 never has this byte, so the scanner reports it at its line and column.
 */
const BAD_BYTE = Uint8Array.of(0xff);
const LONE_SURROGATE = /\p{Surrogate}/u;
const SLICE = 256 * 1024;

/** Turns chunks in any encoding into UTF-8 without a byte-order mark. UTF-8 passes through unchecked. */
export class Transcoder {
  /** Absent until enough bytes have come to tell, and for text that came already decoded. */
  encoding: Encoding | undefined = undefined;
  /** The first bytes, while they are too few to tell the encoding. */
  private head: Uint8Array | undefined = undefined;
  private decode: Decoder | undefined = undefined;
  /** The first half of a surrogate pair that the last chunk ended in. */
  private heldSurrogate = "";
  private atStart = true;

  constructor(
    private readonly file: string,
    private readonly emit: (utf8: Uint8Array) => void,
    /** For plain text, which has no declaration: its encoding, unless it has a byte-order mark. */
    private readonly label?: string,
  ) {}

  write(chunk: Uint8Array | string): void {
    if (typeof chunk === "string") this.writeText(this.atStart && chunk.startsWith("\ufeff") ? chunk.slice(1) : chunk);
    else if (this.encoding) this.writeBytes(chunk);
    else this.detect(this.head ? concatenate([this.head, chunk]) : chunk, false);
    if (chunk.length > 0) this.atStart = false;
  }

  /** Settles the encoding by the bytes that have come. */
  flush(): void {
    if (!this.encoding && this.head) this.detect(this.head, true);
  }

  end(): void {
    this.flush();
    if (this.decode) this.writeText(this.decode(undefined));
    if (this.heldSurrogate !== "") this.emit(BAD_BYTE);
  }

  /** The message and hint for a byte of the output that is not UTF-8. */
  describeBadByte(byte: number): readonly [string, string?] {
    const { encoding } = this;
    if (!encoding) return ["the text holds half of a surrogate pair, which is no character"];
    const label = encoding.label.toUpperCase();
    if (this.decode) return [`the bytes here are not valid in the file's encoding, ${label}`, HINTS.wrongEncoding];
    const found = `the byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8`;
    const cause = encoding.stated ? "which the file says it is in" : "and the file declares no other encoding";
    return [`${found}, ${cause}; it is probably saved as Latin-1 (ISO-8859-1) or windows-1252`, HINTS.latin1];
  }

  private detect(head: Uint8Array, whole: boolean): void {
    this.encoding = detectEncoding(head, whole, this.file, this.label);
    this.head = this.encoding ? undefined : concatenate([head]);
    if (!this.encoding) return;
    const { label, bomLength } = this.encoding;
    if (label !== "utf-8") this.decode = decoderFor(label, this.file);
    this.writeBytes(bomLength > 0 ? head.subarray(bomLength) : head);
  }

  private writeBytes(bytes: Uint8Array): void {
    if (!this.decode) this.emit(bytes);
    else for (let p = 0; p < bytes.length; p += SLICE) this.writeText(this.decode(bytes.subarray(p, p + SLICE)));
  }

  private writeText(whole: string): void {
    for (let p = 0; p < whole.length; p += SLICE) {
      let text = this.heldSurrogate + whole.slice(p, p + SLICE);
      this.heldSurrogate = text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
      if (this.heldSurrogate !== "") text = text.slice(0, -1);
      const bad = text.search(LONE_SURROGATE);
      this.emit(encodeUtf8(bad < 0 ? text : text.slice(0, bad)));
      if (bad < 0) continue;
      this.emit(BAD_BYTE);
      this.emit(encodeUtf8(text.slice(bad + 1)));
    }
  }
}
