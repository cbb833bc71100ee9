import type { TextFile } from "../relaxng/index.js";
import { encodeText, referenceUnencodable } from "../xml/encode.js";
import type { OutputFormat } from "./formats.js";

export interface ConvertedFile extends TextFile {
  /** The text in the output encoding. */
  readonly bytes: Uint8Array;
}

/** Comments, text and quoted values: in XML, a name cannot hold a character reference. */
const OUTSIDE_NAMES = /<!--.*?-->|"[^"]*"|'[^']*'|(?<=>)[^<]+/gs;

/** Writes each character that the encoding lacks as an escape. Throws FileError where none can stand. */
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
