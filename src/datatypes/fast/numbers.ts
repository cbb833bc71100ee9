// The fast checks for decimals, integers, floats and doubles, with their bounds and digit counts.
import type { Decimal } from "../decimal.js";
import { boundsOf, type Facets } from "../facets.js";
import { type FastCheck, skipDigits } from "./check.js";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Passes exactly the valid literals, at any precision, since it compares digits and not numbers. */
export function decimalCheck(facets: Facets, isInteger: boolean): FastCheck {
  const bounds = boundsOf(facets).flatMap(({ value, side, inclusive }) =>
    value.kind === "decimal" ? [{ value: value.value, side, inclusive }] : [],
  );
  const totalDigits = facets.totalDigits?.value ?? Infinity;
  const fractionDigits = facets.fractionDigits?.value ?? Infinity;
  return (bytes, start, end) => {
    if (start === end) return false;
    let first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    const point = skipDigits(bytes, first, end);
    let fraction = 0;
    if (point < end) {
      if (isInteger || bytes[point] !== POINT || skipDigits(bytes, point + 1, end) < end) return false;
      fraction = end - point - 1;
    }
    if (point === first && fraction === 0) return false;
    while (first < point && bytes[first] === ZERO) first++;
    while (fraction > 0 && bytes[point + fraction] === ZERO) fraction--;
    const digits = point - first + fraction;
    if (digits > totalDigits || fraction > fractionDigits) return false;
    const negative = bytes[start] === MINUS && digits > 0;
    for (let i = 0; i < bounds.length; i++) {
      const { value, side, inclusive } = bounds[i];
      const size = negative === value.negative ? compareSize(bytes, first, point, fraction, value) : 1;
      if (size === 0 ? !inclusive : (negative ? -size : size) * side < 0) return false;
    }
    return true;
  };
}

/**
 * Compares a literal with a bound, both without their signs. The literal's significant digits run from `first` to
 * `point`, and for `places` after the point.
 */
function compareSize(bytes: Uint8Array, first: number, point: number, places: number, bound: Decimal): number {
  const { whole, fraction } = bound;
  let difference = point - first - whole.length;
  for (let i = 0; difference === 0 && i < whole.length; i++) difference = bytes[first + i] - whole.charCodeAt(i);
  for (let i = 0; difference === 0 && i < places && i < fraction.length; i++) {
    difference = bytes[point + 1 + i] - fraction.charCodeAt(i);
  }
  return difference || places - fraction.length;
}

/**
 * Leaves three cases to `parseValue`: INF and NaN, an exponent in a type with bounds, and a number so near a bound that
 * rounding could decide.
 */
export function floatingCheck(facets: Facets): FastCheck {
  const bounds = boundsOf(facets).flatMap(({ value, side, inclusive }) =>
    value.kind === "floating" ? [{ value: value.value, side, inclusive }] : [],
  );
  return (bytes, start, end) => {
    if (start === end) return false;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    const point = skipDigits(bytes, first, end);
    const last = point < end && bytes[point] === POINT ? skipDigits(bytes, point + 1, end) : point;
    if (point === first && last <= point + 1) return false;
    if (last < end) {
      if (bounds.length > 0 || (bytes[last] | 32) !== 101) return false;
      const exponent = bytes[last + 1] === MINUS || bytes[last + 1] === PLUS ? last + 2 : last + 1;
      return exponent < end && skipDigits(bytes, exponent, end) === end;
    }
    if (bounds.length === 0) return true;
    if (last - first > 30) return false;
    let number = 0;
    for (let at = first; at < last; at++) if (at !== point) number = number * 10 + (bytes[at] - ZERO);
    if (last > point) number /= 10 ** (last - point - 1);
    const margin = number * 1e-6;
    if (bytes[start] === MINUS) number = -number;
    for (let i = 0; i < bounds.length; i++) {
      const { value, side, inclusive } = bounds[i];
      if (!((number - value) * side > margin || (inclusive && number === value && last - first <= 15))) return false;
    }
    return true;
  };
}
