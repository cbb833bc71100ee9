// Sorts a value into a kind, such as "integer" or "date", from which its datatype is learned later. This runs for most
// values of the input, so it works on bytes.
//
// A kind is narrower than the XSD datatype of the same name. It holds only the literals that both libxml2 and Xerces
// accept, and that lose nothing when they are read as values. So "007" is a token, although it is a valid xs:integer.

import { skipDigits } from "../../datatypes/fast/check.js";
import { momentCheck } from "../../datatypes/fast/moments.js";
import { builtin, fastCheck } from "../../datatypes/index.js";
import { lazy } from "../../support/memo.js";
import { encodeUtf8 } from "../../xml/utf8.js";
import { isUri, isUrl } from "./addresses.js";
import { byteClasses, codesOf, startsWith } from "./byte-tests.js";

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
  /** Anything else, such as a phrase. In a profile of version 1 it also stands for the kinds below. */
  text: 1 << 14,
  /** A capital and small letters, as in "Oslo". */
  capitalised: 1 << 15,
  /** Any other xs:NCName in ASCII, such as "en_GB". */
  name: 1 << 16,
  /** Any other xs:NMTOKEN in ASCII, such as "007" or "def:comment". */
  token: 1 << 17,
  /** Any other ASCII without white space, such as "text/html". */
  word: 1 << 18,
  /** A scheme, "://" and more without white space, where validators may not agree that it is an xs:anyURI. */
  url: 1 << 19,
} as const;

export const NUMBER_KINDS = KIND.bit | KIND.integer | KIND.long | KIND.decimal | KIND.exponent;

export function kindOfText(value: string): number {
  const bytes = encodeUtf8(value);
  return bytes.length === 0 ? KIND.empty : kindOf(bytes, 0, bytes.length);
}

/** libxml2 refuses a decimal or an integer with more digits than this. */
export const MOST_DIGITS = 24;
const DOUBLE_DIGITS = 18;

const [PLUS, MINUS, DOT, ZERO, LOWER_E, UPPER_E, T] = codesOf("+-.0eET");

/** The first characters of numbers, dates, booleans and durations. */
const STARTS_TYPED = byteClasses([/[-+.\dtfINP]/]);

/** The kind of a value that is not empty and has no white space at its ends. */
export function kindOf(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start];
  if (STARTS_TYPED[first] === 0) return wordKind(bytes, start, end);
  const number = numberKind(bytes, start, end);
  if (number !== 0) return number;
  if (isDigit(first)) return calendarKind(bytes, start, end) || wordKind(bytes, start, end);
  const unsigned = first === MINUS ? start + 1 : start;
  if (equals("true", bytes, start, end) || equals("false", bytes, start, end)) return KIND.boolean;
  if (equals("INF", bytes, unsigned, end) || equals("NaN", bytes, start, end)) return KIND.nonFinite;
  if (isDuration(bytes, unsigned, end)) return KIND.duration;
  return wordKind(bytes, start, end);
}

const SMALL = 1;
const CAPITAL = 2;
const NAME_START = 4;
const NAME_PART = 8;
const TOKEN_PART = 16;
/** For each byte, the classes above that it belongs to. A last class holds all printable ASCII. */
const WORD_BYTES = byteClasses([/[a-z]/, /[A-Z]/, /[A-Za-z_]/, /[\w.-]/, /[\w.:-]/, /[!-~]/]);

/** The kind of a value that is no number, date or the like. */
function wordKind(bytes: Uint8Array, start: number, end: number): number {
  const first = WORD_BYTES[bytes[start]];
  if (first === 0) return KIND.text;
  // The classes that all the other bytes are in.
  let rest = 0xff;
  for (let at = start + 1; at < end && rest !== 0; at++) rest &= WORD_BYTES[bytes[at]];
  if (first & NAME_START && rest & NAME_PART) {
    return first & CAPITAL && rest & SMALL && end - start > 1 ? KIND.capitalised : KIND.name;
  }
  if (rest !== 0 && first & SMALL && isUri(bytes, start, end)) return KIND.uri;
  if (first & rest & TOKEN_PART) return KIND.token;
  if (isUrl(bytes, start, end)) return KIND.url;
  return rest === 0 ? KIND.text : KIND.word;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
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

/** Returns 0 if the value is no date or time. */
function calendarKind(bytes: Uint8Array, start: number, end: number): number {
  if (isTime(bytes, start, end)) return hasLongFraction(bytes, start + 8, end) ? 0 : KIND.time;
  if (end - start < 10 || bytes[start + 4] !== MINUS) return 0;
  if (end - start < 19) return isDate(bytes, start, end) ? KIND.date : 0;
  return isDateTime(bytes, start, end) && !hasLongFraction(bytes, start + 19, end) ? KIND.dateTime : 0;
}

/** Whether more than twelve digits follow the seconds. libxml2 rounds such a fraction, perhaps up to 60 seconds. */
function hasLongFraction(bytes: Uint8Array, point: number, end: number): boolean {
  return end - point > 13 && bytes[point] === DOT && skipDigits(bytes, point + 1, end) > point + 13;
}

/** A duration without its sign. No amount may have more than nine digits, so that each fits in 32 bits. */
function isDuration(bytes: Uint8Array, start: number, end: number): boolean {
  const amount = bytes[start + 1] === T ? start + 2 : start + 1;
  if (!startsWith("P", bytes, start, end) || amount >= end - 1 || !isDigit(bytes[amount])) return false;
  for (let at = start + 1; at + 10 < end; at++) {
    const first = at;
    at = skipDigits(bytes, first, end);
    if (at - first > 9 && bytes[first - 1] !== DOT) return false;
  }
  return durationCheck()(bytes, start, end);
}
