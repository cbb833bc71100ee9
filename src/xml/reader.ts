// The streaming XML reader. It transcodes each chunk to UTF-8 and appends it to a window: the bytes that are in memory.
// The scanner turns all that is complete in the window into events, and the rest waits for the next chunk.
import { DEFAULT_LIMITS } from "../support/limits.js";
import type { ReaderOptions, XmlHandler } from "./events.js";
import { LineEndTranslator } from "./line-ends.js";
import { NameTable } from "./name-table.js";
import { ScannerCursor } from "./scan/cursor.js";
import { PADDING, ScannerInput } from "./scan/input.js";
import { DocumentScanner } from "./scan/scanner.js";
import { Transcoder } from "./transcoder.js";

/** Larger chunks are scanned in parts of this size, which stay in the processor's cache. */
const WINDOW = 64 * 1024;

/** The window of the last reader that ended, so that many small documents do not each allocate one. */
let spareWindow: Uint8Array | undefined;

function takeWindow(): Uint8Array {
  const window = spareWindow ?? new Uint8Array(2 * WINDOW + PADDING);
  spareWindow = undefined;
  return window;
}

/**
 * A streaming, namespace-aware reader of XML 1.0 and 1.1. A chunk may end anywhere.
 * `write` and `end` throw DocumentError at the first point where the document is not well-formed.
 */
export class XmlReader {
  readonly cursor: ScannerCursor;
  protected readonly input: ScannerInput;
  protected readonly scanner: DocumentScanner;
  private transcoder!: Transcoder;
  private lineEnds!: LineEndTranslator;
  /** Unfinished markup is scanned again only once the window holds twice as much, so a huge tag takes linear time. */
  private scanAt = 0;

  constructor(handler: XmlHandler, options: ReaderOptions = {}) {
    const { file = "<input>", names = new NameTable(), limits = DEFAULT_LIMITS } = options;
    this.cursor = new ScannerCursor(file, names, limits);
    this.cursor.window = takeWindow();
    this.input = new ScannerInput(this.cursor, this.cursor.window, 0, false);
    this.cursor.lineCount = this.input;
    this.scanner = new DocumentScanner(this.cursor, handler, options);
    this.startDecoding();
    // V8 allocates a function that is assigned straight to a property in its old generation, where the function would
    // keep this whole reader alive through minor collections. The variable avoids that.
    const describe = (byte: number) => this.transcoder.describeBadByte(byte);
    this.input.describeBadByte = describe;
  }

  /** Reads the next chunk. A string is already decoded, so the encoding that it declares is ignored. */
  write(chunk: Uint8Array | string): void {
    this.transcoder.write(chunk);
  }

  end(): void {
    const { input } = this;
    this.transcoder.end();
    this.lineEnds.flush();
    input.final = true;
    input.bytes[input.end] = 0;
    this.scanner.finish(input);
    this.release();
  }

  /** Leaves the window to the next reader. `end` does so too; call this for a document that is not read to its end. */
  release(): void {
    const { bytes } = this.input;
    if (bytes.length === 2 * WINDOW + PADDING) spareWindow = bytes;
  }

  /**
   * Starts on another document. For a small document, that costs much less than a new reader.
   * Call it only after `end` has returned, and only if the last document had no DOCTYPE.
   */
  reopen(file: string): void {
    this.cursor.reopen(file, takeWindow());
    this.input.reopen(this.cursor.window);
    this.scanner.reopen();
    this.startDecoding();
    this.scanAt = 0;
  }

  /** The next bytes start a document, and say what its encoding and its version are. */
  protected startDecoding(): void {
    const lineEnds = new LineEndTranslator((bytes, xml11) => {
      this.cursor.xml11 = xml11;
      this.take(bytes);
    });
    this.lineEnds = lineEnds;
    this.transcoder = new Transcoder(this.cursor.file, (bytes) => lineEnds.write(bytes));
  }

  /** Hands on the bytes that wait for more to come. Call it only between two characters. */
  protected flushDecoding(): void {
    this.transcoder.flush();
    this.lineEnds.flush();
  }

  /** Appends UTF-8 to the window, and scans it. */
  protected take(utf8: Uint8Array): void {
    const { input } = this;
    for (let p = 0; p < utf8.length; p += WINDOW) {
      const part = utf8.length <= WINDOW ? utf8 : utf8.subarray(p, p + WINDOW);
      if (input.end + part.length + PADDING > input.bytes.length) this.growWindow();
      input.bytes.set(part, input.end);
      input.end += part.length;
      if (input.end >= this.scanAt) this.scanWindow();
    }
  }

  /** Scans what is complete, and moves the rest to the front of the window. */
  protected scanWindow(): void {
    const { input, cursor } = this;
    input.bytes[input.end] = 0;
    const done = this.scanner.scan(input);
    const rest = input.end - done;
    // The room beyond the limit is for the rest of a tag around a value of just that length.
    const most = cursor.limits.valueLength + 16 * WINDOW;
    if (rest > most) throw cursor.limitError(done, "valueLength", "a value, comment or declaration is too long");
    if (done > 0) input.bytes.copyWithin(0, done, input.end);
    input.end = rest;
    input.lineStart -= done;
    cursor.windowOffset += done;
    this.scanAt = Math.min(2 * rest, most + 1);
  }

  private growWindow(): void {
    const { input, cursor } = this;
    const larger = new Uint8Array(Math.max(this.scanAt, input.end) + 2 * WINDOW + PADDING);
    larger.set(input.bytes.subarray(0, input.end));
    cursor.window = input.bytes = larger;
    input.view = new DataView(larger.buffer);
  }
}
