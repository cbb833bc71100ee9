// Turns an output file into bytes, with an escape for each character that the output encoding lacks.
import type { TextFile } from "../relaxng/index.js";
import { encodeText, referenceUnencodable } from "../xml/encode.js";
import type { OutputFormat } from "./formats.js";

export interface ConvertedFile extends TextFile {
  /** The text in the output encoding. */
  readonly bytes: Uint8Array;
}

/** Matches comments, text and quoted values. Only there does XML allow a character reference. */
const OUTSIDE_NAMES = /<!--.*?-->|"[^"]*"|'[^']*'|(?<=>)[^<]+/gs;

/** Throws FileError for a character that needs an escape where none can stand, as in an XML name. */
export function encodeFile({ name, text }: TextFile, format: OutputFormat, encoding: string): ConvertedFile {
  const escapeFor = (run: string): string => {
    const references = referenceUnencodable(run, encoding);
    return format === "rnc"
      ? references.replace(/&#(\d+);/g, (_, code) => `\\x{${Number(code).toString(16)}}`)
      : references;
  };
  const escapeRuns = (piece: string): string => piece.replace(/[^\0-\x7f]+/g, escapeFor);
  const escaped = encoding.startsWith("utf")
    ? text
    : format === "rnc"
      ? escapeRuns(text)
      : text.replace(OUTSIDE_NAMES, escapeRuns);
  // UTF-16 without a stated order has a byte-order mark, which XML requires.
  const like = encoding === "utf-16" ? { encoding: "utf-16be", bom: true } : { encoding, bom: false };
  return { name, text: escaped, bytes: encodeText(escaped, { file: name, ...like }) };
}
