// What `diff` gives. `--format json` prints exactly this.
import type { Location } from "../support/diagnostic.js";
import type { ChangeId } from "./rules.js";

/** Indexed by the side whose documents are put to the other schema: backward is old documents under the new schema. */
export const DIRECTIONS = ["backward", "forward"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export type Verdict = "compatible" | "breaking" | "unknown";
export type ModelVerdict = "same" | "additive" | "breaking";
export type Bump = "none" | "patch" | "minor" | "major";

export interface NamespacePair {
  readonly old: string;
  readonly new: string;
}

export interface Change {
  readonly id: ChangeId;
  /** Such as /order/item/@sku, or type:Name for a type as a whole and for one that no document reaches. */
  readonly path: string;
  readonly message: string;
  readonly breaks: readonly (Direction | "model")[];
  /** For each direction that it breaks, a whole document that only one side accepts, in that side's namespaces. */
  readonly witness: Readonly<Partial<Record<Direction, string>>>;
  /** For each direction that it might break, why that could be neither shown nor ruled out. */
  readonly unknown?: Readonly<Partial<Record<Direction, string>>>;
  /** What it does to the generated model, where it does anything. */
  readonly model?: { readonly effect: Exclude<ModelVerdict, "same">; readonly messages: readonly string[] };
  /**
   * For a removed element or attribute, what it may have become, as paths from its parent: `code`, `@code` or
   * `product/code`. The question that `derivePlan` asks about it offers the same ones. Absent if there is none.
   */
  readonly candidates?: readonly string[];
  /** Every place that it reaches, `path` first. */
  readonly places: readonly string[];
  /** On the side that lacks the thing, the definition that would hold it. */
  readonly old: Location;
  readonly new: Location;
}

export interface DiffResult {
  /** Whether every document that is valid under the old schema is valid under the new. */
  readonly backward: Verdict;
  readonly forward: Verdict;
  readonly model: ModelVerdict;
  readonly bump: Bump;
  /** The verdicts are for documents that have been moved between these. */
  readonly namespaces: readonly NamespacePair[];
  readonly changes: readonly Change[];
  /** The changes that `ignore` took out. They count towards nothing. */
  readonly ignored: readonly Change[];
}
