// Makes literals near a given number, duration, date or time. They serve as samples, and as values just inside or
// outside a bound. A literal may be invalid for its type, so callers validate each one.
import { type Decimal, formatDecimal, parseDecimal } from "../decimal.js";
import type { Duration } from "../duration.js";
import { isMomentName, MOMENT_LAYOUTS, type MomentName } from "../moment.js";
import type { XsdVersion } from "../simple-type.js";
import type { Value } from "../value.js";

/**
 * Literals that are `steps` steps away from a value, one for each size of step, the coarsest first. One step up from
 * the decimal 2.5 gives 3, 2.6, 2.501 and 2.5000001.
 */
export function stepsFrom(origin: Value, steps: number): string[] {
  const { primitive } = origin.type;
  if (origin.kind === "decimal") {
    const { length } = origin.value.fraction;
    return [0, length || 1, length + 2, length + 6].map((places) => addDecimal(origin.value, steps, places));
  }
  if (origin.kind === "floating") {
    const size = Math.abs(origin.value);
    const strides = [1, 0.5, size / 8, 1e-3, size * 2e-7, size * 1e-9, size * 2e-16, 1e-45, 1e-300];
    return strides.map((stride) => String(origin.value + steps * stride).replace("Infinity", "INF"));
  }
  if (origin.kind === "duration") return addDuration(origin.value, BigInt(steps));
  if (origin.kind !== "moment" || !isMomentName(primitive)) return [];
  const { seconds, zoned } = origin.value;
  const zones = [zoned ? "Z" : "", zoned ? "" : "Z", "+01:00", "-01:00", "+14:00", "-14:00"];
  const stems = addMoment(primitive, seconds, steps, origin.type.xsdVersion);
  return zones.flatMap((zone) => stems.map((stem) => stem + zone));
}

/** Cuts a decimal to `places` digits after the point, and adds `steps` to the last digit. */
function addDecimal({ negative, whole, fraction }: Decimal, steps: number, places: number): string {
  const scaled =
    BigInt(`${negative ? "-" : ""}0${whole}${fraction.padEnd(places, "0").slice(0, places)}`) + BigInt(steps);
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(places + 1, "0");
  const point = digits.length - places;
  const sum = parseDecimal(`${scaled < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`);
  return sum ? formatDecimal(sum) : "0";
}

/** Moves a duration by days, by months and by seconds. A result whose months and seconds differ in sign is dropped. */
function addDuration({ negative, months, seconds, fraction }: Duration, steps: bigint): string[] {
  const sign = negative ? -1n : 1n;
  const moves = [
    [0n, steps * 86400n, fraction],
    [steps, 0n, fraction],
    [0n, steps, fraction],
    [0n, steps, `${fraction}5`],
  ] as const;
  return moves.flatMap(([moreMonths, moreSeconds, digits]) => {
    const m = sign * months + moreMonths;
    const s = sign * seconds + moreSeconds;
    if (m * s < 0n) return [];
    const flip = m < 0n || s < 0n ? -1n : 1n;
    const [days, rest] = [(flip * s) / 86400n, (flip * s) % 86400n];
    const time = rest > 0n || digits ? `T${rest}${digits && "."}${digits}S` : "";
    return `${flip < 0n ? "-" : ""}P${m ? `${flip * m}M` : ""}${days || !(m || time) ? `${days}D` : ""}${time}`;
  });
}

/** The seconds from 0000-03-01, where our time line starts, to 1970-01-01, where that of `Date` does. */
const EPOCH_SECONDS = 719468n * 86400n;

/** Moves an instant by the units that suit its type. The literals have no time zone. */
function addMoment(name: MomentName, seconds: bigint, steps: number, version: XsdVersion): string[] {
  const layout = MOMENT_LAYOUTS[name];
  const moved = (move: (date: Date) => void) => {
    const date = new Date(Number(seconds - EPOCH_SECONDS) * 1000);
    move(date);
    return Number.isNaN(date.getTime()) ? [] : [formatMoment(layout, date, version)];
  };
  if (!/[DT]/.test(layout)) {
    // The step is taken from the nearest start of a month, since a zone may have moved the instant to the month before.
    const months = name === "gYear" ? steps * 12 : steps;
    return moved((date) => date.setUTCMonth(date.getUTCMonth() + months + (date.getUTCDate() > 15 ? 1 : 0), 15));
  }
  const strides = name === "dateTime" ? [86400, 1] : name === "time" ? [3600, 1] : [86400];
  const stems = strides.flatMap((stride) => moved((date) => date.setTime(date.getTime() + steps * stride * 1000)));
  return layout.includes("T") ? [...stems, ...stems.slice(-1).map((stem) => `${stem}.5`)] : stems;
}

function formatMoment(layout: string, date: Date, version: XsdVersion): string {
  const [month, day, time] = date.toISOString().slice(-19, -5).split(/[-T]/);
  const count = date.getUTCFullYear();
  const written = count > 0 || version === "1.1" ? count : count - 1;
  const year = `${written < 0 ? "-" : ""}${String(Math.abs(written)).padStart(4, "0")}`;
  const fields: Readonly<Record<string, string>> = { Y: year, M: month, D: day, t: "T", T: time };
  return layout.replace(/\w/g, (field) => fields[field]);
}
