// The types of a plan file, and the writer of one. docs/schemas/migration-plan-1.json describes the same for editors.

export const PLAN_VERSION = 1;

/** One path in the old document, or several. */
type PathOrPaths = string | readonly string[];

export type PlanStep = {
  readonly note?: string;
  /** Marks a step that no person has confirmed. */
  readonly guess?: boolean;
} & (
  | { readonly namespace: string; readonly to: string; readonly location?: string }
  | { readonly rename: PathOrPaths; readonly to: string }
  | { readonly move: PathOrPaths; readonly to: string }
  | { readonly split: PathOrPaths; readonly at: string; readonly to: readonly string[] }
  | { readonly join: PathOrPaths; readonly with: string; readonly to: string }
  | { readonly copy: PathOrPaths; readonly into: string | readonly string[]; readonly to: string }
  | { readonly wrap: PathOrPaths; readonly in: string; readonly startAt?: string }
  | { readonly unwrap: PathOrPaths }
  | { readonly typeToName: PathOrPaths; readonly names?: Readonly<Record<string, string>> }
  | { readonly nameToType: PathOrPaths; readonly to: string; readonly type?: string }
  | { readonly reorder: PathOrPaths; readonly order?: readonly string[] }
  | { readonly add: string; readonly in: PathOrPaths; readonly value?: string }
  | { readonly set: string; readonly in: PathOrPaths; readonly select: string }
  | { readonly map: PathOrPaths; readonly values: Readonly<Record<string, string>>; readonly else?: string }
  | { readonly drop: PathOrPaths }
);

/** A decision that the two schemas leave open. The user answers by copying one candidate into the steps. */
export interface PlanQuestion {
  readonly path: string;
  readonly question: string;
  readonly candidates: readonly PlanStep[];
}

export interface Plan {
  readonly $schema?: string;
  readonly version: 1;
  readonly note?: string;
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly steps: readonly PlanStep[];
  readonly questions?: readonly PlanQuestion[];
}

/** A step on one line, as it would stand in a plan. */
export function formatStep(step: unknown): string {
  if (Array.isArray(step)) return `[${step.map(formatStep).join(", ")}]`;
  if (typeof step !== "object" || step === null) return JSON.stringify(step);
  const fields = Object.entries(step).filter(([, value]) => value !== undefined);
  return `{ ${fields.map(([name, value]) => `${JSON.stringify(name)}: ${formatStep(value)}`).join(", ")} }`;
}

/** The text of a plan file: JSON with one step on each line. */
export function formatPlan({ version, steps, questions = [] }: Plan): string {
  const list = (items: readonly string[], indent: string): string =>
    items.length === 0 ? "[]" : `[\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}]`;
  const asked = questions.map(({ path, question, candidates }) =>
    [
      "{",
      `      "path": ${JSON.stringify(path)},`,
      `      "question": ${JSON.stringify(question)},`,
      `      "candidates": ${list(candidates.map(formatStep), "      ")}`,
      "    }",
    ].join("\n"),
  );
  return `{\n  "version": ${version},\n  "steps": ${list(steps.map(formatStep), "  ")},\n  "questions": ${list(asked, "  ")}\n}\n`;
}
