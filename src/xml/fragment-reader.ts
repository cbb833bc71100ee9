// A reader for a file that is a run of elements, or of whole documents, as logs are. The scanner finds where each
// document starts. This file lets each XML declaration choose its own encoding and version, by cutting the bytes in
// front of it before they are decoded. In UTF-16, and in text that comes decoded, the first declaration holds for all.
import { concatenate, copyOf } from "../support/bytes.js";
import { isSpace } from "./characters.js";
import type { ReaderOptions, XmlHandler } from "./events.js";
import { XmlReader } from "./reader.js";
import { Ascii } from "./scan/ascii.js";
import { encodeUtf8, holdsAt } from "./utf8.js";

const DECLARATION = encodeUtf8("<?xml");
const BYTE_ORDER_MARK = encodeUtf8("\ufeff");
/** A byte-order mark and "<?xml" are not known to start a declaration until the next byte has come. */
const UNDECIDED = BYTE_ORDER_MARK.length + DECLARATION.length;
/** A comment that is full of declarations is scanned again for each, until that costs this many times the input. */
const RESCAN_RATIO = 64;

export class FragmentReader extends XmlReader {
  /** The end of the last chunk, where a declaration may begin. */
  private held: Uint8Array = new Uint8Array(0);
  private rescannedBytes = 0;

  constructor(handler: XmlHandler, options: ReaderOptions) {
    super(handler, options);
    this.scanner.takesFragments = true;
  }

  override write(chunk: Uint8Array | string): void {
    if (typeof chunk === "string") super.write(chunk);
    else this.writeBytes(concatenate([this.held, chunk]));
  }

  override end(): void {
    if (this.held.length > 0) super.write(this.held);
    super.end();
  }

  private writeBytes(bytes: Uint8Array): void {
    let written = 0;
    for (const start of declarationsIn(bytes)) {
      if (start > written) super.write(bytes.subarray(written, start));
      written = start;
      this.restartDecoding();
    }
    const decided = Math.max(written, bytes.length - UNDECIDED);
    if (decided > written) super.write(bytes.subarray(written, decided));
    this.held = copyOf(bytes.subarray(decided));
  }

  /** Does nothing where the declaration is only text, as in a CDATA section or a comment. */
  private restartDecoding(): void {
    const { input, cursor } = this;
    if (this.rescannedBytes > RESCAN_RATIO * (cursor.windowOffset + input.end)) return;
    this.flushDecoding();
    this.scanWindow();
    this.rescannedBytes += input.end;
    // The scanner leaves a last CR, in case that LF follows.
    const isScanned = input.end === 0 || (input.end === 1 && input.bytes[0] === Ascii.Return);
    if (isScanned && this.scanner.isBetweenDocuments) this.startDecoding();
  }
}

/** The offset of each XML declaration, or of the byte-order mark in front of it. */
function* declarationsIn(bytes: Uint8Array): Generator<number> {
  for (let p = bytes.indexOf(Ascii.Question); p >= 0; p = bytes.indexOf(Ascii.Question, p + 1)) {
    const start = p - 1;
    if (!holdsAt(bytes, start, DECLARATION) || !isSpace(bytes[start + DECLARATION.length])) continue;
    const marked = start - BYTE_ORDER_MARK.length;
    yield holdsAt(bytes, marked, BYTE_ORDER_MARK) ? marked : start;
  }
}
