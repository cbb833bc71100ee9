// Exact numbers change their representation at 2^53, and dates cross cycles of the calendar. Neither may show.
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultOf } from "./helpers.js";

const SCALE = 40;
const units = fc.oneof(
  fc.bigInt(-1000n, 1000n),
  fc.bigInt(-9n, 9n).map((offset) => 2n ** 53n + offset),
  fc.bigInt(-(10n ** 20n), 10n ** 20n),
);

/** A literal, and its value in units of 10^-40. */
const decimal = fc.tuple(units, fc.nat(20)).map(([count, scale]) => ({
  literal: `(${written(count, scale)})`,
  value: count * 10n ** BigInt(SCALE - scale),
}));

function written(count: bigint, scale: number): string {
  const digits = String(count < 0n ? -count : count).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${count < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}

test("decimals agree with big integers", () => {
  const agrees = fc.property(decimal, decimal, (a, b) => {
    const on = (operator: string) => resultOf(`${a.literal} ${operator} ${b.literal}`);
    expect(on("+")).toBe(written(a.value + b.value, SCALE));
    expect(on("-")).toBe(written(a.value - b.value, SCALE));
    expect(on("*")).toBe(written(a.value * b.value, 2 * SCALE));
    expect(on("lt")).toBe(String(a.value < b.value));
    if (b.value === 0n) return;
    expect(on("idiv")).toBe(String(a.value / b.value));
    expect(on("mod")).toBe(written(a.value % b.value, SCALE));
    expect(on(`* ${b.literal} div`)).toBe(written(a.value, SCALE));
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test("dates agree with JavaScript's", () => {
  const date = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const agrees = fc.property(date, date, (from, to) => {
    const shift = `xs:dayTimeDuration('PT0.001S') * ${to.getTime() - from.getTime()}`;
    const expected = to.toISOString().replace(/\.?0*Z$/, "Z");
    expect(resultOf(`xs:dateTime('${from.toISOString()}') + ${shift}`)).toBe(expected);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});
