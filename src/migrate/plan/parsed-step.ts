// The steps of a plan as the migration runs them: with their paths, names and expressions parsed, and their places known.
import type { SourceRange } from "../../support/diagnostic.js";
import type { NewName } from "../document/index.js";
import type { PlanExpression } from "../xpath/expression.js";
import type { PlanStep } from "./format.js";
import type { PathSegment, PlanDestination, PlanPath } from "./path.js";

/** A part of a plan, with its range in the plan's file. */
type Located<T> = T & { readonly at: SourceRange };
export type PlanText = Located<{ readonly value: string }>;
export type PlanName = Located<NewName>;
/** A JSON object that is used as a table. The range of an entry is that of its key. */
export type PlanTable<T> = ReadonlyMap<string, Located<{ readonly to: T }>>;
export type NamedDestination = PlanDestination & { readonly last: PathSegment };

/** What a step does to the items that it selects. docs/migrate.md describes each kind. */
export type StepAction =
  | { readonly kind: "namespace"; readonly from: PlanText; readonly to: PlanText; readonly location?: PlanText }
  | { readonly kind: "rename"; readonly to: PlanName }
  | { readonly kind: "move"; readonly to: PlanDestination }
  | {
      readonly kind: "split";
      readonly separator: string;
      readonly to: readonly PlanDestination[];
      /** Set where the step undoes a `join`, and so needs exactly one part for each destination. */
      readonly undoes?: boolean;
    }
  | { readonly kind: "join"; readonly separator: string; readonly to: NamedDestination }
  | { readonly kind: "copy"; readonly into: readonly PlanName[]; readonly to: PlanDestination }
  | { readonly kind: "wrap"; readonly to: PlanName; readonly startAt?: PlanName }
  | { readonly kind: "unwrap" }
  /** `onlyValue` is set where the step undoes an `add`, and so removes only what that would have added. */
  | { readonly kind: "drop"; readonly onlyValue?: string }
  | { readonly kind: "typeToName"; readonly names?: PlanTable<PlanName> }
  | { readonly kind: "nameToType"; readonly to: PlanName; readonly type?: PlanName }
  | { readonly kind: "reorder"; readonly order?: readonly PlanName[] }
  | { readonly kind: "add"; readonly to: NamedDestination; readonly value?: PlanText }
  /** Without `to`, the destination is the selected item itself. */
  | { readonly kind: "set"; readonly to: NamedDestination | undefined; readonly expression: PlanExpression }
  | { readonly kind: "map"; readonly values: PlanTable<PlanText>; readonly otherwise?: PlanText };

export type StepKind = StepAction["kind"];

/** A step with its paths and names parsed. `PlanStep` is the same step as the file stores it. */
export type ParsedStep = Located<
  StepAction & { readonly select: readonly PlanPath[]; readonly isGuess: boolean; readonly written: PlanStep }
>;
export type StepOf<Kind extends StepKind> = ParsedStep & { readonly kind: Kind };
