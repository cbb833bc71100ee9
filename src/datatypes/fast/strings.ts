import { isNameChar, isNameStartChar, isSpace } from "../../xml/characters.js";
import type { Facets } from "../facets.js";
import type { PatternNode } from "../pattern/parse.js";
import { matcherFor } from "../pattern/pattern.js";
import { ALWAYS, type FastCheck } from "./check.js";

export function patternCheck(tree: PatternNode): FastCheck {
  const matcher = matcherFor(tree);
  return (bytes, start, end) => matcher.matchesBytes(bytes, start, end);
}

export function lengthRange({ length, minLength, maxLength }: Facets): [min: number, max: number] {
  return [length?.value ?? minLength?.value ?? 0, length?.value ?? maxLength?.value ?? Infinity];
}

/** Counts characters only where the number of bytes leaves it open. */
export function lengthCheck(min: number, max: number): FastCheck {
  if (min === 0 && max === Infinity) return ALWAYS;
  return (bytes, start, end) => {
    if (end - start <= max && end - start + 3 >= min * 4) return true;
    let length = 0;
    for (let i = start; i < end; i++) if ((bytes[i] & 0xc0) !== 0x80) length++;
    return length >= min && length <= max;
  };
}

export const isReplaced: FastCheck = (bytes, start, end) => {
  for (let i = start; i < end; i++) if (bytes[i] < 32) return false;
  return true;
};

export const isCollapsed: FastCheck = (bytes, start, end) => {
  for (let i = start; i < end; i++) {
    if (bytes[i] <= 32 && (bytes[i] < 32 || i === start || i === end - 1 || bytes[i + 1] === 32)) return false;
  }
  return true;
};

/** Names in ASCII need no automaton; the others go to `wide`. */
export function nameCheck(isToken: boolean, hasColons: boolean, wide: () => FastCheck): FastCheck {
  // 1 may stand in a name, and 2 may also start one.
  const kinds = new Uint8Array(256);
  for (let code = 0; code < 128; code++) {
    if (isNameChar(code) && (hasColons || code !== 58)) kinds[code] = isToken || isNameStartChar(code) ? 2 : 1;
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

/** Takes the references with a plain scheme or none, and with no bracket. */
export const uriCheck: FastCheck = (bytes, start, end) => {
  let inScheme = true;
  let isScheme = start < end && isLetter(bytes[start]);
  let inFragment = false;
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (isLetter(byte) || (byte >= 48 && byte <= 57) || byte === 46 || byte === 45) continue;
    if (byte === 91 || byte === 93 || (byte === 35 && inFragment)) return false;
    if (byte === 37 && !(i + 2 < end && isHex(bytes[i + 1]) && isHex(bytes[i + 2]))) return false;
    if (byte === 58 && inScheme && (!isScheme || i + 1 === end || bytes[i + 1] === 35)) return false;
    if (byte === 58 || byte === 47 || byte === 63 || byte === 35) inScheme = false;
    if (byte === 35) inFragment = true;
    isScheme = false;
  }
  return end - start < 2 || bytes[end - 1] !== 47 || bytes[end - 2] !== 47;
};

function isLetter(byte: number): boolean {
  return (byte | 32) >= 97 && (byte | 32) <= 122;
}

function isHex(byte: number): boolean {
  return (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 102);
}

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
      } else if (bytes[i] === 61) padding++;
      else if (!isSpace(bytes[i])) return false;
    }
    if (padding > 2 || (digits + padding) % 4 !== 0 || (last & ((1 << (padding * 2)) - 1)) !== 0) return false;
    const octets = Math.floor((digits * 3) / 4);
    return octets >= min && octets <= max;
  };
}
