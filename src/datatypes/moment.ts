// Values of the eight date and time types (Part 2 §3.2.7 to §3.2.14), here called "moments". Each is held as its first
// instant on one time line, in big integers, so that any year is exact.
import { type Order, order, withoutTrailingZeros } from "./decimal.js";
import type { XsdVersion } from "./simple-type.js";

/** The fields of each type: Y is the year, M the month, D the day, T the time of day, and t the letter T. */
export const MOMENT_LAYOUTS = {
  dateTime: "Y-M-DtT",
  time: "T",
  date: "Y-M-D",
  gYearMonth: "Y-M",
  gYear: "Y",
  gMonthDay: "--M-D",
  gDay: "---D",
  gMonth: "--M",
} as const;

export type MomentName = keyof typeof MOMENT_LAYOUTS;

export function isMomentName(name: string | undefined): name is MomentName {
  return name !== undefined && Object.hasOwn(MOMENT_LAYOUTS, name);
}

/** An instant. A literal with a time zone is moved to UTC. */
export interface Moment {
  /** Counted from 0000-03-01. */
  readonly seconds: bigint;
  /** The digits after the point, without trailing zeros. */
  readonly fraction: string;
  readonly zoned: boolean;
}

const FIELDS: Readonly<Record<string, string>> = {
  Y: "(?<year>-?(?:[1-9]\\d{4}\\d*|\\d{4}))",
  M: "(?<month>0[1-9]|1[0-2])",
  D: "(?<day>0[1-9]|[12]\\d|3[01])",
  t: "T",
  T: "(?<hour>[01]\\d|2[0-4]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(?:\\.(?<fraction>\\d+))?",
};
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
const grammars: Partial<Record<MomentName, RegExp>> = {};

/** The fields of a literal with the right syntax. The day may not exist, as in 2024-02-30, nor the year 0000. */
export function momentFields(name: MomentName, text: string): Partial<Record<string, string>> | undefined {
  grammars[name] ??= new RegExp(`^${MOMENT_LAYOUTS[name].replace(/\w/g, (field) => FIELDS[field])}${ZONE}$`);
  return grammars[name].exec(text)?.groups;
}

/**
 * Reads a literal. Missing fields are taken from 1972-01-01, a leap year and a month of 31 days, so that --02-29 and
 * ---31 are valid.
 */
export function parseMoment(name: MomentName, text: string, version: XsdVersion = "1.0"): Moment | undefined {
  const fields = momentFields(name, text);
  if (!fields) return undefined;
  const { year = "1972", month = "1", day = "1", hour = "0", minute = "0", second = "0", zone } = fields;
  const fraction = withoutTrailingZeros(fields.fraction ?? "");
  if (version === "1.0" && +year === 0) return undefined;
  if (+day > daysInMonth(+year.slice(-4), +month)) return undefined;
  let time = +hour * 3600 + +minute * 60 + +second;
  if (hour === "24" && (time > 86400 || fraction)) return undefined;
  if (name === "time") time %= 86400;
  if (zone && zone !== "Z") time -= (zone[0] === "-" ? -60 : 60) * (+zone.slice(1, 3) * 60 + +zone.slice(4));
  // XSD 1.0 has no year 0. The arithmetic counts one, as a leap year, so earlier years move up by 366 days.
  const skipped = version === "1.0" && year[0] === "-" ? 366 : 0;
  const days = daysBefore(BigInt(year) * 12n + BigInt(+month - 1)) + BigInt(+day - 1 + skipped);
  return { seconds: days * 86400n + BigInt(time), fraction, zoned: zone !== undefined };
}

/** Only the last four digits of the year matter, since leap years repeat every 400 years. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  // Odd months have 31 days up to July, and even months from August on.
  return 30 + ((month + (month >> 3)) & 1);
}

/**
 * The days from 0000-03-01 to the start of a month, which is counted from January of the year 0. Years that start in
 * March have the leap day last, which makes the formula short. A cycle of 400 years has 4,800 months and 146,097 days.
 * See Howard Hinnant, "chrono-Compatible Low-Level Date Algorithms".
 */
export function daysBefore(months: bigint): bigint {
  const sinceMarch = months - 2n;
  const inCycle = Number(((sinceMarch % 4800n) + 4800n) % 4800n);
  const year = Math.floor(inCycle / 12);
  const days = year * 365 + (year >> 2) - Math.floor(year / 100) + Math.floor((153 * (inCycle % 12) + 2) / 5);
  return ((sinceMarch - BigInt(inCycle)) / 4800n) * 146097n + BigInt(days);
}

/**
 * Part 2 §3.2.7.4: a time without a zone could be in any zone from -14:00 to +14:00. It has an order with a zoned time
 * only if the two are more than 14 hours, or 50,400 seconds, apart.
 */
export function compareMoments(a: Moment, b: Moment): Order {
  const shifted = (by: bigint) => order(a.seconds + by, b.seconds) || order(a.fraction, b.fraction);
  if (a.zoned === b.zoned) return shifted(0n);
  return shifted(50400n) < 0 ? -1 : shifted(-50400n) > 0 ? 1 : Number.NaN;
}
