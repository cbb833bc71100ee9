// The fast checks for the date and time types. `infer` recognizes dates and times with them too.
import type { TimezoneRule } from "../facets.js";
import { daysInMonth, MOMENT_LAYOUTS, type MomentName } from "../moment.js";
import { type FastCheck, skipDigits } from "./check.js";

const [PLUS, DASH, POINT, COLON, T, Z] = [43, 45, 46, 58, 84, 90];

/** The number that two digits spell, or 100 if either byte is not a digit. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100;
}

/**
 * Passes the valid literals with a year from 0001 to 9999 and an hour up to 23. Fields are read without a look at
 * `end`: if they run past it, the test of the time zone fails.
 */
export function momentCheck(name: MomentName, timezone: TimezoneRule = "optional"): FastCheck {
  const layout = MOMENT_LAYOUTS[name];
  const [hasYear, hasMonth, hasDay, hasTime] = [..."YMDT"].map((field) => layout.includes(field));
  const dashes = hasYear || hasTime ? 0 : hasMonth ? 1 : 2;
  const [needsZone, refusesZone] = [timezone === "required", timezone === "prohibited"];
  return (bytes, start, end) => {
    let at = start;
    let year = 1972;
    let month = 1;
    for (let i = 0; i < dashes; i++) if (bytes[at++] !== DASH) return false;
    if (hasYear) {
      const inCentury = twoDigits(bytes, at + 2);
      year = twoDigits(bytes, at) * 100 + inCentury;
      if (inCentury > 99 || year < 1 || year > 9999) return false;
      at += 4;
    }
    if (hasMonth) {
      month = twoDigits(bytes, at + 1);
      if (bytes[at] !== DASH || month < 1 || month > 12) return false;
      at += 3;
    }
    if (hasDay) {
      const day = twoDigits(bytes, at + 1);
      if (bytes[at] !== DASH || day < 1 || day > daysInMonth(year, month)) return false;
      at += 3;
    }
    if (hasTime) {
      if (hasDay && bytes[at++] !== T) return false;
      if (!isClock(bytes, at, 24 * 60 - 1) || bytes[at + 5] !== COLON || twoDigits(bytes, at + 6) > 59) return false;
      at += 8;
      if (at < end && bytes[at] === POINT) {
        const first = at + 1;
        at = skipDigits(bytes, first, end);
        if (at === first) return false;
      }
    }
    if (at === end) return !needsZone;
    if (refusesZone) return false;
    if (at + 1 === end) return bytes[at] === Z;
    return at + 6 === end && (bytes[at] === PLUS || bytes[at] === DASH) && isClock(bytes, at + 1, 14 * 60);
  };
}

/** Whether the bytes spell hh:mm, and that is at most `mostMinutes`. */
function isClock(bytes: Uint8Array, at: number, mostMinutes: number): boolean {
  const minutes = twoDigits(bytes, at + 3);
  return bytes[at + 2] === COLON && minutes <= 59 && twoDigits(bytes, at) * 60 + minutes <= mostMinutes;
}
