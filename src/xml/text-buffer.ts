// A buffer that joins the pieces in which the reader hands out a text.
import { decodeUtf8 } from "./utf8.js";

/** A growing run of UTF-8. Growing leaves the old array as it was, so a span in that array stays valid. */
export class TextBuffer {
  bytes: Uint8Array = new Uint8Array(64);
  length = 0;

  append(source: Uint8Array, start: number, end: number): void {
    const count = end - start;
    if (this.length + count > this.bytes.length) this.grow(this.length + count);
    const { bytes, length } = this;
    // For a short run, a loop beats allocating the view that `set` needs.
    if (count > 48) bytes.set(source.subarray(start, end), length);
    else for (let i = 0; i < count; i++) bytes[length + i] = source[start + i];
    this.length = length + count;
  }

  appendCodePoint(codePoint: number): void {
    if (this.length + 4 > this.bytes.length) this.grow(this.length + 4);
    const trailing = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    this.bytes[this.length++] = trailing === 0 ? codePoint : (0xff80 >> trailing) | (codePoint >> (6 * trailing));
    for (let i = trailing - 1; i >= 0; i--) this.bytes[this.length++] = 0x80 | ((codePoint >> (6 * i)) & 0x3f);
  }

  /** Appends a string, which must have no lone surrogate. */
  appendText(text: string): void {
    const count = text.length;
    // With this much room, `appendCodePoint` has no need to replace the array.
    const most = this.length + count * 3 + 4;
    if (most > this.bytes.length) this.grow(most);
    const { bytes } = this;
    let { length } = this;
    for (let i = 0; i < count; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x80) bytes[length++] = unit;
      else {
        this.length = length;
        this.appendCodePoint(unit >> 10 === 0x36 ? (text.codePointAt(i++) as number) : unit);
        length = this.length;
      }
    }
    this.length = length;
  }

  clear(): void {
    this.length = 0;
  }

  toString(): string {
    return decodeUtf8(this.bytes, 0, this.length);
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(Math.max(needed, this.bytes.length * 2));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}
