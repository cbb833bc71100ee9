// Decodes short runs of UTF-8 in JavaScript. Most names and values are short, and a call to `TextDecoder` costs more
// than decoding them.

/** Up to this many bytes, a loop beats the call into the native decoder. */
const SHORT = 24;

/** A reusable array for each length, so that making a string allocates nothing else. */
const codeUnits: number[][] = [];

/** Decodes a short run of UTF-8. Gives nothing for a long run, for bad bytes, or for a character past U+FFFF. */
export function decodeShort(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > SHORT) return undefined;
  let length = 0;
  for (let p = start; p < end; p++) if ((bytes[p] & 0xc0) !== 0x80) length++;
  while (codeUnits.length <= length) codeUnits.push(Array.from(codeUnits, () => 0));
  const units = codeUnits[length];
  let p = start;
  for (let i = 0; i < length; i++) {
    let unit = bytes[p++];
    if (unit >= 0x80) {
      if (unit < 0xc2 || unit >= 0xf0 || (bytes[p] & 0xc0) !== 0x80) return undefined;
      const threeBytes = unit >= 0xe0;
      unit = ((unit & 0x1f) << 6) | (bytes[p++] & 0x3f);
      if (threeBytes) {
        if ((bytes[p] & 0xc0) !== 0x80 || unit < 0x20 || unit >> 5 === 0x1b) return undefined;
        unit = (unit << 6) | (bytes[p++] & 0x3f);
      }
    }
    units[i] = unit;
  }
  return p === end ? String.fromCharCode(...units) : undefined;
}
