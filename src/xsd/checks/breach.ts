import type { Location } from "../../support/diagnostic.js";

/** One way in which a restriction allows what its base does not. */
export interface Breach {
  readonly code: string;
  /** Completes "X does not restrict Y: …". */
  readonly reason: string;
  readonly at?: Location;
  readonly hint?: string;
  /** The two have nothing to do with each other, so this says little where another pairing was tried too. */
  readonly unrelated?: boolean;
}
