// Walks through the expanded text of a declaration, and tells which parameter entities start between its tokens.
import { isSpace, nmtokenEnd } from "../../xml/characters.js";
import type { EntitySpan } from "../../xml/dtd/declarations.js";

export class SpanCursor {
  /** The spans that have not been offered yet, last first, with their offsets in `text`. */
  private readonly pending: EntitySpan[] = [];
  /** The offset of the next token, and the end of the token before it. */
  position = 0;
  private tokenEnd = 0;

  /** The cursor stands at `start`, which is also what the offsets of `spans` count from. */
  constructor(
    readonly text: string,
    spans: readonly EntitySpan[],
    start: number,
  ) {
    this.add(spans, start);
    this.moveTo(start);
  }

  /** Passes over everything up to `offset`, and any white space after it. */
  moveTo(offset: number): void {
    this.position = this.tokenEnd = offset;
    while (isSpace(this.text.charCodeAt(this.position))) this.position++;
  }

  /**
   * Offers `accept` each entity that starts here and does not end in the middle of a name, the outermost first.
   * The first that it gives a result for is passed over whole. The others are replaced by the entities inside them.
   */
  takeEntity<T>(accept: (span: EntitySpan, end: number) => T | undefined): T | undefined {
    const { pending, position, text } = this;
    while (pending.length > 0 && pending[pending.length - 1].start <= position) {
      const span = pending.pop() as EntitySpan;
      const end = span.start + span.value.text.length;
      const taken = span.start >= this.tokenEnd && nmtokenEnd(text, end) === end ? accept(span, end) : undefined;
      if (taken !== undefined) {
        if (end > position) this.moveTo(end);
        return taken;
      }
      if (end > position) this.add(span.value.spans, span.start);
    }
    return undefined;
  }

  private add(spans: readonly EntitySpan[], base: number): void {
    for (const { entity, value, start } of spans.toReversed())
      this.pending.push({ entity, value, start: base + start });
  }
}
