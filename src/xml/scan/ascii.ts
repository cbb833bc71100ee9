// The ASCII bytes that the scanner looks for. They are a const enum, so that the bundler writes the numbers into its
// loops.
// biome-ignore lint/suspicious/noConstEnum: the numbers must be inlined
export const enum Ascii {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Hyphen = 0x2d,
  Slash = 0x2f,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  OpenBracket = 0x5b,
  CloseBracket = 0x5d,
  LowerX = 0x78,
}

/** A table with 1 for each byte that a loop may pass unchecked: printable ASCII, except the given characters. */
export function plainBytes(except: string): Uint8Array {
  const table = new Uint8Array(256).fill(1, 0x20, 0x7f);
  for (let i = 0; i < except.length; i++) table[except.charCodeAt(i)] = 0;
  return table;
}
