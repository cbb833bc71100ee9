// Encoders for everything but UTF-8. Node has a library of them. A browser can only decode, so there an encoder is
// made by decoding every code and turning the table around.
import { DocumentError } from "../support/errors.js";
import { remember } from "../support/memo.js";
import { type Codec, codecFor, type Decoder, decoderFor, UNDECODABLE } from "./encodings.js";
import { iso2022JpEncoder } from "./iso-2022-jp.js";
import { withStandardDecoding, withStandardEncoding } from "./standard-mappings.js";

export interface Encoder {
  has(character: string): boolean;
  encode(text: string): Uint8Array;
}

const encoders = new Map<string, Encoder | undefined>();

/** Undefined for an encoding that is not known. */
export function encoderFor(label: string): Encoder | undefined {
  return remember(encoders, label, () => {
    const codec = codecFor(label);
    if (codec) return fromCodec(label, codec);
    return /^utf-16[lb]e$/.test(label) ? utf16(label) : fromDecoder(label);
  });
}

export function decodeWhole(decode: Decoder, bytes: Uint8Array): string {
  return decode(bytes) + decode(undefined);
}

/** A codec writes "?" for a character that it lacks, so each character is tried there and back. */
function fromCodec(label: string, codec: Codec): Encoder {
  const encode = withStandardEncoding(label, codec.encode);
  const newDecoder = (): Decoder => withStandardDecoding(label, codec.newDecoder());
  const known = new Map<string, boolean>();
  return {
    encode,
    has: (character) => remember(known, character, () => decodeWhole(newDecoder(), encode(character)) === character),
  };
}

function utf16(label: string): Encoder {
  return {
    has: () => true,
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), label === "utf-16le");
      return new Uint8Array(view.buffer);
    },
  };
}

/** Finds the characters that take one or two bytes, which is all of them in most legacy encodings. */
function fromDecoder(label: string): Encoder | undefined {
  let decode: Decoder;
  try {
    decode = decoderFor(label, "");
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
  const characterOf = (code: readonly number[]): string | undefined => {
    const text = decodeWhole(decode, Uint8Array.from(code));
    return text.length !== 1 || text === UNDECODABLE || text === "\ufffd" ? undefined : text;
  };
  if (/^(iso-2022-jp|csiso2022jp)$/.test(label)) return iso2022JpEncoder(characterOf);
  const codes = new Map<string, number[]>();
  const isCode = (...code: number[]): boolean => {
    const text = characterOf(code);
    if (text === undefined) return false;
    if (!codes.has(text)) codes.set(text, code);
    return true;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!isCode(lead)) for (let trail = 0x40; trail < 256; trail++) isCode(lead, trail);
  }
  // In an encoding such as UTF-16, even ASCII is not one byte, and this way of finding codes fails.
  if (codes.get("<")?.length !== 1) return undefined;
  return {
    has: (character) => codes.has(character),
    encode: (text) => Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? [])),
  };
}
