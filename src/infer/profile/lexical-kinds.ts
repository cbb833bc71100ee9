// Sorts a value into a kind, such as "integer" or "date", from which its datatype is learned later. This runs for most
// values of the input, so it works on bytes.
//
// A kind is narrower than the XSD datatype of the same name. It holds only the literals that both libxml2 and Xerces
// accept, and that lose nothing when they are read as values. So "007" is text, although it is a valid xs:integer.

import { skipDigits } from "../../datatypes/fast/check.js";
import { momentCheck } from "../../datatypes/fast/moments.js";
import { builtin, fastCheck } from "../../datatypes/index.js";
import { lazy } from "../../support/memo.js";

/** Each kind is one bit, so that the kinds of many values can be merged with `|`. */
export const KIND = {
  empty: 1 << 0,
  /** White space around the value, or nothing but white space. */
  padded: 1 << 1,
  /** 0 or 1. */
  bit: 1 << 2,
  boolean: 1 << 3,
  integer: 1 << 4,
  decimal: 1 << 5,
  /** An integer with more digits than a double holds. */
  long: 1 << 6,
  exponent: 1 << 7,
  /** INF, -INF or NaN. */
  nonFinite: 1 << 8,
  date: 1 << 9,
  time: 1 << 10,
  dateTime: 1 << 11,
  duration: 1 << 12,
  uri: 1 << 13,
  text: 1 << 14,
} as const;

/** libxml2 refuses a decimal or an integer with more digits than this. */
export const MOST_DIGITS = 24;
const DOUBLE_DIGITS = 18;

const codesOf = (characters: string): number[] => Array.from(characters, (each) => each.charCodeAt(0));
const [PLUS, MINUS, DOT, ZERO, LOWER_E, UPPER_E, T] = codesOf("+-.0eET");
const [COLON, PERCENT, HASH, SLASH, QUERY] = codesOf(":%#/?");

/** The kind of a value that is not empty and has no white space at its ends. */
export function kindOf(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start];
  const number = numberKind(bytes, start, end);
  if (number !== 0) return number;
  if (isDigit(first)) return calendarKind(bytes, start, end);
  const unsigned = first === MINUS ? start + 1 : start;
  if (equals("true", bytes, start, end) || equals("false", bytes, start, end)) return KIND.boolean;
  if (equals("INF", bytes, unsigned, end) || equals("NaN", bytes, start, end)) return KIND.nonFinite;
  if (isDuration(bytes, unsigned, end)) return KIND.duration;
  return isUri(bytes, start, end) ? KIND.uri : KIND.text;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function startsWith(word: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < word.length) return false;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word.charCodeAt(i)) return false;
  return true;
}

function equals(word: string, bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === word.length && startsWith(word, bytes, start, end);
}

/**
 * Returns 0 if the value is no number. A leading zero is data, as in a postcode. So is a plus sign before an integer,
 * as in a phone number.
 */
function numberKind(bytes: Uint8Array, start: number, end: number): number {
  const whole = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let at = skipDigits(bytes, whole, end);
  let digits = at - whole;
  if (digits > 1 && bytes[whole] === ZERO) return 0;
  let kind: number = KIND.integer;
  if (at < end && bytes[at] === DOT) {
    const fraction = at + 1;
    at = skipDigits(bytes, fraction, end);
    if (at === fraction) return 0;
    digits += at - fraction;
    kind = KIND.decimal;
  }
  if (digits === 0 || digits > MOST_DIGITS) return 0;
  if (at < end) return isExponent(bytes, at, end) ? KIND.exponent : 0;
  if (kind === KIND.decimal) return kind;
  if (bytes[start] === PLUS) return 0;
  if (end - start === 1 && bytes[start] <= ZERO + 1) return KIND.bit;
  return digits > DOUBLE_DIGITS ? KIND.long : kind;
}

function isExponent(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[start] !== LOWER_E && bytes[start] !== UPPER_E) return false;
  const digits = bytes[start + 1] === MINUS || bytes[start + 1] === PLUS ? start + 2 : start + 1;
  return digits < end && end - digits <= 3 && skipDigits(bytes, digits, end) === end;
}

const isTime = momentCheck("time");
const isDate = momentCheck("date");
const isDateTime = momentCheck("dateTime");
const durationCheck = lazy(() => fastCheck(builtin("duration")));

function calendarKind(bytes: Uint8Array, start: number, end: number): number {
  if (isTime(bytes, start, end)) return hasLongFraction(bytes, start + 8, end) ? KIND.text : KIND.time;
  if (end - start < 10 || bytes[start + 4] !== MINUS) return KIND.text;
  if (end - start < 19) return isDate(bytes, start, end) ? KIND.date : KIND.text;
  return isDateTime(bytes, start, end) && !hasLongFraction(bytes, start + 19, end) ? KIND.dateTime : KIND.text;
}

/** Whether more than twelve digits follow the seconds. libxml2 rounds such a fraction, perhaps up to 60 seconds. */
function hasLongFraction(bytes: Uint8Array, point: number, end: number): boolean {
  return end - point > 13 && bytes[point] === DOT && skipDigits(bytes, point + 1, end) > point + 13;
}

/** A duration without its sign. No amount may have more than nine digits, so that each fits in 32 bits. */
function isDuration(bytes: Uint8Array, start: number, end: number): boolean {
  if (!startsWith("P", bytes, start, end) || !(isDigit(bytes[start + 1]) || bytes[start + 1] === T)) return false;
  for (let at = start + 1; at + 10 < end; at++) {
    const first = at;
    at = skipDigits(bytes, first, end);
    if (at - first > 9 && bytes[first - 1] !== DOT) return false;
  }
  return durationCheck()(bytes, start, end);
}

const SCHEMES = ["http://", "https://", "ftp://", "file://", "urn:", "mailto:"];
const HOST = 1;
const PATH = 2;
const HEX = 4;
/** For each ASCII character, bits that say whether it may stand in a host, in a path, and in a %-escape. */
const URI_BYTES = Uint8Array.from({ length: 128 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  return (
    (/[\w.-]/.test(char) ? HOST | PATH : /[~!$&'()*+,;=:@/?]/.test(char) ? PATH : 0) | (/[\da-f]/i.test(char) ? HEX : 0)
  );
});

/** Nearly any text is a relative URI, so only an absolute one with a well-known scheme is evidence. */
function isUri(bytes: Uint8Array, start: number, end: number): boolean {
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
