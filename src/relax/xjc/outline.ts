// `model --for xjc`: the classes that xjc generates from a schema, or from what `relax-choice --for xjc` makes of it.
import type { LoadSchemaOptions } from "../../load/index.js";
import {
  bindForXjc,
  buildModel,
  type CureFinder,
  clashWarning,
  findClashes,
  type ModelOptions,
  type ObjectModel,
  otherWarnings,
  outlineJavaModel,
  xsd11Warnings,
} from "../../model/index.js";
import { planRelaxation } from "../../model/relaxation/index.js";
import type { Schema } from "../../schema/index.js";
import { UsageError } from "../../support/errors.js";
import { lazy } from "../../support/memo.js";
import { runSync } from "../../xsd/documents/steps.js";
import { planAndVerify } from "../verified-plan.js";
import { type JavaPlan, planJava } from "./index.js";

export interface BinderModelOptions
  extends ModelOptions,
    Pick<LoadSchemaOptions, "onWarning" | "loadExternal" | "catalogs" | "limits"> {
  /** Show the classes that this binder generates, and not the types that `generate` writes. */
  readonly for?: "xjc";
  /** Read the customisations of xjc 3 and 4, and not those of xjc 2. */
  readonly jakarta?: boolean;
}

const CURE_HINT = "`xmlkit relax-choice --for xjc` writes bindings that cure it";

/** As `buildModel`, for either binder. `onWarning` is told of each clash that xjc would refuse. */
export function buildModelFor(schema: Schema, options: BinderModelOptions = {}): ObjectModel {
  if (options.for === "xjc") return buildJavaModel(schema, options);
  if (options.jakarta) throw new UsageError("--jakarta is for xjc alone", "add --for xjc");
  return buildModel(schema, options);
}

/** The classes that xjc generates from what `relax-choice --for xjc` makes of a schema, with their typed views. */
export function relaxedJavaModel(schema: Schema, options: BinderModelOptions): JavaPlan {
  return planJava(runSync(planAndVerify(schema, { ...options, for: "xjc" })).relaxed, options);
}

function buildJavaModel(schema: Schema, options: BinderModelOptions): ObjectModel {
  const { relax, jakarta = false, onWarning } = options;
  const relaxing = { ...options, for: "xjc" } as const;
  if (relax) {
    const { model, views } = relaxedJavaModel(schema, options);
    const reason = (hasViews: boolean): string =>
      hasViews ? "it keeps its order, and has typed views" : "it has no typed views";
    const cureOf: CureFinder = (field) => ({
      curable: false,
      reason: reason(views.get(field.owner)?.some((view) => view.field === field) ?? false),
    });
    return outlineJavaModel(model, cureOf, views);
  }
  for (const warning of xsd11Warnings(schema)) onWarning?.(warning);
  const model = bindForXjc(schema, { jakarta });
  for (const clash of findClashes(model))
    onWarning?.(clashWarning(clash, clash.kind === "extension" ? undefined : CURE_HINT));
  for (const warning of otherWarnings(model)) onWarning?.(warning);
  const plan = lazy(() => planRelaxation(schema, relaxing));
  return outlineJavaModel(model, ({ members, path }, type) => {
    if (members.length === 0)
      return { curable: false, reason: "a wildcard repeats, and its elements have no one type" };
    const own = path[path.length - 1];
    const decisions = plan()
      .decisionsOf(type)
      .filter(({ particle, ancestors }) => particle === own || ancestors.includes(own));
    const left = decisions.find((decision) => decision.outcome === "left");
    if (decisions.length > 0 && !left) return { curable: true };
    return { curable: false, reason: "it gets typed views instead" };
  });
}
