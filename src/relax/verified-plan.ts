// Makes a plan whose edited text passes the checks of verify.ts.
//
// The first plan nearly always passes. If it does not, bisection finds the repeated groups to blame, and those alone
// are left as they are, with the reason `unverified`.

import type { LoadSchemaOptions } from "../load/index.js";
import {
  planRelaxation,
  type RelaxationOptions,
  type RelaxationPlan,
  type RepeatedGroup,
} from "../model/relaxation/index.js";
import type { Particle, Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { takeTurn } from "../support/turns.js";
import { rewrite } from "./rewrite.js";
import type { SchemaEditor } from "./schema-editor.js";
import { verifyEdits } from "./verify.js";

interface RelaxAttempt {
  readonly plan: RelaxationPlan;
  /** The edits to each of the user's files, by its name. */
  readonly editors: ReadonlyMap<string, SchemaEditor>;
  /** Why the edits failed verification, if they did. */
  readonly failure: string | undefined;
}

export async function planAndVerify(
  schema: Schema,
  options: RelaxationOptions & LoadSchemaOptions,
): Promise<RelaxAttempt> {
  // Each plan has new RepeatedGroup objects, so a group is looked up by its type (or named group) and its particle.
  const vetoes = new Map<unknown, Map<Particle, string>>();
  const vetoesInTypeOf = ({ definedIn }: RepeatedGroup): Map<Particle, string> =>
    remember(vetoes, definedIn.type ?? definedIn.source, () => new Map());

  async function attempt(): Promise<RelaxAttempt> {
    await takeTurn(options.signal);
    const plan = planRelaxation(schema, options, (group) => {
      const message = vetoesInTypeOf(group).get(group.particle);
      return message === undefined ? undefined : { code: "unverified", message };
    });
    const editors = rewrite(schema, plan);
    await takeTurn(options.signal);
    return { plan, editors, failure: verifyEdits(schema, plan, editors, options) };
  }

  /** Tries to relax all of `groups`. If that fails, vetoes them all, and tries again with each half. */
  async function bisect(groups: readonly RepeatedGroup[]): Promise<void> {
    for (const group of groups) vetoesInTypeOf(group).delete(group.particle);
    const { failure } = await attempt();
    if (failure === undefined) return;
    for (const group of groups) vetoesInTypeOf(group).set(group.particle, failure);
    if (groups.length === 1) return;
    await bisect(groups.slice(0, groups.length >> 1));
    await bisect(groups.slice(groups.length >> 1));
  }

  const first = await attempt();
  if (first.failure === undefined) return first;
  // A veto on one group can free another that a joint check had left, so those groups are suspects too.
  const suspects = first.plan.decisions.filter(
    (decision) =>
      decision.outcome === "relaxed" || ["ambiguous", "restriction", "shared"].includes(decision.reason.code),
  );
  await bisect(suspects);
  return attempt();
}
