// Values of xs:decimal, held as strings of digits. Any precision is then exact, and costs only linear time.

/** For zero, both strings are empty and `negative` is false. */
export interface Decimal {
  readonly negative: boolean;
  /** Without leading zeros. */
  readonly whole: string;
  /** Without trailing zeros. */
  readonly fraction: string;
}

/**
 * The result of a comparison: negative, zero or positive. It is NaN if two values differ but neither comes first, as
 * with the durations P1M and P30D, so that every test of the result fails.
 */
export type Order = number;

export function order<T extends string | number | bigint>(a: T, b: T): Order {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** Reads a literal of Part 2 §3.2.3.1. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text);
  if (!match) return undefined;
  const whole = match[2].replace(/^0+/, "");
  const fraction = withoutTrailingZeros(match[3] ?? "");
  return { negative: match[1] === "-" && (whole !== "" || fraction !== ""), whole, fraction };
}

export function formatDecimal({ negative, whole, fraction }: Decimal): string {
  return `${negative ? "-" : ""}${whole || "0"}${fraction && "."}${fraction}`;
}

export function compareDecimals(a: Decimal, b: Decimal): Order {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const [x, y] = a.negative ? [b, a] : [a, b];
  return order(x.whole.length, y.whole.length) || order(x.whole, y.whole) || order(x.fraction, y.fraction);
}
