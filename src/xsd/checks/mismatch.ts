// What the checks of a restriction give back: one way in which the restriction allows more than its base does.
import type { SourceRange } from "../../support/diagnostic.js";

export interface Mismatch {
  /** The name of the constraint in Part 1. */
  readonly code: string;
  /** Completes the sentence "X is not a valid restriction of Y: …". */
  readonly reason: string;
  readonly at?: SourceRange;
  readonly hint?: string;
  /**
   * Set where the two particles have nothing in common, as with elements of different names. When a particle is tried
   * against several of the base's, a mismatch without this mark explains the failure better.
   */
  readonly unrelated?: boolean;
}

/** Undefined means that the restriction is valid. */
export type MaybeMismatch = Mismatch | undefined;
