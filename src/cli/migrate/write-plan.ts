// Writes the plan of `diff --plan`. The command line joins `diff` and `migrate` here, so that neither imports the other.
import { type DerivePlanOptions, derivePlan } from "../../migrate/derive/derive-plan.js";
import { formatPlan } from "../../migrate/plan/format.js";
import { refuseToReplaceInputs, writeFilesAtomically } from "../../node/atomic-write.js";
import type { Schema } from "../../schema/index.js";
import { plural } from "../../support/diagnostic.js";
import { filesOf } from "../load-schema.js";
import { printNotes } from "../terminal.js";

export async function writePlan(
  path: string,
  schemas: readonly [Schema, Schema],
  options: DerivePlanOptions,
): Promise<void> {
  refuseToReplaceInputs([path], filesOf(schemas));
  const plan = derivePlan(...schemas, options);
  await writeFilesAtomically([{ path, content: formatPlan(plan) }]);
  await printNotes(
    `Wrote ${path}: ${plural(plan.steps.length, "step")}, ${plural(plan.questions?.length ?? 0, "open question")}`,
  );
}
