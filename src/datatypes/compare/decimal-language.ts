import { type Decimal, parseDecimal } from "../decimal.js";
import { holds, type Relation } from "../facets.js";
import { rangeSet } from "../pattern/char-set.js";
import { EVERYTHING, type Language, language } from "./language.js";

// Bounds and digit counts are regular on decimal literals. These machines take the literal to be well formed.

const SETS = [..."0123456789.-+"].map((char) => rangeSet(char.charCodeAt(0)));
const POINT = 46;
const MINUS = 45;

interface Reading {
  readonly negative: boolean;
  readonly isZero: boolean;
  readonly inFraction: boolean;
  /** The digits of this part that have been laid against the bound's. */
  readonly count: number;
  /** How the size compares with the bound's so far. */
  readonly order: number;
}

export function comparedWith(relation: Relation, bound: Decimal): Language {
  const { whole, fraction } = bound;
  const pastPoint = (at: Reading): Reading =>
    at.inFraction ? at : { ...at, inFraction: true, count: 0, order: at.count < whole.length ? -1 : at.order };
  return language<Reading>({
    sets: SETS,
    start: { negative: false, isZero: true, inFraction: false, count: 0, order: 0 },
    key: (at) => Object.values(at).join(),
    step(at, code) {
      if (code === POINT) return pastPoint(at);
      if (code < 48) return { ...at, negative: code === MINUS };
      const isZero = at.isZero && code === 48;
      if (!at.inFraction && isZero) return at;
      const digits = at.inFraction ? fraction : whole;
      const isLonger = !at.inFraction && at.count === digits.length;
      const order = isLonger ? 1 : at.order || Math.sign(code - (digits.charCodeAt(at.count) || 48));
      return { ...at, isZero, order, count: at.inFraction && order ? 0 : Math.min(at.count + 1, digits.length) };
    },
    accepts(at) {
      const { order, count } = pastPoint(at);
      const negative = at.negative && !at.isZero;
      const size = negative === bound.negative ? order || (count < fraction.length ? -1 : 0) : 1;
      return holds(relation, negative ? -size : size);
    },
  });
}

/** Leading zeros never count, and the zeros of a fraction only where another digit follows. */
export function withDigits(most: number | undefined, which: "totalDigits" | "fractionDigits"): Language {
  if (most === undefined) return EVERYTHING;
  return language<readonly [inFraction: boolean, count: number]>({
    sets: [rangeSet(48), rangeSet(49, 57), rangeSet(POINT)],
    start: [false, 0],
    accepts: () => true,
    step([inFraction, count], code) {
      if (code < 48 || code > 57) return [inFraction || code === POINT, count];
      if (!inFraction && (which === "fractionDigits" || (count === 0 && code === 48))) return [false, count];
      if (count < most) return [inFraction, count + 1];
      return inFraction && code === 48 ? [true, count] : undefined;
    },
  });
}

/** A pattern for every literal of one value. */
export function spellingsPattern({ negative, whole, fraction }: Decimal): string {
  const sign = negative ? "-" : whole || fraction ? "\\+?" : "[+\\-]?";
  return `${sign}0*${whole}${fraction ? `\\.${fraction}0*` : "(\\.0*)?"}`;
}

/** The shortest decimal that reads back as a finite number. */
export function decimalOf(number: number): Decimal | undefined {
  const [mantissa, exponent] = Math.abs(number).toExponential().split("e");
  const point = Number(exponent) + 1;
  const digits = "0".repeat(Math.max(-point, 0) || 0) + mantissa.replace(".", "").padEnd(point, "0");
  const at = Math.max(point, 0);
  return parseDecimal(`${number < 0 ? "-" : ""}${digits.slice(0, at)}.${digits.slice(at)}`);
}
