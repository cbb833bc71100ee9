// Writes down what a migration would derive by itself, and what it would have to ask.

import { type MemberPairs, Pairing } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { formatStep, PLAN_VERSION, type Plan, type PlanQuestion, type PlanStep } from "../plan/format.js";
import { type Finding, findingsOf } from "./findings.js";
import { PathFinder, type Place, placesOf, shortestPathTo } from "./places.js";

export function derivePlan(oldSchema: Schema, newSchema: Schema): Plan {
  const pairing = new Pairing(oldSchema, newSchema);
  const places = placesOf(pairing);
  const finder = new PathFinder(places);
  const known = new Map<MemberPairs, Map<string, Finding>>();
  const findingsAt = ({ pair }: Place): ReadonlyMap<string, Finding> =>
    remember(known, pair, () => new Map(findingsOf(pairing, pair).map((finding) => [keyOf(finding), finding])));

  const steps = new Map<string, PlanStep>();
  const questions = new Map<string, PlanQuestion>();
  for (const place of places) {
    for (const [key, finding] of findingsAt(place)) {
      const { member } = finding;
      const hasMember = ({ pair }: Place): boolean => !member || pair.old.named(member.kind, member.local).length > 0;
      const paths = finder.pathsTo(place, (other) => hasMember(other) && !findingsAt(other).has(key));
      if ("question" in finding) {
        for (const question of (paths ?? [shortestPathTo(place)]).map(finding.question))
          questions.set(formatStep(question), question);
      } else if (!member || place.pair.old.named(member.kind, member.local).length === 1) {
        // A step that no path can single out is left to be derived in each document.
        for (const step of paths?.map(finding.step) ?? [])
          steps.set(formatStep(step), JSON.parse(JSON.stringify(step)));
      }
    }
  }

  return {
    version: PLAN_VERSION,
    steps: [...[...pairing.namespaces].map(([namespace, to]) => ({ namespace, to })), ...steps.values()],
    questions: [...questions.values()],
  };
}

function keyOf(finding: Finding): string {
  return formatStep("step" in finding ? finding.step("/_") : finding.question("/_"));
}
