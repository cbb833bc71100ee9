// Decodes a whole file into a string, for callers that need its text at once: the tree, and the readers of DTDs and of
// compact RELAX NG.
import { concatenate } from "../support/bytes.js";
import { errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { textLocator } from "../support/text-locator.js";
import { Transcoder } from "./transcoder.js";
import { decodeUtf8, multiByteCodePoint, sequenceLength } from "./utf8.js";

interface DecodedText {
  /** The text, without the byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly bom: boolean;
}

/**
 * Decodes a whole file by its byte-order mark or XML declaration. Throws DocumentError at a byte that does not fit.
 * @param label for plain text, the encoding that it has unless a byte-order mark says otherwise
 */
export function decodeText(input: Uint8Array | string, file: string, label?: string): DecodedText {
  const parts: Uint8Array[] = [];
  const transcoder = new Transcoder(file, (part) => parts.push(part), label);
  transcoder.write(input);
  transcoder.end();
  const utf8 = parts.length === 1 ? parts[0] : concatenate(parts);
  const text = decodeUtf8(utf8, 0, utf8.length);
  const bad = text.includes("\ufffd") ? firstBadByte(utf8) : -1;
  if (bad >= 0) {
    const offset = decodeUtf8(utf8, 0, bad).length;
    const at = textLocator(text, startOf(file))(offset, offset + 1);
    throw new DocumentError([errorAt(at, "xml-encoding", ...transcoder.describeBadByte(utf8[bad]))]);
  }
  const { encoding } = transcoder;
  const bom = typeof input === "string" ? input.startsWith("\ufeff") : Boolean(encoding?.bomLength);
  return { text, encoding: encoding?.label ?? "utf-8", bom };
}

function firstBadByte(utf8: Uint8Array): number {
  for (let p = 0; p < utf8.length; p += sequenceLength(utf8[p])) {
    if (utf8[p] >= 0x80 && multiByteCodePoint(utf8, p) < 0) return p;
  }
  return -1;
}
