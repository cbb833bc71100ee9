// The fast checks for strings, names, URIs and base64, and for the length and pattern facets.
import { isNameChar, isNameStartChar, isSpace } from "../../xml/characters.js";
import { matcherFor } from "../pattern/matcher.js";
import type { PatternNode } from "../pattern/parse.js";
import { ALWAYS, type FastCheck } from "./check.js";

const [HASH, PERCENT, DASH, POINT, SLASH] = [35, 37, 45, 46, 47];
const [COLON, EQUALS, QUESTION, OPEN_BRACKET, CLOSE_BRACKET] = [58, 61, 63, 91, 93];

export function patternCheck(tree: PatternNode): FastCheck {
  const matcher = matcherFor(tree);
  return (bytes, start, end) => matcher.matchesBytes(bytes, start, end);
}

/** Checks a length in characters. A character has one to four bytes, so the number of bytes often decides it. */
export function lengthCheck(min: number, max: number): FastCheck {
  if (min === 0 && max === Infinity) return ALWAYS;
  return (bytes, start, end) => {
    if (end - start <= max && end - start + 3 >= min * 4) return true;
    let length = 0;
    for (let i = start; i < end; i++) if ((bytes[i] & 0xc0) !== 0x80) length++;
    return length >= min && length <= max;
  };
}

/** Whether whiteSpace="replace" would leave the text as it is. */
export const isReplaced: FastCheck = (bytes, start, end) => {
  for (let i = start; i < end; i++) if (bytes[i] < 32) return false;
  return true;
};

/** Whether whiteSpace="collapse" would leave the text as it is. */
export const isCollapsed: FastCheck = (bytes, start, end) => {
  for (let i = start; i < end; i++) {
    if (bytes[i] <= 32 && (bytes[i] < 32 || i === start || i === end - 1 || bytes[i + 1] === 32)) return false;
  }
  return true;
};

/**
 * Checks a Name, NCName or NMTOKEN with a table. A name with a character outside ASCII goes to the check that `wide`
 * makes.
 */
export function nameCheck(isToken: boolean, hasColons: boolean, wide: () => FastCheck): FastCheck {
  // For each byte: 0 if it may not stand in a name, 1 if it may, and 2 if it may also start one.
  const kinds = new Uint8Array(256);
  for (let code = 0; code < 128; code++) {
    if (isNameChar(code) && (hasColons || code !== COLON)) kinds[code] = isToken || isNameStartChar(code) ? 2 : 1;
  }
  let slow: FastCheck | undefined;
  return (bytes, start, end) => {
    let at = start;
    while (at < end && kinds[bytes[at]] !== 0) at++;
    if (at === end) return start < end && kinds[bytes[start]] === 2;
    if (bytes[at] < 128) return false;
    slow ??= wide();
    return slow(bytes, start, end);
  };
}

/** Passes the URI references that have no bracket, and either a plain scheme or none. See any-uri.ts for the rules. */
export const uriCheck: FastCheck = (bytes, start, end) => {
  let inScheme = true;
  let isScheme = start < end && isLetter(bytes[start]);
  let inFragment = false;
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (isLetter(byte) || (byte >= 48 && byte <= 57) || byte === POINT || byte === DASH) continue;
    if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET || (byte === HASH && inFragment)) return false;
    if (byte === PERCENT && !(i + 2 < end && isHex(bytes[i + 1]) && isHex(bytes[i + 2]))) return false;
    if (byte === COLON && inScheme && (!isScheme || i + 1 === end || bytes[i + 1] === HASH)) return false;
    if (byte === COLON || byte === SLASH || byte === QUESTION || byte === HASH) inScheme = false;
    if (byte === HASH) inFragment = true;
    isScheme = false;
  }
  return end - start < 2 || bytes[end - 1] !== SLASH || bytes[end - 2] !== SLASH;
};

function isLetter(byte: number): boolean {
  return (byte | 32) >= 97 && (byte | 32) <= 122;
}

function isHex(byte: number): boolean {
  return (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 102);
}

/** Checks base64 text that decodes to between `min` and `max` bytes. */
export function base64Check(min: number, max: number): FastCheck {
  const values = new Int8Array(256).fill(-1);
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (let i = 0; i < 64; i++) values[alphabet.charCodeAt(i)] = i;
  return (bytes, start, end) => {
    let digits = 0;
    let padding = 0;
    let last = 0;
    for (let i = start; i < end; i++) {
      const value = values[bytes[i]];
      if (value >= 0 && padding === 0) {
        digits++;
        last = value;
      } else if (bytes[i] === EQUALS) padding++;
      else if (!isSpace(bytes[i])) return false;
    }
    // Each "=" leaves two bits of the last digit unused, and those must be zero.
    if (padding > 2 || (digits + padding) % 4 !== 0 || (last & ((1 << (padding * 2)) - 1)) !== 0) return false;
    const octets = Math.floor((digits * 3) / 4);
    return octets >= min && octets <= max;
  };
}
