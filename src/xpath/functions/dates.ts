// Functions on durations, dates and times (F&O §5.2, §10.5 and §10.7), and the clock (§16).
import type { DecimalItem, DurationItem, MomentItem } from "../data-model.js";
import { fail } from "../errors.js";
import { fieldsOf, instantOf, instantOfClock, type MomentFields, momentAt, momentItem } from "../values/calendar.js";
import { canonicalText } from "../values/canonical-text.js";
import { type Exact, exact, fromDecimal, integerDivide, remainder, toNumber } from "../values/exact.js";
import { decimalItem, integerItem, secondsItem } from "../values/items.js";
import { DAY_TIME_DURATION, INTEGER, xs } from "../values/types.js";
import { define, type FunctionDefinition } from "./definition.js";
import { items, maybeDuration, maybeMoment, optional } from "./parameters.js";

const DAY = 86400;
const MAX_ZONE = 14 * 60;

const zoneItem = (minutes: number) => secondsItem(exact(minutes * 60));
const howMany = (amount: Exact, unit: number) => decimalItem(integerDivide(amount, exact(unit)), INTEGER);
const leftOver = (amount: Exact, unit: number) => remainder(amount, exact(unit));

const DURATION_PARTS: Record<string, (duration: DurationItem["value"]) => DecimalItem> = {
  years: ({ months }) => howMany(months, 12),
  months: ({ months }) => howMany(leftOver(months, 12), 1),
  days: ({ seconds }) => howMany(seconds, DAY),
  hours: ({ seconds }) => howMany(leftOver(seconds, DAY), 3600),
  minutes: ({ seconds }) => howMany(leftOver(seconds, 3600), 60),
  seconds: ({ seconds }) => decimalItem(leftOver(seconds, 60)),
};

type MomentParts = Record<string, (fields: MomentFields) => DecimalItem | DurationItem | undefined>;

const DATE_PARTS: MomentParts = {
  year: ({ year }) => decimalItem(exact(year), INTEGER),
  month: ({ month }) => integerItem(month),
  day: ({ day }) => integerItem(day),
};

const TIME_PARTS: MomentParts = {
  hours: ({ hour }) => integerItem(hour),
  minutes: ({ minute }) => integerItem(minute),
  seconds: ({ second, fraction }) => decimalItem(fromDecimal({ negative: false, whole: String(second), fraction })),
};

const ZONE_PART: MomentParts = { timezone: ({ zone }) => (zone === undefined ? undefined : zoneItem(zone)) };

const ZONE = maybeDuration(DAY_TIME_DURATION);

/** The functions that xs:dateTime, xs:date and xs:time each have, such as `year-from-date` and `current-date`. */
function functionsOf(name: "dateTime" | "date" | "time", parts: MomentParts): FunctionDefinition[] {
  const parameter = maybeMoment(name);
  return [
    ...Object.entries({ ...parts, ...ZONE_PART }).map(([part, read]) =>
      define(`${part}-from-${name}`, [parameter], (_run, moment) => moment && read(fieldsOf(moment))),
    ),
    // A zone that is left out is the implicit one. An empty one takes the zone away.
    define(`adjust-${name}-to-timezone`, [parameter, optional(items("value"))], (run, moment, argument) => {
      const zone = argument ? minutesOf(ZONE.convert(argument, run)) : run.implicitZone;
      if (!moment) return undefined;
      if (zone === undefined || moment.zone === undefined) return momentItem(name, { ...fieldsOf(moment), zone });
      return momentAt(name, instantOf(moment, 0), zone);
    }),
    define(`current-${name}`, [], (run) => momentAt(name, instantOfClock(run.now()), run.implicitZone)),
  ];
}

function minutesOf(zone: DurationItem | undefined): number | undefined {
  if (!zone) return undefined;
  const minutes = toNumber(zone.value.seconds) / 60;
  if (Number.isInteger(minutes) && Math.abs(minutes) <= MAX_ZONE) return minutes;
  return fail("FODT0003", `${canonicalText(zone)} is no time zone: it must be whole minutes, and at most 14 hours`);
}

function joinDateAndTime(date: MomentItem, time: MomentItem): MomentItem {
  const zone = date.zone ?? time.zone;
  if (time.zone !== undefined && time.zone !== zone) fail("FORG0008", "the date and the time differ in time zone");
  const { year, month, day } = fieldsOf(date);
  return momentItem("dateTime", { ...fieldsOf(time), year, month, day, zone });
}

export const DATE_FUNCTIONS: readonly FunctionDefinition[] = [
  ...Object.entries(DURATION_PARTS).map(([part, read]) =>
    define(`${part}-from-duration`, [maybeDuration(xs("duration"))], (_run, item) => item && read(item.value)),
  ),
  ...functionsOf("dateTime", { ...DATE_PARTS, ...TIME_PARTS }),
  ...functionsOf("date", DATE_PARTS),
  ...functionsOf("time", TIME_PARTS),
  define(
    "dateTime",
    [maybeMoment("date"), maybeMoment("time")],
    (_run, date, time) => date && time && joinDateAndTime(date, time),
  ),
  define("implicit-timezone", [], (run) => zoneItem(run.implicitZone)),
];
