// Checks that a document can be cut up and put together again without a byte changing. Two rare kinds cannot: one with
// the line ends of XML 1.1, which shift the reader's offsets, and one in a legacy encoding that has two spellings for
// some character, and uses the one that our encoder does not.
import type { Content } from "../../support/source.js";
import { encoderFor } from "../../xml/encoders.js";
import { LineEndTranslator } from "../../xml/line-ends.js";
import { decodeUtf8 } from "../../xml/utf8.js";

export class FaithfulnessCheck {
  /** The bytes of UTF-8 that the reader would not count. */
  private shift = 0;
  private readonly lineEnds = new LineEndTranslator(({ length }) => {
    this.shift -= length;
  });
  /** Checksums of the bytes as they are stored, and as they would be written. */
  private before = 0;
  private after = 0;
  private isLegacy = false;

  /** Takes each chunk as it is stored. The encoding is undefined until it is known. */
  stored(chunk: Content, encoding: string | undefined): void {
    if (typeof chunk !== "string" && !encoding?.startsWith("utf")) this.before = checksum(this.before, chunk);
  }

  decoded(utf8: Uint8Array, encoding: string | undefined): void {
    this.shift += utf8.length;
    this.lineEnds.write(utf8);
    const encoder = encoding === undefined || encoding.startsWith("utf") ? undefined : encoderFor(encoding);
    this.isLegacy = encoder !== undefined;
    if (encoder) this.after = checksum(this.after, encoder.encode(decodeUtf8(utf8, 0, utf8.length)));
  }

  /** After the last chunk: why the document has to be held whole, if it has to. */
  obstacle(): string | undefined {
    this.lineEnds.flush();
    if (this.shift !== 0) return "a document with the line ends of XML 1.1 has to be held whole";
    if (this.isLegacy && this.before !== this.after)
      return "to keep the bytes of its encoding, the document has to be held whole";
    return undefined;
  }
}

function checksum(start: number, bytes: Uint8Array): number {
  let sum = start;
  for (let i = 0; i < bytes.length; i++) sum = (Math.imul(sum, 31) + bytes[i]) | 0;
  return sum;
}
