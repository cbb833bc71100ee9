// Helpers for the tests that lexical-kinds.ts and addresses.ts make on undecoded values.

export function codesOf(characters: string): number[] {
  return Array.from(characters, (each) => each.charCodeAt(0));
}

/** A table that has, for each byte, one bit for each of the classes that it is in. Only ASCII is in any. */
export function byteClasses(classes: readonly RegExp[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const [bit, members] of classes.entries()) {
    for (let byte = 0; byte < 128; byte++) if (members.test(String.fromCharCode(byte))) table[byte] |= 1 << bit;
  }
  return table;
}

export function startsWith(word: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < word.length) return false;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word.charCodeAt(i)) return false;
  return true;
}
