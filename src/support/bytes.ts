// Helpers for byte arrays that need nothing of Node's Buffer.

/** The parts one after another, in a new array. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A copy of a chunk whose producer may reuse it. Not `slice`, which on a Buffer gives a view of the same memory. */
export function copyOf(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

/** The encoding of a plain text file: UTF-16 if it starts with that byte-order mark, and otherwise UTF-8. */
export function encodingByMark(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
}
