import { daysInMonth, MOMENT_LAYOUTS, type MomentName } from "../moment.js";
import { type FastCheck, skipDigits } from "./check.js";

const DASH = 45;
const COLON = 58;

/** The number that two digits spell, or a number above 99. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100;
}

/** Takes the years 0001 to 9999 and the hours up to 23. A field read past the end fails the last test. */
export function momentCheck(name: MomentName): FastCheck {
  const layout = MOMENT_LAYOUTS[name];
  const [hasYear, hasMonth, hasDay, hasTime] = [..."YMDT"].map((field) => layout.includes(field));
  const dashes = hasYear || hasTime ? 0 : hasMonth ? 1 : 2;
  return (bytes, start, end) => {
    let at = start;
    let year = 1972;
    let month = 1;
    for (let i = 0; i < dashes; i++) if (bytes[at++] !== DASH) return false;
    if (hasYear) {
      const inCentury = pair(bytes, at + 2);
      year = pair(bytes, at) * 100 + inCentury;
      if (inCentury > 99 || year < 1 || year > 9999) return false;
      at += 4;
    }
    if (hasMonth) {
      month = pair(bytes, at + 1);
      if (bytes[at] !== DASH || month < 1 || month > 12) return false;
      at += 3;
    }
    if (hasDay) {
      const day = pair(bytes, at + 1);
      if (bytes[at] !== DASH || day < 1 || day > daysInMonth(year, month)) return false;
      at += 3;
    }
    if (hasTime) {
      if (hasDay && bytes[at++] !== 84) return false;
      if (!isClock(bytes, at, 23) || bytes[at + 5] !== COLON || pair(bytes, at + 6) > 59) return false;
      at += 8;
      if (at < end && bytes[at] === 46) {
        const first = at + 1;
        at = skipDigits(bytes, first, end);
        if (at === first) return false;
      }
    }
    if (at === end || (at + 1 === end && bytes[at] === 90)) return true;
    return at + 6 === end && (bytes[at] === 43 || bytes[at] === DASH) && isClock(bytes, at + 1, 13);
  };
}

function isClock(bytes: Uint8Array, at: number, lastHour: number): boolean {
  return pair(bytes, at) <= lastHour && bytes[at + 2] === COLON && pair(bytes, at + 3) <= 59;
}
