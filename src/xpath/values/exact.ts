// Exact arithmetic, for xs:decimal, xs:integer and the parts of durations.
//
// A number is a count of units and a scale: 12.50 is 1250 units at scale 2. The units are a JavaScript number as long as
// that is exact, which covers nearly every amount in a document, and a big integer beyond.
import { type Decimal, formatDecimal, type Order, withoutTrailingZeros } from "../../datatypes/decimal.js";
import { fail } from "../errors.js";

/** `units` is a bigint only if it is not a safe integer. `scale` is never negative. */
export interface Exact {
  readonly units: number | bigint;
  readonly scale: number;
}

export type Rounding = "floor" | "ceiling" | "truncate" | "half-up" | "half-even";

/** A few multiplications could otherwise make a number that takes minutes to compute. */
const MAX_DIGITS = 2000;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
/** A quotient that does not end keeps at least this many significant digits, and as many after the point. */
const QUOTIENT_DIGITS = 18;
/** Every integer of this many digits is safe. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

export const ZERO = exact(0);
export const ONE = exact(1);

/** @param units if a number, a safe integer */
export function exact(units: number | bigint, scale = 0): Exact {
  if (scale > MAX_DIGITS) tooManyDigits();
  // Adding 0 turns -0 into 0.
  if (typeof units === "number") return { units: units + 0, scale };
  if (units >= TOO_LARGE || units <= -TOO_LARGE) tooManyDigits();
  const small = Number(units);
  return { units: Number.isSafeInteger(small) ? small : units, scale };
}

function tooManyDigits(): never {
  return fail("limit-xpath-digits", `a number has more than ${MAX_DIGITS} digits`);
}

export function fromDecimal({ negative, whole, fraction }: Decimal): Exact {
  const digits = whole + fraction;
  if (digits.length > MAX_DIGITS) tooManyDigits();
  const units = digits.length <= SAFE_DIGITS ? Number(digits) : BigInt(digits);
  return exact(negative ? -units : units, fraction.length);
}

export function toDecimal({ units, scale }: Exact): Decimal {
  const digits = units === 0 ? "" : String(units < 0 ? -units : units).padStart(scale, "0");
  const point = digits.length - scale;
  return { negative: units < 0, whole: digits.slice(0, point), fraction: withoutTrailingZeros(digits.slice(point)) };
}

export function formatExact(value: Exact): string {
  return value.scale === 0 ? String(value.units) : formatDecimal(toDecimal(value));
}

/** The nearest double. */
export function toNumber({ units, scale }: Exact): number {
  return typeof units === "number" && scale <= SAFE_DIGITS
    ? units / POWERS_OF_TEN[scale]
    : Number(`${units}e-${scale}`);
}

/** The value of a finite double, to its last binary digit: 0.1 gives 0.1000000000000000055511… */
export function fromNumber(value: number): Exact {
  let scale = 0;
  let doubled = value;
  for (; !Number.isInteger(doubled); scale++) doubled *= 2;
  return exact(BigInt(doubled) * 5n ** BigInt(scale), scale);
}

/** Reads what `toExponential` writes. */
export function fromExponential(text: string): Exact {
  const [mantissa, exponent] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return scaled(BigInt(whole + fraction), fraction.length - Number(exponent));
}

/** Like `exact`, for a scale that may be negative. */
function scaled(units: bigint, scale: number): Exact {
  return scale < 0 ? exact(units * 10n ** BigInt(-scale)) : exact(units, scale);
}

export function signOf({ units }: Exact): number {
  return units < 0 ? -1 : units > 0 ? 1 : 0;
}

export function negate({ units, scale }: Exact): Exact {
  return exact(-units, scale);
}

/** The units at a scale that is no smaller, or NaN if those are not a safe integer. */
function smallUnits({ units, scale }: Exact, at: number): number {
  const shifted = typeof units === "number" ? units * POWERS_OF_TEN[at - scale] : Number.NaN;
  return Number.isSafeInteger(shifted) ? shifted : Number.NaN;
}

