// A reader that passes over the content of chosen elements without scanning it. `migrate` uses it to parse only those
// parts of a document that it may edit.
import type { ReaderOptions, XmlHandler } from "./events.js";
import { XmlReader } from "./reader.js";

/** An element's content, from an earlier reading: its offsets in the UTF-8, and the line and column of its end tag. */
export interface SkippedContent {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** Whatever is not skipped keeps the offset, line and column that it has in the whole document. */
export class SkippingReader extends XmlReader {
  /** How many bytes have come, and how many entries of `skipped` lie behind them. */
  private offset = 0;
  private passed = 0;

  /** @param skipped in document order */
  constructor(
    handler: XmlHandler,
    options: ReaderOptions,
    private readonly skipped: readonly SkippedContent[],
  ) {
    super(handler, options);
  }

  protected override take(utf8: Uint8Array): void {
    const { skipped, offset } = this;
    this.offset += utf8.length;
    let from = 0;
    for (; this.passed < skipped.length && skipped[this.passed].start < this.offset; this.passed++) {
      const content = skipped[this.passed];
      if (content.start > offset) super.take(utf8.subarray(from, content.start - offset));
      if (content.end > this.offset) return;
      this.resumeAfter(content);
      from = content.end - offset;
    }
    super.take(utf8.subarray(from));
  }

  private resumeAfter({ end, line, column }: SkippedContent): void {
    const { input, cursor } = this;
    // Skipped content follows a whole tag, so this scan empties the window.
    if (input.end > 0) this.scanWindow();
    cursor.windowOffset = end;
    input.line = line;
    input.lineStart = 1 - column;
  }
}
