// `diff --plan`.
import { derivePlan } from "../../migrate/derive/derive-plan.js";
import { formatPlan } from "../../migrate/plan/format.js";
import type { Schema } from "../../schema/index.js";
import { refuseToReplaceInputs, writeFilesAtomically } from "../../support/atomic-write.js";
import { plural } from "../../support/diagnostic.js";
import { printNotes } from "../terminal.js";

export async function writePlan(path: string, schemas: readonly [Schema, Schema]): Promise<void> {
  refuseToReplaceInputs(
    [path],
    schemas.flatMap(({ documents }) => documents.map(({ xml }) => xml.file)),
  );
  const plan = derivePlan(...schemas);
  writeFilesAtomically([{ path, content: formatPlan(plan) }]);
  await printNotes(
    `Wrote ${path}: ${plural(plan.steps.length, "step")}, ${plural(plan.questions?.length ?? 0, "open question")}`,
  );
}
