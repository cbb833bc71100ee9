// Finds the end of a DOCTYPE (§2.8 [28]), and hands its text to the DTD parser. A DOCTYPE is small and rare, so it need
// not be parsed as it streams in.
import { parseDoctype } from "../dtd/parser.js";
import type { DoctypeParser } from "../events.js";
import { decodeUtf8 } from "../utf8.js";
import { Ascii } from "./ascii.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";
import { normalizeLineEnds } from "./misc.js";
import type { ReferenceScanner } from "./references.js";

export function scanDoctype(
  input: ScannerInput,
  start: number,
  references: ReferenceScanner,
  standalone: boolean,
  parse: DoctypeParser = parseDoctype,
): number {
  const close = findEnd(input, start);
  if (close === INCOMPLETE && !input.final) return INCOMPLETE;
  // If the DOCTYPE has no end, the parser can still say where it went wrong.
  const end = close === INCOMPLETE ? input.end : close;
  for (let p = start; p < end; ) p = input.character(p);
  input.markEnd(end);
  const text = normalizeLineEnds(decodeUtf8(input.bytes, start, end));
  parse(text, references, standalone);
  references.handler.doctype?.(text, input.cursor);
  return close;
}

/** How a literal, a comment and a processing instruction start and end. A ">" or a bracket inside one means nothing. */
const OPAQUE = [
  ['"', '"'],
  ["'", "'"],
  ["<!--", "-->"],
  ["<?", "?>"],
];

function findEnd(input: ScannerInput, start: number): number {
  const { bytes, end } = input;
  let inSubset = false;
  for (let p = start; p < end; p++) {
    const byte = bytes[p];
    if (byte === Ascii.Greater && !inSubset) return p + 1;
    if (byte === Ascii.OpenBracket || byte === Ascii.CloseBracket) inSubset = byte === Ascii.OpenBracket;
    if (byte !== Ascii.Less && byte !== Ascii.Quote && byte !== Ascii.Apostrophe) continue;
    const opaque = OPAQUE.find(([open]) => input.literal(p, open) > 0);
    if (!opaque) continue;
    const [open, close] = opaque;
    for (p += open.length; p < end && input.literal(p, close) <= 0; ) p++;
    p += close.length - 1;
  }
  return INCOMPLETE;
}
