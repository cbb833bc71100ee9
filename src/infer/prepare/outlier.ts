// The record of one outlier.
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

/** An outlier before it is decided whether to tolerate it. */
export interface Finding extends Omit<Outlier, "tolerated"> {
  /** Changes a copy of the context as if the outlier had not been there. */
  remove(usage: ContextUsage): void;
}
