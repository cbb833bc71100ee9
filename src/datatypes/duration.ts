import { type Order, order, withoutTrailingZeros } from "./decimal.js";
import { daysBefore } from "./moment.js";

/** The sign stands apart from the amounts, and zero has none. */
export interface Duration {
  readonly negative: boolean;
  readonly months: bigint;
  readonly seconds: bigint;
  /** The digits after the point, without trailing zeros. */
  readonly fraction: string;
}

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** Part 2 §3.2.6.1. */
export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(2, 8).map((digits) => BigInt(digits ?? 0));
  const months = year * 12n + month;
  const seconds = ((day * 24n + hour) * 60n + minute) * 60n + second;
  const fraction = withoutTrailingZeros(match[8] ?? "");
  return { negative: match[1] === "-" && (months + seconds > 0n || fraction !== ""), months, seconds, fraction };
}

/** 1696-09, 1697-02, 1903-03 and 1903-07, counted in months. */
const STARTS = [20360n, 20365n, 22838n, 22842n];

/** Part 2 §3.2.6.2: two durations are ordered where they are so from each of four starting months. */
export function compareDurations(a: Duration, b: Duration): Order {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const sign = a.negative ? -1n : 1n;
  const [x, y] = a.negative ? [b, a] : [a, b];
  const orders = STARTS.map((start) => {
    const reach = ({ months, seconds }: Duration) => sign * daysBefore(start + sign * months) * 86400n + seconds;
    return order(reach(x), reach(y)) || order(x.fraction, y.fraction);
  });
  return orders.every((each) => each === orders[0]) ? orders[0] : Number.NaN;
}
