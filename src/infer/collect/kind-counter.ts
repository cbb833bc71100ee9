// Counts the values of one kind and keeps the ends of their range, without decoding them.
import { type Location, startLocationOf } from "../../support/diagnostic.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import { decodeUtf8 } from "../../xml/utf8.js";
import { NUMBER_KINDS } from "../profile/lexical-kinds.js";
import { type KindSummary, LONGEST_VALUE } from "../profile/profile.js";
import { compareBytes, numberAt } from "../profile/value-order.js";

/** One end of a range. */
class RangeEnd {
  readonly text = new TextBuffer();
  /** The value as a number, or 0 for a kind that has none. */
  size = 0;

  compare(size: number, bytes: Uint8Array, start: number, end: number): number {
    if (size !== this.size) return size < this.size ? -1 : 1;
    return compareBytes(bytes, start, end, this.text.bytes, this.text.length);
  }

  set(size: number, bytes: Uint8Array, start: number, end: number): void {
    this.size = size;
    this.text.clear();
    this.text.append(bytes, start, end);
  }
}

export class KindCounter {
  count = 0;
  private first: KindSummary["first"] = undefined;
  /** The first byte of each end. They stay 0 for numbers, which are not ordered by their bytes. */
  private leastByte = 0;
  private greatestByte = 0;
  private readonly least = new RangeEnd();
  private readonly greatest = new RangeEnd();

  constructor(readonly kind: number) {}

  /** Takes a value into the range. The caller counts it. */
  include(bytes: Uint8Array, start: number, fullEnd: number, at: Location): void {
    const { least, greatest } = this;
    // Most words lie inside the range by their first byte alone.
    if (bytes[start] > this.leastByte && bytes[start] < this.greatestByte) return;
    let end = Math.min(fullEnd, start + LONGEST_VALUE);
    // A long value is cut between characters.
    while (end < fullEnd && (bytes[end] & 0xc0) === 0x80) end--;
    const size = this.kind & NUMBER_KINDS ? numberAt(bytes, start, end) : 0;
    if (this.first === undefined) {
      this.first = { ...startLocationOf(at), value: decodeUtf8(bytes, start, end) };
      least.set(size, bytes, start, end);
      greatest.set(size, bytes, start, end);
    } else if (greatest.compare(size, bytes, start, end) > 0) greatest.set(size, bytes, start, end);
    else if (least.compare(size, bytes, start, end) < 0) least.set(size, bytes, start, end);
    if (this.kind & NUMBER_KINDS) return;
    this.leastByte = least.text.bytes[0];
    this.greatestByte = greatest.text.bytes[0];
  }

  toSummary(): KindSummary {
    return {
      count: this.count,
      least: this.least.text.toString(),
      greatest: this.greatest.text.toString(),
      first: this.first,
    };
  }
}
