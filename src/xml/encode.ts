// Writes text back in the encoding that its file was saved in.
import { errorAt, startOf } from "../support/diagnostic.js";
import { FileError } from "../support/errors.js";
import { textLocator } from "../support/text-locator.js";
import { codePointName } from "./characters.js";
import { decodeWhole, encoderFor } from "./encoders.js";
import { decoderFor } from "./encodings.js";
import { encodeLikeOriginal } from "./original-bytes.js";
import { encodeUtf8 } from "./utf8.js";

/** How a file was saved. An XmlDocument has these fields. */
export interface SavedAs {
  readonly file: string;
  readonly encoding: string;
  readonly bom: boolean;
  /** What the file held. With both, the text that has not changed keeps its bytes. */
  readonly text?: string;
  readonly legacyBytes?: Uint8Array;
}

const NOT_ASCII = /[^\0-\x7f]/gu;

/** Encodes text as `like` was saved. Throws FileError at a character that the encoding lacks. */
export function encodeText(text: string, like: SavedAs): Uint8Array {
  const { file, encoding } = like;
  const whole = like.bom ? `\ufeff${text}` : text;
  if (encoding === "utf-8") return encodeUtf8(whole);
  const encoder = encoderFor(encoding);
  if (!encoder) {
    const message = `cannot write the encoding ${encoding.toUpperCase()}`;
    throw new FileError([errorAt(startOf(file), "cannot-write", message, "save the file as UTF-8 first")]);
  }
  const { text: before, legacyBytes: bytes } = like;
  const kept =
    before !== undefined && bytes && encodeLikeOriginal(whole, { file, encoding, text: before, bytes }, encoder);
  // The file's own codes can cover a character that the encoder lacks, such as a user-defined one of Windows-31J.
  if (kept && decodeWhole(decoderFor(encoding, file), kept) === text) return kept;
  for (const { 0: character, index } of text.matchAll(NOT_ASCII)) {
    if (encoder.has(character)) continue;
    const at = textLocator(text, startOf(file))(index, index + character.length);
    const message = `${encoding.toUpperCase()} has no character ${codePointName(character.codePointAt(0) ?? 0)}`;
    throw new FileError([errorAt(at, "cannot-write", message, "use UTF-8")]);
  }
  return encoder.encode(whole);
}

/** For escaped text or an attribute value: writes each character that the encoding lacks as a reference. */
export function referenceUnencodable(text: string, encoding: string): string {
  const encoder = encoding.startsWith("utf") ? undefined : encoderFor(encoding);
  if (!encoder) return text;
  return text.replace(NOT_ASCII, (character) =>
    encoder.has(character) ? character : `&#${character.codePointAt(0)};`,
  );
}

/** The names that XML parsers know. The library of encoders takes many more, such as "1252". */
const PORTABLE_NAMES = [
  /^utf-(16|16[lb]e|32[lb]e)$/,
  /^(us-)?ascii$|^iso[-_]?8859[-_]?\d+$|^l(atin-?)?\d+$/,
  /^windows-?(125\d|874|31j)$|^(cp|ibm)-?\d{3,4}$|^ms9\d\d$/,
  /^(koi8-?[rut]|macintosh|macroman|tis-?620|viscii|armscii-8|hp-roman8)$/,
  /^(shift[-_]jis|sjis|euc-?(jp|kr|cn)|gb2312|gbk|gb18030|big-?5(-hkscs)?|ks_c_5601-1987)$/,
];

/** Whether a new file can be written in the encoding, and be declared by that name. */
export function canWriteEncoding(label: string): boolean {
  return PORTABLE_NAMES.some((names) => names.test(label)) && encoderFor(label) !== undefined;
}
