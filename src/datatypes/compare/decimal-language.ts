// Automata for the bounds, digit counts and enumerated values of decimals. They assume a well-formed literal, so the
// caller intersects them with the lexical space.
//
// A bound needs no arithmetic. To compare a literal with 250, skip its leading zeros, and remember the first digit that
// differs from 2, 5, 0. At the point or the end, more digits than three mean greater and fewer mean less. With exactly
// three, the remembered digit decides.

import { type Decimal, parseDecimal } from "../decimal.js";
import { holds, type Relation } from "../facets.js";
import { rangeSet } from "../pattern/char-set.js";
import { EVERYTHING, type Language, language } from "./language.js";

const SETS = [..."0123456789.-+"].map((char) => rangeSet(char.charCodeAt(0)));
const POINT = 46;
const MINUS = 45;

/** What is known of a literal after some of its characters. */
interface DecimalPrefix {
  readonly negative: boolean;
  readonly isZero: boolean;
  readonly inFraction: boolean;
  /** How many digits of the whole part, or of the fraction, have been compared with those of the bound. */
  readonly count: number;
  /** How the literal compares with the bound so far, both without their signs. */
  readonly order: number;
}

/** The decimal literals whose value has the given relation to the bound. */
export function comparedWith(relation: Relation, bound: Decimal): Language {
  const { whole, fraction } = bound;
  const pastPoint = (at: DecimalPrefix): DecimalPrefix =>
    at.inFraction ? at : { ...at, inFraction: true, count: 0, order: at.count < whole.length ? -1 : at.order };
  return language<DecimalPrefix>({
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

/** The decimal literals with at most `most` digits. Leading zeros and the trailing zeros of a fraction do not count. */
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

/** A pattern that matches every literal of one value: 1.5, +01.50 and so on. */
export function spellingsPattern({ negative, whole, fraction }: Decimal): string {
  const sign = negative ? "-" : whole || fraction ? "\\+?" : "[+\\-]?";
  return `${sign}0*${whole}${fraction ? `\\.${fraction}0*` : "(\\.0*)?"}`;
}

/** The shortest decimal that reads back as the given finite number. */
export function decimalOf(number: number): Decimal | undefined {
  const [mantissa, exponent] = Math.abs(number).toExponential().split("e");
  const point = Number(exponent) + 1;
  const digits = "0".repeat(Math.max(-point, 0) || 0) + mantissa.replace(".", "").padEnd(point, "0");
  const at = Math.max(point, 0);
  return parseDecimal(`${number < 0 ? "-" : ""}${digits.slice(0, at)}.${digits.slice(at)}`);
}
