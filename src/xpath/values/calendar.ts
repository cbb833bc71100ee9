// Dates and times as fields, such as the year and the hour, and back. A value holds an instant in UTC and a time zone;
// its fields are those of a clock in that zone. The year before 1 is 0, as in XSD 1.1.
import { daysBefore, daysInMonth, MOMENT_LAYOUTS, type MomentName } from "../../datatypes/moment.js";
import type { MomentItem } from "../data-model.js";
import { add, type Exact, exact, fromDecimal, round, subtract, toDecimal } from "./exact.js";
import { xs } from "./types.js";

export interface MomentFields {
  readonly year: bigint;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits of the second after the point. */
  readonly fraction: string;
  readonly zone: number | undefined;
}

const DAY = 86400n;
/** The days in 400 years, after which the calendar repeats. */
const CYCLE = 146097n;
/** 1970-01-01, in the seconds since 0000-03-01 that a moment counts. */
const UNIX_EPOCH = daysBefore(1970n * 12n) * DAY;

export function momentName({ type }: MomentItem): MomentName {
  return type.primitive as MomentName;
}

function floorModulo(value: bigint, divisor: bigint): bigint {
  return ((value % divisor) + divisor) % divisor;
}

export function fieldsOf({ value, zone }: MomentItem): MomentFields {
  const local = value.seconds + BigInt((zone ?? 0) * 60);
  // Date knows the calendar, but not every year. So it is asked about the same day in the first cycle after 1970.
  const inCycle = floorModulo(local - UNIX_EPOCH, CYCLE * DAY);
  const cycles = (local - UNIX_EPOCH - inCycle) / (CYCLE * DAY);
  const date = new Date(Number(inCycle) * 1000);
  return {
    year: BigInt(date.getUTCFullYear()) + cycles * 400n,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction: value.fraction,
    zone,
  };
}

/** Fields that the type lacks are taken from 1972-01-01T00:00:00, as `parseMoment` takes them. */
export function momentItem(name: MomentName, fields: MomentFields): MomentItem {
  const has = (field: string) => MOMENT_LAYOUTS[name].includes(field);
  const { zone } = fields;
  const months = (has("Y") ? fields.year : 1972n) * 12n + BigInt(has("M") ? fields.month - 1 : 0);
  const days = daysBefore(months) + BigInt(has("D") ? fields.day - 1 : 0);
  const time = has("T") ? fields.hour * 3600 + fields.minute * 60 + fields.second : 0;
  const seconds = days * DAY + BigInt(time - (zone ?? 0) * 60);
  const value = { seconds, fraction: has("T") ? fields.fraction : "", zoned: zone !== undefined };
  return { kind: "moment", type: xs(name), value, zone };
}

/** The seconds since 0000-03-01T00:00:00Z. A value without a time zone is taken to be in `implicitZone`. */
export function instantOf({ value, zone }: MomentItem, implicitZone: number): Exact {
  const whole = exact(zone === undefined ? value.seconds - BigInt(implicitZone * 60) : value.seconds);
  return add(whole, fromDecimal({ negative: false, whole: "", fraction: value.fraction }));
}

/** The date or time that a clock in the zone shows at an instant. */
export function momentAt(name: MomentName, instant: Exact, zone: number | undefined): MomentItem {
  const whole = round(instant, "floor");
  const { fraction } = toDecimal(subtract(instant, whole));
  const value = { seconds: BigInt(whole.units), fraction, zoned: zone !== undefined };
  return momentItem(name, fieldsOf({ kind: "moment", type: xs(name), value, zone }));
}

/** @param milliseconds as `Date.now()` counts them */
export function instantOfClock(milliseconds: number): Exact {
  return exact(UNIX_EPOCH * 1000n + BigInt(Math.floor(milliseconds)), 3);
}

/** XSD Part 2, Appendix E: a day that the new month lacks becomes its last day. */
export function addMonths(moment: MomentItem, months: Exact): MomentItem {
  const fields = fieldsOf(moment);
  const total = fields.year * 12n + BigInt(fields.month - 1) + BigInt(months.units);
  const month = Number(floorModulo(total, 12n)) + 1;
  const year = (total - BigInt(month - 1)) / 12n;
  const day = Math.min(fields.day, daysInMonth(Number(floorModulo(year, 400n)), month));
  return momentItem(momentName(moment), { ...fields, year, month, day });
}
