// Keeps the bytes of the text that an edit did not touch, in an encoding that has two codes for one character.
//
// Windows-31J has both ED 40 and FA 5C for U+7E8A, and an encoder knows only one. So the original is cut into words,
// at the ASCII punctuation and white space that no such encoding uses inside a code. A word that the new text still has
// gets the bytes that it had. In any other word, a character gets the code that it had first.
import { concatenate } from "../support/bytes.js";
import { append, remember } from "../support/memo.js";
import type { Encoder } from "./encoders.js";
import { decoderFor } from "./encodings.js";
import { holdsAt } from "./utf8.js";

/** A word, and the test for its bytes. Digits are part of words, since GB18030 uses them inside codes. */
const WORD = /[0-9@-\uffff]+/g;
const isWordByte = (byte: number): boolean => byte >= 0x40 || (byte >= 0x30 && byte <= 0x39);

export interface Original {
  readonly file: string;
  readonly encoding: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** Gives nothing where the encoder would write the original as it is, or where its words cannot be told apart. */
export function encodeLikeOriginal(text: string, original: Original, encoder: Encoder): Uint8Array | undefined {
  const again = encoder.encode(original.text);
  if (again.length === original.bytes.length && holdsAt(again, 0, original.bytes)) return undefined;
  const spellings = spellingsIn(original);
  if (!spellings) return undefined;
  const codes = codesIn(spellings, original);
  const uses = new Map<string, number>();
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (!/[^\0-\x7f]/.test(word)) continue;
    parts.push(encoder.encode(text.slice(copied, index)));
    copied = index + word.length;
    const known = spellings.get(word);
    const use = uses.get(word) ?? 0;
    uses.set(word, use + 1);
    if (known) parts.push(known[Math.min(use, known.length - 1)]);
    else for (const character of word) parts.push(remember(codes, character, () => encoder.encode(character)));
  }
  parts.push(encoder.encode(text.slice(copied)));
  return concatenate(parts);
}

/** For each word that is not all ASCII, the bytes of each of its occurrences. */
function spellingsIn({ text, bytes }: Original): Map<string, Uint8Array[]> | undefined {
  const spellings = new Map<string, Uint8Array[]>();
  let end = 0;
  for (const [word] of text.matchAll(WORD)) {
    let start = end;
    while (start < bytes.length && !isWordByte(bytes[start])) start++;
    for (end = start; end < bytes.length && isWordByte(bytes[end]); ) end++;
    if (start === end) return undefined;
    if (/[^\0-\x7f]/.test(word)) append(spellings, word, bytes.subarray(start, end));
  }
  return bytes.subarray(end).some(isWordByte) ? undefined : spellings;
}

/** The first code of each character. A decoder that is fed byte by byte shows where a code ends. */
function codesIn(spellings: ReadonlyMap<string, Uint8Array[]>, { encoding, file }: Original): Map<string, Uint8Array> {
  const decode = decoderFor(encoding, file);
  const codes = new Map<string, Uint8Array>();
  for (const [word, [bytes]] of spellings) {
    if ([...word].every((character) => codes.has(character))) continue;
    for (let start = 0, end = 1; end <= bytes.length; end++) {
      const character = decode(bytes.subarray(end - 1, end));
      if (character === "") continue;
      if (!codes.has(character)) codes.set(character, bytes.subarray(start, end));
      start = end;
    }
  }
  return codes;
}
