// Makes a plan whose edited text passes the checks of verify.ts.
//
// The first plan nearly always passes. If it does not, bisection finds the repeated groups to blame, and those alone
// are left as they are, with the reason `unverified`.

import type { LoadSchemaOptions } from "../load/index.js";
import {
  type PlanOptions,
  planRelaxation,
  type ReasonToLeave,
  type RelaxationPlan,
  type RepeatedGroup,
} from "../model/relaxation/index.js";
import type { Particle, Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { type Steps, wait } from "../xsd/documents/steps.js";
import { rewrite } from "./rewrite.js";
import type { SchemaEditor } from "./schema-editor.js";
import { verifyEdits } from "./verify.js";

interface RelaxAttempt {
  readonly plan: RelaxationPlan;
  /** The edits to each of the user's files, by its name. */
  readonly editors: ReadonlyMap<string, SchemaEditor>;
  /** The schema that the edited files make. */
  readonly relaxed: Schema;
  /** Why the edits failed verification, if they did. */
  readonly failure: string | undefined;
}

/** @param veto gives the caller's own reason, if any, to leave a repeated group as it is */
export function* planAndVerify(
  schema: Schema,
  options: PlanOptions & LoadSchemaOptions,
  veto?: (group: RepeatedGroup) => ReasonToLeave | undefined,
): Steps<RelaxAttempt> {
  // Each plan has new RepeatedGroup objects, so a group is looked up by its type (or named group) and its particle.
  const vetoes = new Map<unknown, Map<Particle, string>>();
  const vetoesInTypeOf = ({ definedIn }: RepeatedGroup): Map<Particle, string> =>
    remember(vetoes, definedIn.type ?? definedIn.source, () => new Map());

  function* attempt(): Steps<RelaxAttempt> {
    yield;
    const plan = planRelaxation(schema, options, (group) => {
      const message = vetoesInTypeOf(group).get(group.particle);
      return message === undefined ? veto?.(group) : { code: "unverified", message };
    });
    const editors = rewrite(schema, plan);
    yield;
    const addsAssertions = plan.changes.some(({ kind }) => kind === "assert");
    const xpath = addsAssertions ? (yield* wait(import("../schema/xpath-library.js"))).XPATH_LIBRARY : undefined;
    const verdict = verifyEdits(schema, plan, editors, options, xpath);
    return typeof verdict === "string"
      ? { plan, editors, relaxed: schema, failure: verdict }
      : { plan, editors, relaxed: verdict, failure: undefined };
  }

  /** Tries to relax all of `groups`. If that fails, vetoes them all, and tries again with each half. */
  function* bisect(groups: readonly RepeatedGroup[]): Steps<void> {
    for (const group of groups) vetoesInTypeOf(group).delete(group.particle);
    const { failure } = yield* attempt();
    if (failure === undefined) return;
    for (const group of groups) vetoesInTypeOf(group).set(group.particle, failure);
    if (groups.length === 1) return;
    yield* bisect(groups.slice(0, groups.length >> 1));
    yield* bisect(groups.slice(groups.length >> 1));
  }

  const first = yield* attempt();
  if (first.failure === undefined) return first;
  // A veto on one group can free another that a joint check had left, so those groups are suspects too.
  const suspects = first.plan.decisions.filter(
    (decision) =>
      decision.outcome === "relaxed" ||
      ["ambiguous", "restriction", "shared", "name-clash", "one-list"].includes(decision.reason.code),
  );
  yield* bisect(suspects);
  return yield* attempt();
}
