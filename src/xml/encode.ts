import { errorAt, startOf } from "../support/diagnostic.js";
import { FileError } from "../support/errors.js";
import { codePointName } from "./characters.js";
import { locateInText } from "./decode.js";
import { iconvFor } from "./iconv.js";
import { encodeUtf8 } from "./utf8.js";

/** How a file was saved. An XmlDocument is one. */
export interface SavedAs {
  readonly file: string;
  readonly encoding: string;
  readonly bom: boolean;
}

/** Encodes text as `like` was saved. Throws FileError at a character that the encoding lacks. */
export function encodeText(text: string, like: SavedAs): Uint8Array {
  const { file, encoding } = like;
  const whole = like.bom ? `\ufeff${text}` : text;
  if (encoding === "utf-8") return encodeUtf8(whole);
  const iconv = iconvFor(encoding);
  if (!iconv) {
    const message = `cannot write the encoding ${encoding.toUpperCase()}`;
    throw new FileError([errorAt(startOf(file), "cannot-write", message, "save the file as UTF-8 first")]);
  }
  const encodable = canEncode(encoding);
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
    if (encodable(character)) continue;
    const message = `${encoding.toUpperCase()} has no character ${codePointName(character.codePointAt(0) ?? 0)}`;
    throw new FileError([errorAt(locateInText(text, index, startOf(file)), "cannot-write", message, "use UTF-8")]);
  }
  return iconv.encode(whole, encoding, { addBOM: false });
}

function canEncode(encoding: string): (character: string) => boolean {
  const iconv = encoding.startsWith("utf") ? undefined : iconvFor(encoding);
  if (!iconv) return () => true;
  const known = new Map<string, boolean>();
  return (character) => {
    const fits = known.get(character) ?? iconv.decode(iconv.encode(character, encoding), encoding) === character;
    known.set(character, fits);
    return fits;
  };
}

/** For escaped text or an attribute value: writes each character that the encoding lacks as a reference. */
export function referenceUnencodable(text: string, encoding: string): string {
  const encodable = canEncode(encoding);
  return text.replace(/[^\0-\x7f]/gu, (character) =>
    encodable(character) ? character : `&#${character.codePointAt(0)};`,
  );
}
