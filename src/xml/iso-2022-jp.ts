// The encoder for ISO-2022-JP (RFC 1468), which the library of encoders lacks. An escape sequence selects a character
// set, and the codes after it are of that set: "a日" is 61, ESC $ B, 46 7C, and ESC ( B to end in ASCII.
import type { Encoder } from "./encoders.js";

const ESC = 0x1b;
const ASCII = [ESC, 0x28, 0x42];
const JIS_ROMAN = [ESC, 0x28, 0x4a];
const JIS_X_0208 = [ESC, 0x24, 0x42];
const GRAPHIC_BYTES = Array.from({ length: 94 }, (_, i) => 0x21 + i);

interface Code {
  /** The escape sequence of its character set. */
  readonly set: readonly number[];
  readonly bytes: readonly number[];
}

/** @param characterOf gives the one character that some bytes stand for, if they do */
export function iso2022JpEncoder(characterOf: (bytes: readonly number[]) => string | undefined): Encoder {
  const codes = new Map<string, Code>();
  const learn = (set: readonly number[], ...bytes: number[]): void => {
    const character = characterOf([...set, ...bytes]);
    if (character !== undefined && !codes.has(character)) codes.set(character, { set, bytes });
  };
  for (let byte = 0; byte < 0x80; byte++) learn(ASCII, byte);
  for (const byte of GRAPHIC_BYTES) learn(JIS_ROMAN, byte);
  for (const row of GRAPHIC_BYTES) for (const cell of GRAPHIC_BYTES) learn(JIS_X_0208, row, cell);
  return {
    has: (character) => codes.has(character),
    encode(text) {
      const output: number[] = [];
      let current: readonly number[] = ASCII;
      for (const character of text) {
        const code = codes.get(character);
        if (!code) continue;
        if (code.set !== current) output.push(...code.set);
        current = code.set;
        output.push(...code.bytes);
      }
      if (current !== ASCII) output.push(...ASCII);
      return Uint8Array.from(output);
    },
  };
}
