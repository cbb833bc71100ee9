// The warning and the refusal that several files of this folder give.
import type { TypeMember } from "../../pairing/index.js";
import { stepsForMissing } from "../derive/suggested-steps.js";
import { label, type MigratingElement, type NamedItem } from "../document/index.js";
import type { Journal, MigrationProblem } from "../journal.js";
import type { PlanStep } from "../plan/format.js";

/** The code of the warning that `onlyWildcardAllows` makes. */
export const WILDCARD_WARNING = "migrate-wildcard";

export function onlyWildcardAllows(item: NamedItem, steps?: MigrationProblem["steps"]): MigrationProblem {
  const message = `the new schema does not declare ${label(item)} here; only a wildcard lets it pass, and a reader may ignore it`;
  return { code: WILDCARD_WARNING, message, steps };
}

/** The refusal for a `parent` that lacks one of `options`. `what` names them for the message. */
export function missing(
  journal: Journal,
  parent: MigratingElement,
  what: string,
  options: readonly TypeMember[],
): MigrationProblem {
  const steps = (): PlanStep[] => {
    // A step's path must select an element of the input, so added ancestors go into the destination instead.
    let way = "";
    let holder = parent;
    for (; !holder.sourceDocument && holder.parent?.parent; holder = holder.parent) way = `${holder.local}/${way}`;
    return stepsForMissing(options, journal.selectorOf(holder), way);
  };
  return {
    code: "migrate-missing",
    message: `the new schema requires ${what} in ${label(parent)}, and neither the document nor the schemas give it`,
    steps: options.length > 0 ? steps : undefined,
    rule: options[0]?.source,
  };
}
