// What a fast check is, and ways to combine checks. The checks in this folder run for most values of a document, so
// they work on its bytes and allocate nothing. Numbers such as 48 are ASCII codes.
import { isSpace } from "../../xml/characters.js";

/** Tests a range of well-formed UTF-8. True means "surely valid". False means "ask `parseValue`", not "invalid". */
export type FastCheck = (bytes: Uint8Array, start: number, end: number) => boolean;

export const ALWAYS: FastCheck = () => true;
export const NEVER: FastCheck = () => false;

export function both(first: FastCheck, second: FastCheck): FastCheck {
  if (first === ALWAYS || second === NEVER) return second;
  if (second === ALWAYS || first === NEVER) return first;
  return (bytes, start, end) => first(bytes, start, end) && second(bytes, start, end);
}

/** The offset of the first byte that is not a digit, or `end`. */
export function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] >= 48 && bytes[at] <= 57) at++;
  return at;
}

/** A check that ignores white space at both ends. */
export function trimmed(check: FastCheck): FastCheck {
  if (check === ALWAYS || check === NEVER) return check;
  return (bytes, start, end) => {
    let first = start;
    let last = end;
    while (first < last && isSpace(bytes[first])) first++;
    while (first < last && isSpace(bytes[last - 1])) last--;
    return check(bytes, first, last);
  };
}
