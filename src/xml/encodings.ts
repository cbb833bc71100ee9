// XML 1.0 §4.3.3 and appendix F: which encoding a file is in, and a decoder for it.

import { errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError, unsupportedEncoding } from "../support/errors.js";
import { HINTS } from "./hints.js";
import { withStandardDecoding } from "./standard-mappings.js";
import { encodeUtf8, holdsAt } from "./utf8.js";

export interface Encoding {
  /** In lower case. */
  readonly label: string;
  readonly bomLength: number;
  /** Whether a byte-order mark or a declaration says so; otherwise it is UTF-8 by default. */
  readonly stated: boolean;
}

/** Decodes the next bytes; `undefined` ends the input. What cannot be decoded comes out as a lone surrogate. */
export type Decoder = (bytes: Uint8Array | undefined) => string;

/** A legacy encoding, as a library of the platform reads and writes it. */
export interface Codec {
  newDecoder(): Decoder;
  encode(text: string): Uint8Array;
}

/** The platform's codec for an encoding. Where there is none, as in a browser, TextDecoder does the work. */
export let codecFor: (label: string) => Codec | undefined = () => undefined;

/** Codecs are not part of the Host, because generated modules need them and nothing else of the platform. */
export function installCodecs(find: typeof codecFor): void {
  codecFor = find;
}

/** What a Decoder gives for bad bytes: a lone surrogate, which no valid text holds. */
export const UNDECODABLE = "\udc00";

/** The first bytes, the encoding that they show, and how many of them are a byte-order mark. */
const SIGNATURES: readonly (readonly [string, string, number])[] = [
  ["\xef\xbb\xbf", "utf-8", 3],
  ["\xff\xfe\0\0", "utf-32le", 4],
  ["\0\0\xfe\xff", "utf-32be", 4],
  ["\xff\xfe", "utf-16le", 2],
  ["\xfe\xff", "utf-16be", 2],
  ["<\0\0\0", "utf-32le", 0],
  ["\0\0\0<", "utf-32be", 0],
  ["<\0", "utf-16le", 0],
  ["\0<", "utf-16be", 0],
  ["Lo\xa7\x94", "ebcdic", 0],
];

/** An encoding declaration further into the file than this is not looked for. */
const HEAD_LENGTH = 4096;

/** How most documents start. Knowing it at sight saves a good part of the time that a small one takes. */
export const USUAL_DECLARATION = encodeUtf8('<?xml version="1.0" encoding="UTF-8"?>');
const STATED_UTF_8: Encoding = { label: "utf-8", bomLength: 0, stated: true };

function encodingError(file: string, message: string, hint?: string): DocumentError {
  return new DocumentError([errorAt(startOf(file), "xml-encoding", message, hint)]);
}

/**
 * Gives `undefined` where it needs more bytes. A byte-order mark outranks the declaration (RFC 7303 §3.2), which
 * editors leave as it was when they save in another encoding. `given` stands in for the declaration of plain text.
 */
export function detectEncoding(head: Uint8Array, whole: boolean, file: string, given?: string): Encoding | undefined {
  if (given === undefined && holdsAt(head, 0, USUAL_DECLARATION)) return STATED_UTF_8;
  let text = "";
  for (let p = 0; p < head.length && p < HEAD_LENGTH && (p < 5 || head[p - 1] !== 0x3e); p++) {
    text += String.fromCharCode(head[p]);
  }
  if (text.length < 5 && !whole) return undefined;
  const signature = SIGNATURES.find(([start]) => text.startsWith(start));
  if (given !== undefined && !signature?.[2]) {
    return { label: given === "utf8" ? "utf-8" : given, bomLength: 0, stated: given !== "utf-8" };
  }
  if (signature) return { label: signature[1], bomLength: signature[2], stated: true };
  if (text.startsWith("<?xml") && !text.endsWith(">") && text.length < HEAD_LENGTH && !whole) return undefined;
  const label = /^<\?xml\s(?:[^>]*\s)?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(text)?.[1].toLowerCase();
  if (label === undefined || label === "utf8") return { label: "utf-8", bomLength: 0, stated: label !== undefined };
  if (/^(utf-?(16|32)|(iso-10646-)?ucs-?[24]|unicode$)/.test(label)) {
    const message = `the file declares the encoding ${label.toUpperCase()}, but is saved with one byte for each ASCII character`;
    throw encodingError(file, message, HINTS.notUtf16);
  }
  return { label, bomLength: 0, stated: true };
}

const LATIN_1 = /^(iso[-_]?8859-?1|latin-?1|l1)$/;
const ASCII = /^(us-)?ascii$/;

/** For every encoding but UTF-8, which the scanner reads as it is. */
export function decoderFor(label: string, file: string): Decoder {
  if (label === "utf-16le" || label === "utf-16be") return utf16Decoder(label === "utf-16le");
  // TextDecoder takes both of these as windows-1252.
  if (LATIN_1.test(label)) return (bytes) => fromCodeUnits(bytes ?? []);
  if (ASCII.test(label)) return (bytes) => fromCodeUnits(bytes ?? []).replace(/[\x80-\xff]/g, UNDECODABLE);
  const decode = withStandardDecoding(label, libraryDecoder(label, file));
  if (label === "gb18030" || label.startsWith("utf")) return decode;
  // No other legacy encoding has U+FFFD, so it can only be the decoder's mark for bad bytes.
  return (bytes) => decode(bytes).replaceAll("\ufffd", UNDECODABLE);
}

function libraryDecoder(label: string, file: string): Decoder {
  const codec = codecFor(label);
  if (codec) return codec.newDecoder();
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  } catch {
    throw unsupportedEncoding(file, label);
  }
}

/** Keeps lone surrogates, where TextDecoder would give a U+FFFD that looks like data. */
function utf16Decoder(littleEndian: boolean): Decoder {
  let pending = -1;
  return (bytes) => {
    if (!bytes) return pending < 0 ? "" : `${UNDECODABLE}${UNDECODABLE}`;
    const units = new Uint16Array((bytes.length + (pending < 0 ? 0 : 1)) >> 1);
    let count = 0;
    for (let p = 0; p < bytes.length; p++) {
      if (pending >= 0) units[count++] = littleEndian ? pending | (bytes[p] << 8) : (pending << 8) | bytes[p];
      pending = pending < 0 ? bytes[p] : -1;
    }
    return fromCodeUnits(units);
  };
}

export function fromCodeUnits(units: Uint8Array | Uint16Array | readonly number[]): string {
  let text = "";
  for (let p = 0; p < units.length; p += 8192)
    text += Reflect.apply(String.fromCharCode, null, units.slice(p, p + 8192));
  return text;
}
