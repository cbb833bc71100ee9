// The wording of warnings and refusals that the files of this folder give.
import { type NameConflict, stepName, type TypeMember } from "../../pairing/index.js";
import { stepsForMissing } from "../derive/suggested-steps.js";
import { label, type MigratingElement, type NamedItem } from "../document/index.js";
import type { Journal, MigrationProblem } from "../journal.js";
import { formatStep, type PlanStep } from "../plan/format.js";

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
  return {
    code: "migrate-missing",
    message: `the new schema requires ${what} in ${label(parent)}, and neither the document nor the schemas give it`,
    steps: options.length > 0 ? () => stepsToAdd(journal, parent, options) : undefined,
    rule: options[0]?.source,
  };
}

/** The steps that would add one of `options` to `parent`. */
export function stepsToAdd(journal: Journal, parent: MigratingElement, options: readonly TypeMember[]): PlanStep[] {
  // A step's path must select an element of the input, so added ancestors go into the destination instead.
  let way = "";
  let holder = parent;
  for (; !holder.sourceDocument && holder.parent?.parent; holder = holder.parent) way = `${holder.local}/${way}`;
  return stepsForMissing(options, journal.selectorOf(holder), way);
}

/** The refusal for an item at `path` whose place is taken by a name that says something else. */
export function conflictingName(
  item: NamedItem,
  path: string,
  { with: to, kind }: { readonly with: TypeMember; readonly kind: NameConflict },
): MigrationProblem {
  const rename = formatStep({ rename: path, to: stepName(to) });
  const isFlag = kind === "opposite" && to.slot?.type.primitive === "boolean";
  const inversion = formatStep({ map: path, values: { true: "false", false: "true" } });
  const steps = isFlag
    ? `${inversion} and ${rename}`
    : `${rename}, with a "set" or "map" step if the values change too`;
  const difference = kind === "unit" ? "states another unit" : "seems to mean the opposite";
  return {
    code: "migrate-meaning",
    message: `the new schema has ${label(to)} in the place of ${label(item)}, and that name ${difference}`,
    advice: `add to the plan: ${steps}; or ${formatStep({ drop: path })}`,
    rule: to.source,
  };
}
