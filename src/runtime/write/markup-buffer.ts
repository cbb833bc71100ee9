// Collects the serializer's output as UTF-8. Millions of small strings would take several times the memory, and most of
// the time would go to collecting them. The loops here are low-level for the same reason.
import { escapeKeepingControls } from "../../xml/escape.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import { decodeUtf8 } from "../../xml/utf8.js";

/** The bytes are decoded in parts of this size, so that the buffer stays in the processor's cache. */
const PART = 64 * 1024;

/** For each ASCII character, 1 if it is written as it is, in text and in attribute values alike. */
const PLAIN = Uint8Array.from({ length: 0x80 }, (_, unit) =>
  Number(unit >= 0x20 && !'&<>"'.includes(String.fromCharCode(unit))),
);

export class MarkupBuffer {
  /** The line that is being written, from 1. */
  line = 1;
  private readonly buffer = new TextBuffer();
  /** The parts so far. JavaScript engines join strings made by `+` only when they are used, and so only once. */
  private decoded = "";

  /** Markup without a line break. */
  write(markup: string): void {
    this.buffer.appendText(markup);
  }

  /** @param margin a line break, and the white space that follows it */
  breakLine(margin: string): void {
    this.line++;
    this.write(margin);
  }

  /** A control character is left as it is. Only XML 1.1 lets one get here, and `writeDocument` then escapes it. */
  attribute(name: string, value: string): void {
    this.write(" ");
    this.write(name);
    this.write('="');
    this.write(isPlain(value) ? value : escapeKeepingControls(value, '"'));
    this.write('"');
  }

  text(text: string): void {
    if (isPlain(text)) this.write(text);
    else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line++;
      this.write(escapeKeepingControls(text));
    }
  }

  /** Call this between elements, to keep the buffer small. */
  compact(): void {
    if (this.buffer.length >= PART) this.endPart();
  }

  /** Gives all that was written since the last call. */
  take(): string {
    this.endPart();
    const { decoded } = this;
    this.decoded = "";
    return decoded;
  }

  private endPart(): void {
    this.decoded += decodeUtf8(this.buffer.bytes, 0, this.buffer.length);
    this.buffer.clear();
  }
}

function isPlain(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80 && PLAIN[unit] === 0) return false;
  }
  return true;
}
