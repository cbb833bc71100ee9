// Makes a plan whose edited text passes the checks of verify.ts.
//
// The first plan nearly always passes. If it does not, bisection finds the repeated groups to blame, and those alone
// are left as they are, with the reason `unverified`.
import {
  planRelaxation,
  type RelaxationOptions,
  type RelaxationPlan,
  type RepeatedGroup,
} from "../model/relaxation/index.js";
import type { Particle, Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import type { SourceEditor } from "../xml/edit.js";
import type { LoadSchemaOptions } from "../xsd/index.js";
import { rewrite } from "./rewrite.js";
import { verifyEdits } from "./verify.js";

interface EditedSchema {
  readonly plan: RelaxationPlan;
  /** The edits to each of the user's files, by its name. */
  readonly editors: ReadonlyMap<string, SourceEditor>;
  /** Why the edits failed verification, if they did. */
  readonly failure: string | undefined;
}

export function planAndVerify(schema: Schema, options: RelaxationOptions & LoadSchemaOptions): EditedSchema {
  // Each plan has new RepeatedGroup objects, so a group is looked up by its type (or named group) and its particle.
  const vetoes = new Map<unknown, Map<Particle, string>>();
  const vetoesBeside = ({ definedIn }: RepeatedGroup): Map<Particle, string> =>
    remember(vetoes, definedIn.type ?? definedIn.source, () => new Map());

  function attempt(): EditedSchema {
    const plan = planRelaxation(schema, options, (group) => {
      const message = vetoesBeside(group).get(group.particle);
      return message === undefined ? undefined : { code: "unverified", message };
    });
    const editors = rewrite(schema, plan);
    return { plan, editors, failure: verifyEdits(schema, plan, editors, options) };
  }

  /** Tries to relax all of `groups`. If that fails, vetoes them all, and tries again with each half. */
  function bisect(groups: readonly RepeatedGroup[]): void {
    for (const group of groups) vetoesBeside(group).delete(group.particle);
    const { failure } = attempt();
    if (failure === undefined) return;
    for (const group of groups) vetoesBeside(group).set(group.particle, failure);
    if (groups.length === 1) return;
    bisect(groups.slice(0, groups.length >> 1));
    bisect(groups.slice(groups.length >> 1));
  }

  const first = attempt();
  if (first.failure === undefined) return first;
  // A veto on one group can free another that a joint check had left, so those groups are suspects too.
  const suspects = first.plan.decisions.filter(
    (decision) =>
      decision.outcome === "relaxed" || ["ambiguous", "restriction", "shared"].includes(decision.reason.code),
  );
  bisect(suspects);
  return attempt();
}
