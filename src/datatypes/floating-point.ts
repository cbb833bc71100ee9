import { order, withoutTrailingZeros } from "./decimal.js";

const SPECIALS: ReadonlyMap<string, number> = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", Number.NaN],
]);

/** Part 2 §3.2.5. XSD 1.0 has one zero, so -0 is 0. */
export function parseDouble(text: string): number | undefined {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text) ? Number(text) + 0 : SPECIALS.get(text);
}

/** Part 2 §3.2.4: the float nearest to the literal, which is not always the one nearest to its double. */
export function parseSingle(text: string): number | undefined {
  const double = parseDouble(text);
  if (double === undefined || !Number.isFinite(double)) return double;
  const size = Math.abs(double);
  const below = Math.fround(size * (1 - Number.EPSILON));
  const above = Math.fround(size * (1 + Number.EPSILON));
  let rounded = Math.fround(size);
  if (below !== above && size === (below + Math.min(above, 2 ** 128)) / 2) {
    // The literal agrees with this midpoint to sixteen digits, so the digits alone tell the side.
    const exact = significantDigits(String(BigInt(size * 2 ** 150) * 5n ** 150n));
    const side = order(significantDigits(text.replace(/[eE].*|\D/g, "")), exact);
    if (side !== 0) rounded = side < 0 ? below : above;
  }
  return double < 0 ? 0 - rounded : rounded;
}

function significantDigits(digits: string): string {
  return withoutTrailingZeros(digits.replace(/^0+/, ""));
}
