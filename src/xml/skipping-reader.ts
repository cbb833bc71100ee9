import type { ReaderOptions, XmlHandler } from "./events.js";
import { XmlReader } from "./reader.js";

/** The content of an element, as an earlier reading found it: a span of the UTF-8, and the place of the end tag. */
export interface ContentGap {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** Reads a document again, and passes over the gaps unseen. All else keeps its offset, line and column. */
export class SkippingReader extends XmlReader {
  /** How many bytes have come, and how many gaps are behind. */
  private offset = 0;
  private passed = 0;

  /** @param gaps in document order */
  constructor(
    handler: XmlHandler,
    options: ReaderOptions,
    private readonly gaps: readonly ContentGap[],
  ) {
    super(handler, options);
  }

  protected override take(utf8: Uint8Array): void {
    const { gaps, offset } = this;
    this.offset += utf8.length;
    let from = 0;
    for (; this.passed < gaps.length && gaps[this.passed].start < this.offset; this.passed++) {
      const gap = gaps[this.passed];
      if (gap.start > offset) super.take(utf8.subarray(from, gap.start - offset));
      if (gap.end > this.offset) return;
      this.resumeAfter(gap);
      from = gap.end - offset;
    }
    super.take(utf8.subarray(from));
  }

  private resumeAfter({ end, line, column }: ContentGap): void {
    const { input, cursor } = this;
    // A gap follows a whole tag, so this empties the window.
    if (input.end > 0) this.scanWindow();
    cursor.windowOffset = end;
    input.line = line;
    input.lineStart = 1 - column;
  }
}
