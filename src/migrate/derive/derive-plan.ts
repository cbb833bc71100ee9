// Writes down, as a plan, the steps that a migration would derive by itself and the questions that it cannot answer.
//
// paired-elements.ts lists the elements that both schemas have, plan-items.ts says what each pair of types calls for,
// and suggested-steps.ts gives the candidates of a question.
import { type MemberPairs, Pairing } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { formatStep, PLAN_VERSION, type Plan, type PlanQuestion, type PlanStep } from "../plan/format.js";
import { type PairedElement, PathFinder, pairedElementsOf, shortestPathTo } from "./paired-elements.js";
import { type PlanItem, planItemsFor, renamedTypeQuestion } from "./plan-items.js";

/** The plan can be given to `migrate` as it is. Its renames are the ones that `diff` reports. */
export function derivePlan(oldSchema: Schema, newSchema: Schema): Plan {
  const pairing = new Pairing(oldSchema, newSchema);
  const elements = pairedElementsOf(pairing);
  const finder = new PathFinder(elements);
  const itemsByPair = new Map<MemberPairs, Map<string, PlanItem>>();
  const itemsAt = ({ pair }: PairedElement): ReadonlyMap<string, PlanItem> =>
    remember(itemsByPair, pair, () => new Map(planItemsFor(pairing, pair).map((item) => [keyOf(item), item])));

  const steps = new Map<string, PlanStep>();
  const questions = new Map<string, PlanQuestion>();
  const ask = (element: PairedElement, paths: string[] | undefined, make: (path: string) => PlanQuestion): void => {
    for (const question of (paths ?? [shortestPathTo(element)]).map(make))
      questions.set(formatStep(question), question);
  };
  for (const element of elements) {
    const aboutType = element.xsiType === undefined ? undefined : renamedTypeQuestion(element.pair);
    if (aboutType)
      ask(
        element,
        finder.pathsTo(element, () => false),
        aboutType,
      );
    for (const [key, item] of itemsAt(element)) {
      const { member } = item;
      const namesakesIn = ({ pair }: PairedElement): number =>
        member ? pair.old.named(member.kind, member.local).length : 1;
      // The path must not also select a member of the same name to which something else happens.
      const paths = finder.pathsTo(element, (other) => namesakesIn(other) > 0 && !itemsAt(other).has(key));
      if ("question" in item) ask(element, paths, item.question);
      else if (namesakesIn(element) === 1) {
        // A step that no path can single out is left out, and `migrate` derives it in each document.
        for (const step of paths?.map(item.step) ?? []) steps.set(formatStep(step), JSON.parse(JSON.stringify(step)));
      }
    }
  }

  return {
    version: PLAN_VERSION,
    steps: [...[...pairing.namespaces].map(([namespace, to]) => ({ namespace, to })), ...steps.values()],
    questions: [...questions.values()],
  };
}

/** A key that is equal for two items which differ only in the path of their element. */
function keyOf(item: PlanItem): string {
  return formatStep("step" in item ? item.step("/_") : item.question("/_"));
}
