// The result of `diff`. `--format json` prints exactly this.
import type { Diagnostic, Location } from "../support/diagnostic.js";
import type { ChangeId } from "./rules.js";

/** Indexed by the side whose documents are put to the other schema: backward is old documents under the new schema. */
export const DIRECTIONS = ["backward", "forward"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export type Verdict = "compatible" | "breaking" | "unknown";
export type ModelVerdict = "same" | "additive" | "breaking";
export type Bump = "none" | "patch" | "minor" | "major";

/** What a break needs that most documents do without: xsi:type, a name under a wildcard, or an unlikely root. */
export type Rarity = "xsi:type" | "wildcard" | "root";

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
  /** For each direction that the change breaks, a whole document that only one schema accepts, in its namespaces. */
  readonly witness: Readonly<Partial<Record<Direction, string>>>;
  /** For each direction that the change might break, why a break could be neither shown nor ruled out. */
  readonly unknown?: Readonly<Partial<Record<Direction, string>>>;
  /** The effect on the generated model, if there is one. */
  readonly model?: { readonly effect: Exclude<ModelVerdict, "same">; readonly messages: readonly string[] };
  /**
   * For a removed element or attribute, what it may have become, as paths from its parent: `code`, `@code` or
   * `product/code`. The question that `derivePlan` asks about it offers the same ones. Absent if there is none.
   */
  readonly candidates?: readonly string[];
  /** For a backward break that no ordinary document was found to show, what its witness needs. */
  readonly needs?: Rarity;
  /** The change that this one follows from, as when a type goes with the only element that had it. */
  readonly cause?: { readonly id: ChangeId; readonly path: string };
  /** What the schema's documentation says of the component. */
  readonly documentation?: string;
  /** How many of the given documents the change breaks, and the first place. Absent unless documents were given. */
  readonly documents?: { readonly count: number; readonly first?: Location };
  /** Every path that the change reaches, `path` first. */
  readonly places: readonly string[];
  /**
   * Where the change is in each schema. On the side that lacks the component, this is the definition that would hold
   * it.
   */
  readonly old: Location;
  readonly new: Location;
}

export interface DocumentsSummary {
  /** How many of the given documents count: those that the old schema accepts. */
  readonly checked: number;
  /** How many of those the new schema refuses, for more than ignored changes. */
  readonly broken: number;
  /** A warning for each document that does not count, and for each whose refusal no change accounts for. */
  readonly warnings: readonly Diagnostic[];
}

export interface DiffResult {
  /** Whether every document that is valid under the old schema is valid under the new. */
  readonly backward: Verdict;
  /** Whether every document that is valid under the new schema is valid under the old. */
  readonly forward: Verdict;
  /** Whether code that was written against the old generated model still compiles. */
  readonly model: ModelVerdict;
  readonly bump: Bump;
  /** The verdicts are for documents that have been moved from the old to the new namespace of each pair, or back. */
  readonly namespaces: readonly NamespacePair[];
  /** Absent unless documents were given. */
  readonly documents?: DocumentsSummary;
  /** By path, after those that break given documents. */
  readonly changes: readonly Change[];
  /** The changes that `ignore` took out. They count towards nothing. */
  readonly ignored: readonly Change[];
}