function bigUnits({ units, scale }: Exact, at: number): bigint {
  return BigInt(units) * 10n ** BigInt(at - scale);
}

export function compareExact(a: Exact, b: Exact): Order {
  const scale = Math.max(a.scale, b.scale);
  const difference = smallUnits(a, scale) - smallUnits(b, scale);
  return Number.isNaN(difference) ? Number(bigUnits(a, scale) - bigUnits(b, scale)) : difference;
}

export function add(a: Exact, b: Exact): Exact {
  const scale = Math.max(a.scale, b.scale);
  const sum = smallUnits(a, scale) + smallUnits(b, scale);
  return exact(Number.isSafeInteger(sum) ? sum : bigUnits(a, scale) + bigUnits(b, scale), scale);
}

export function subtract(a: Exact, b: Exact): Exact {
  return add(a, negate(b));
}

export function multiply(a: Exact, b: Exact): Exact {
  const product = Number(a.units) * Number(b.units);
  const scale = a.scale + b.scale;
  return Number.isSafeInteger(product) ? exact(product, scale) : reduced(BigInt(a.units) * BigInt(b.units), scale);
}

/** Drops the zeros at the end of a fraction. */
function reduced(units: bigint, scale: number): Exact {
  const digits = String(units);
  const zeros = units === 0n ? scale : Math.min(scale, digits.length - withoutTrailingZeros(digits).length);
  return scaled(units / 10n ** BigInt(zeros), scale - zeros);
}

/** The divisor of this and the next two functions is not zero. */
export function divide(a: Exact, b: Exact): Exact {
  const magnitude = ({ units, scale }: Exact) => String(units < 0 ? -units : units).length - scale;
  const leadingZeros = Math.max(0, magnitude(b) - magnitude(a));
  // Dividing by 2^n adds n digits. Leaving room for those keeps every quotient that ends exact.
  const endingScale = a.scale + 4 * String(b.units).length;
  const dividend = bigUnits(a, endingScale + b.scale);
  if (dividend % BigInt(b.units) === 0n) return reduced(dividend / BigInt(b.units), endingScale);
  const scale = Math.max(QUOTIENT_DIGITS + leadingZeros, a.scale);
  return reduced(roundedQuotient(bigUnits(a, scale + b.scale), BigInt(b.units), "half-even"), scale);
}

export function integerDivide(a: Exact, b: Exact, rounding: Rounding = "truncate"): Exact {
  const scale = Math.max(a.scale, b.scale);
  return exact(roundedQuotient(bigUnits(a, scale), bigUnits(b, scale), rounding));
}

/** Has the sign of the dividend. */
export function remainder(a: Exact, b: Exact): Exact {
  const scale = Math.max(a.scale, b.scale);
  const rest = smallUnits(a, scale) % smallUnits(b, scale);
  return exact(Number.isNaN(rest) ? bigUnits(a, scale) % bigUnits(b, scale) : rest, scale);
}

/** Keeps `places` digits after the point. With -2 places, it rounds to hundreds. */
export function round(value: Exact, rounding: Rounding, places = 0): Exact {
  if (places >= value.scale) return value;
  if (places < -MAX_DIGITS) return ZERO;
  return scaled(roundedQuotient(BigInt(value.units), 10n ** BigInt(value.scale - places), rounding), places);
}

function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return roundedQuotient(-dividend, -divisor, rounding);
  const rest = ((dividend % divisor) + divisor) % divisor;
  const floor = (dividend - rest) / divisor;
  if (rest === 0n) return floor;
  switch (rounding) {
    case "floor":
      return floor;
    case "ceiling":
      return floor + 1n;
    case "truncate":
      return dividend < 0n ? floor + 1n : floor;
    case "half-up":
      return 2n * rest >= divisor ? floor + 1n : floor;
    case "half-even":
      return 2n * rest > divisor || (2n * rest === divisor && floor % 2n !== 0n) ? floor + 1n : floor;
  }
}
