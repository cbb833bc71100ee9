// Small helpers for text that is held as UTF-8 bytes.
import { decodeShort } from "./short-text.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  return decodeShort(bytes, start, end) ?? decoder.decode(bytes.subarray(start, end));
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Whether `part` stands in `bytes` at `start`. */
export function holdsAt(bytes: Uint8Array, start: number, part: Uint8Array): boolean {
  if (start + part.length > bytes.length) return false;
  for (let i = 0; i < part.length; i++) if (bytes[start + i] !== part[i]) return false;
  return true;
}

/** The length of the sequence that a valid first byte starts. */
export function sequenceLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point of the multi-byte sequence at `p`, or -1 where the bytes are not UTF-8 (RFC 3629 §4). */
export function multiByteCodePoint(bytes: Uint8Array, p: number): number {
  const lead = bytes[p];
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = sequenceLength(lead);
  let codePoint = lead & (0xff >> (length + 1));
  for (let i = 1; i < length; i++) {
    const byte = bytes[p + i];
    if ((byte & 0xc0) !== 0x80) return -1;
    codePoint = (codePoint << 6) | (byte & 0x3f);
  }
  if (length === 3 && (codePoint < 0x800 || (codePoint >= 0xd800 && codePoint < 0xe000))) return -1;
  return length === 4 && (codePoint < 0x10000 || codePoint > 0x10ffff) ? -1 : codePoint;
}
