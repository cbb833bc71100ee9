// Attribute-value normalisation (§3.3.3): references are resolved, and white space becomes spaces.
import { isSpace } from "../characters.js";
import { HINTS } from "../hints.js";
import type { TextBuffer } from "../text-buffer.js";
import { Ascii } from "./ascii.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";
import type { ReferenceScanner } from "./references.js";

/** §3.1, "No < in Attribute Values". */
export function lessThanError(input: ScannerInput, p: number): Error {
  const message = '"<" is not allowed in an attribute value';
  return input.cursor.errorBetween(p, p + 1, "xml-syntax", message, HINTS.lessThanInValue);
}

/** §3.3.3: appends the value written from `start` to `end`, with references resolved and white space made spaces. */
export function normalizeValue(
  input: ScannerInput,
  start: number,
  end: number,
  references: ReferenceScanner,
  out: TextBuffer,
): void {
  const { bytes } = input;
  let copied = start;
  for (let p = start; p < end; ) {
    const byte = bytes[p];
    if (byte === Ascii.Less) throw lessThanError(input, p);
    if (byte !== Ascii.Ampersand && (byte === Ascii.Space || !isSpace(byte))) {
      p++;
      continue;
    }
    out.append(bytes, copied, p);
    if (byte === Ascii.Ampersand) p = expandReference(input, p, references, out);
    else {
      out.appendCodePoint(Ascii.Space);
      p += byte === Ascii.Return && bytes[p + 1] === Ascii.LineFeed && !input.isEntity ? 2 : 1;
    }
    copied = p;
  }
  out.append(bytes, copied, end);
}

/** Appends what the reference at `start` stands for, and gives the offset after the reference. */
function expandReference(input: ScannerInput, start: number, references: ReferenceScanner, out: TextBuffer): number {
  const end = references.scan(input, start);
  if (end === INCOMPLETE) throw input.cursor.error(start, "xml-syntax", "the reference is unfinished", HINTS.ampersand);
  if (references.codePoint >= 0) {
    out.appendCodePoint(references.codePoint);
    return end;
  }
  const text = references.open(start, true);
  if (text) {
    normalizeValue(text, 0, text.end, references, out);
    references.close();
  } else out.append(input.bytes, start, end);
  return end;
}

/** §3.3.3, for a type other than CDATA: trims and collapses the spaces of `out` from `start` on. */
export function collapseSpaces(out: TextBuffer, start: number): void {
  const { bytes } = out;
  let kept = start;
  for (let p = start; p < out.length; p++) {
    if (bytes[p] !== Ascii.Space || (kept > start && bytes[kept - 1] !== Ascii.Space)) bytes[kept++] = bytes[p];
  }
  out.length = kept > start && bytes[kept - 1] === Ascii.Space ? kept - 1 : kept;
}
