// Recognises URIs among undecoded values.
import { skipDigits } from "../../datatypes/fast/check.js";
import { byteClasses, codesOf, startsWith } from "./byte-tests.js";

const [COLON, PERCENT, HASH, SLASH, QUERY] = codesOf(":%#/?");

const SCHEMES = ["http://", "https://", "ftp://", "file://", "urn:", "mailto:"];
const STARTS_SCHEME = byteClasses([/[hfum]/]);
const HOST = 1;
const PATH = 2;
const HEX = 4;
const LETTER = 8;
const SCHEME = 16;
/** For each ASCII character, the classes above that it belongs to. */
const URI_BYTES = byteClasses([/[\w.-]/, /[\w.~!$&'()*+,;=:@/?-]/, /[\da-f]/i, /[a-z]/i, /[a-z\d+.-]/i]);

/** Nearly any text is a relative URI, so only an absolute one with a well-known scheme is evidence. */
export function isUri(bytes: Uint8Array, start: number, end: number): boolean {
  if (STARTS_SCHEME[bytes[start]] === 0) return false;
  let at = start;
  for (const scheme of SCHEMES) if (startsWith(scheme, bytes, start, end)) at += scheme.length;
  if (at === start || at === end) return false;
  if (bytes[at - 1] === SLASH) {
    const host = at;
    while (at < end && URI_BYTES[bytes[at]] & HOST) at++;
    if (at > host && at < end && bytes[at] === COLON) {
      const port = at + 1;
      at = skipDigits(bytes, port, end);
      if (at === port || at - port > 5) return false;
    }
    if (at < end && bytes[at] !== SLASH && (at === host || (bytes[at] !== HASH && bytes[at] !== QUERY))) return false;
  } else if (!(URI_BYTES[bytes[at]] & HOST)) return false;
  for (let fragments = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte === PERCENT) {
      if (at + 2 >= end || !(URI_BYTES[bytes[at + 1]] & URI_BYTES[bytes[at + 2]] & HEX)) return false;
    } else if (byte === HASH ? ++fragments > 1 : !(URI_BYTES[byte] & PATH)) return false;
  }
  return true;
}

/** Whether a value is a scheme, "://" and anything but white space. It need not be a legal URI. */
export function isUrl(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && URI_BYTES[bytes[at]] & (at === start ? LETTER : SCHEME)) at++;
  if (at === start || !startsWith("://", bytes, at, end)) return false;
  while (at < end && bytes[at] > 0x20) at++;
  return at === end;
}
