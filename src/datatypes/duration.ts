// Values of xs:duration (Part 2 §3.2.6). A duration is a number of months and a number of seconds. The two cannot be
// added up, since months differ in length.
import { type Order, order, withoutTrailingZeros } from "./decimal.js";
import { daysBefore } from "./moment.js";

/** The amounts are never negative, and a zero duration has no sign. */
export interface Duration {
  readonly negative: boolean;
  readonly months: bigint;
  readonly seconds: bigint;
  /** The digits of the seconds after the point, without trailing zeros. */
  readonly fraction: string;
}

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** Reads a literal of Part 2 §3.2.6.1, such as P1Y2MT30S. */
export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(2, 8).map((digits) => BigInt(digits ?? 0));
  const months = year * 12n + month;
  const seconds = ((day * 24n + hour) * 60n + minute) * 60n + second;
  const fraction = withoutTrailingZeros(match[8] ?? "");
  return { negative: match[1] === "-" && (months + seconds > 0n || fraction !== ""), months, seconds, fraction };
}

/** The four months of §3.2.6.2, counted from the year 0: 1696-09, 1697-02, 1903-03 and 1903-07. */
const STARTS = [20360n, 20365n, 22838n, 22842n];

/**
 * Part 2 §3.2.6.2: two durations have an order only if it is the same from each of four starting months. So P1M is less
 * than P32D, and has no order with P30D.
 */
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
