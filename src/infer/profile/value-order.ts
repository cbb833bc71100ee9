// Orders the values of one kind, to find the ends of their range. Numbers go by size, and all else by code point.
import { decodeUtf8, encodeUtf8 } from "../../xml/utf8.js";
import { NUMBER_KINDS } from "./lexical-kinds.js";

const [MINUS, DOT, ZERO, NINE] = [0x2d, 0x2e, 0x30, 0x39];
const EXACT_DIGITS = 15;

export function compareOfKind(kind: number, a: string, b: string): number {
  const [left, right] = [encodeUtf8(a), encodeUtf8(b)];
  return (
    (kind & NUMBER_KINDS && Math.sign(Number(a) - Number(b))) || compareBytes(left, 0, left.length, right, right.length)
  );
}

/** Compares a span of `bytes` with the first `length` bytes of `other`. */
export function compareBytes(bytes: Uint8Array, start: number, end: number, other: Uint8Array, length: number): number {
  const common = Math.min(end - start, length);
  for (let i = 0; i < common; i++) if (bytes[start + i] !== other[i]) return bytes[start + i] - other[i];
  return end - start - length;
}

/** The same as `Number` on the decoded literal. A short one is not decoded: its digits and its scale are both exact. */
export function numberAt(bytes: Uint8Array, start: number, end: number): number {
  let digits = 0;
  let scale = 0;
  for (let at = bytes[start] === MINUS ? start + 1 : start; at < end; at++) {
    const byte = bytes[at];
    if (byte === DOT) scale = 1;
    else if (byte < ZERO || byte > NINE || at - start >= EXACT_DIGITS) return Number(decodeUtf8(bytes, start, end));
    else {
      digits = digits * 10 + (byte - ZERO);
      scale *= 10;
    }
  }
  return (bytes[start] === MINUS ? -digits : digits) / (scale || 1);
}
