// The record of one outlier, and the wording that all kinds of outlier share.
import type { Location } from "../../support/diagnostic.js";
import type { ContextUsage } from "../profile/profile.js";

/** Something that the samples do almost never. */
export interface Outlier {
  readonly kind: "value" | "missing" | "repeated" | "order" | "misspelled";
  /** The element or attribute, such as /orders/order/total. */
  readonly path: string;
  /** For a misspelling, the path of the common name. */
  readonly meant?: string;
  /** It happened in `count` out `of` so many cases. */
  readonly count: number;
  readonly of: number;
  readonly message: string;
  /** The first place. A saved profile has no places. */
  readonly at?: Location;
  /** Whether the schema was written without it. */
  readonly tolerated: boolean;
}

export interface Finding extends Omit<Outlier, "tolerated"> {
  /** Changes a copy of the context as if the outlier had not been there. */
  remove(usage: ContextUsage): void;
}

/** A count with its thousands marked, in any locale. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as "1 of 2,000". */
export function share(count: number, of: number): string {
  return `${figure(count)} of ${figure(of)}`;
}
