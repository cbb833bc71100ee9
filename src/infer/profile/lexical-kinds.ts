// What a value looks like. Works on bytes, since it runs for most values of the input.
// Each form is the part of its datatype that every common validator accepts, and that loses nothing as a number.
import { skipDigits } from "../../datatypes/fast/check.js";

/** One bit each, so that the kinds of many values merge with `|`. */
export const KIND = {
  empty: 1 << 0,
  /** White space around the value, or nothing but white space. */
  padded: 1 << 1,
  /** 0 or 1. */
  bit: 1 << 2,
  boolean: 1 << 3,
  integer: 1 << 4,
  decimal: 1 << 5,
  /** More digits than a double holds. */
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

/** libxml2 refuses a decimal or an integer with more. */
export const MOST_DIGITS = 24;
const DOUBLE_DIGITS = 18;

const [PLUS, MINUS, DOT, ZERO, COLON, PERCENT, HASH, SLASH, T, Z] = Array.from("+-.0:%#/TZ", (c) => c.charCodeAt(0));

/** The kind of a value that is not empty and has no white space at its ends. */
export function kindOf(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start];
  const number = numberKind(bytes, start, end);
  if (number !== 0) return number;
  if (isDigit(first)) return calendarKind(bytes, start, end);
  const unsigned = first === MINUS ? start + 1 : start;
  if (is("true", bytes, start, end) || is("false", bytes, start, end)) return KIND.boolean;
  if (is("INF", bytes, unsigned, end) || is("NaN", bytes, start, end)) return KIND.nonFinite;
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

function is(word: string, bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === word.length && startsWith(word, bytes, start, end);
}

/** 0 for no number. A leading zero is data, as in a postcode, and so is a plus before an integer, as in a phone number. */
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
  if ((bytes[start] | 0x20) !== 0x65) return false;
  const digits = bytes[start + 1] === MINUS || bytes[start + 1] === PLUS ? start + 2 : start + 1;
  return digits < end && end - digits <= 3 && skipDigits(bytes, digits, end) === end;
}

/** Two digits as a number, or a number too large for any field. */
function pair(bytes: Uint8Array, at: number): number {
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? (bytes[at] - ZERO) * 10 + bytes[at + 1] - ZERO : 10_000;
}

const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function calendarKind(bytes: Uint8Array, start: number, end: number): number {
  if (isTime(bytes, start, end)) return KIND.time;
  if (end - start < 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return KIND.text;
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  const month = pair(bytes, start + 5);
  const day = pair(bytes, start + 8);
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return KIND.text;
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > DAYS[month - 1] + (leap ? 1 : 0)) return KIND.text;
  if (isZone(bytes, start + 10, end)) return KIND.date;
  return bytes[start + 10] === T && isTime(bytes, start + 11, end) ? KIND.dateTime : KIND.text;
}

function isTime(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 8 || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return false;
  if (pair(bytes, start) > 23 || pair(bytes, start + 3) > 59 || pair(bytes, start + 6) > 59) return false;
  if (start + 8 === end || bytes[start + 8] !== DOT) return isZone(bytes, start + 8, end);
  const zone = skipDigits(bytes, start + 9, end);
  // libxml2 rounds a longer fraction, perhaps up to 60 seconds.
  return zone > start + 9 && zone <= start + 21 && isZone(bytes, zone, end);
}

/** No time zone at all counts as one. */
function isZone(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start <= 1) return start === end || bytes[start] === Z;
  if (end - start !== 6 || (bytes[start] !== PLUS && bytes[start] !== MINUS) || bytes[start + 3] !== COLON)
    return false;
  const minutes = pair(bytes, start + 4);
  return minutes < 60 && pair(bytes, start + 1) * 60 + minutes <= 14 * 60;
}

function isDuration(bytes: Uint8Array, start: number, end: number): boolean {
  if (!startsWith("P", bytes, start, end)) return false;
  let units = "YMD";
  let next = 0;
  let at = start + 1;
  do {
    if (bytes[at] === T && units === "YMD") {
      units = "HMS";
      next = 0;
      at++;
    }
    const whole = skipDigits(bytes, at, end);
    const unit = whole < end && bytes[whole] === DOT ? skipDigits(bytes, whole + 1, end) : whole;
    if (whole === at || whole - at > 9 || unit >= end || unit === whole + 1) return false;
    next = units.indexOf(String.fromCharCode(bytes[unit]), next) + 1;
    if (next === 0 || (unit > whole && units[next - 1] !== "S")) return false;
    at = unit + 1;
  } while (at < end);
  return true;
}

const SCHEMES = ["http://", "https://", "ftp://", "file://", "urn:", "mailto:"];
const HOST = 1;
const PATH = 2;
const HEX = 4;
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
    if (at < end && bytes[at] !== SLASH && (at === host || (bytes[at] !== HASH && bytes[at] !== 0x3f))) return false;
  } else if (!(URI_BYTES[bytes[at]] & HOST)) return false;
  for (let fragments = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte === PERCENT) {
      if (at + 2 >= end || !(URI_BYTES[bytes[at + 1]] & URI_BYTES[bytes[at + 2]] & HEX)) return false;
    } else if (byte === HASH ? ++fragments > 1 : !(URI_BYTES[byte] & PATH)) return false;
  }
  return true;
}
