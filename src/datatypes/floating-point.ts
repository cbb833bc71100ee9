// Reads the literals of xs:double and xs:float.
import { order, withoutTrailingZeros } from "./decimal.js";
import type { XsdVersion } from "./simple-type.js";

const SPECIALS: ReadonlyMap<string, number> = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", Number.NaN],
]);

/** Reads a literal of Part 2 §3.2.5. XSD 1.1 adds +INF, and has a negative zero. */
export function parseDouble(text: string, version: XsdVersion = "1.0"): number | undefined {
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text)) {
    return text === "+INF" && version === "1.1" ? Infinity : SPECIALS.get(text);
  }
  return withZeroOf(version, Number(text));
}

function withZeroOf(version: XsdVersion, number: number): number {
  return number === 0 && version === "1.0" ? 0 : number;
}

/**
 * Reads a literal of Part 2 §3.2.4 as the nearest float. Rounding to a double first can land exactly halfway between
 * two floats, although the literal is nearer to one of them. That case is decided from the digits.
 */
export function parseSingle(text: string, version: XsdVersion = "1.0"): number | undefined {
  const double = parseDouble(text, version);
  if (double === undefined || !Number.isFinite(double)) return double;
  const size = Math.abs(double);
  const below = Math.fround(size * (1 - Number.EPSILON));
  const above = Math.fround(size * (1 + Number.EPSILON));
  let rounded = Math.fround(size);
  if (below !== above && size === (below + Math.min(above, 2 ** 128)) / 2) {
    // Every midpoint is a multiple of 2^-150, so times 10^150 it is a whole number with the same digits. The literal
    // agrees with it to sixteen digits, so comparing the digits tells on which side the literal lies.
    const exact = significantDigits(String(BigInt(size * 2 ** 150) * 5n ** 150n));
    const side = order(significantDigits(text.replace(/[eE].*|\D/g, "")), exact);
    if (side !== 0) rounded = side < 0 ? below : above;
  }
  return withZeroOf(version, Math.sign(double) * rounded);
}

function significantDigits(digits: string): string {
  return withoutTrailingZeros(digits.replace(/^0+/, ""));
}
