// Writes down, as a plan, the steps that a migration would derive by itself and the questions that it cannot answer.
//
// paired-elements.ts lists the elements that both schemas have, plan-entries.ts says what each pair of types calls for,
// and suggested-steps.ts gives the candidates of a question.
import { checkStatedNamespaces, type MemberPairs, Pairing, type StatedNamespaces } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { formatStep, PLAN_VERSION, type Plan, type PlanQuestion, type PlanStep } from "../plan/format.js";
import { type PairedElement, PathFinder, pairedElementsOf, shortestPathTo } from "./paired-elements.js";
import { type PlanEntry, planEntriesFor, renamedTypeQuestion } from "./plan-entries.js";

export interface DerivePlanOptions {
  /** The new namespace for each of these old ones, whatever the schemas suggest. */
  readonly namespaces?: StatedNamespaces;
}

/** The plan can be given to `migrate` as it is. Its renames are the ones that `diff` reports. */
export function derivePlan(oldSchema: Schema, newSchema: Schema, { namespaces = {} }: DerivePlanOptions = {}): Plan {
  checkStatedNamespaces(namespaces, [oldSchema, newSchema]);
  const pairing = new Pairing(oldSchema, newSchema, Object.entries(namespaces));
  const elements = pairedElementsOf(pairing);
  const finder = new PathFinder(elements);
  const entriesByPair = new Map<MemberPairs, Map<string, PlanEntry>>();
  const entriesAt = ({ pair }: PairedElement): ReadonlyMap<string, PlanEntry> =>
    remember(entriesByPair, pair, () => new Map(planEntriesFor(pairing, pair).map((entry) => [keyOf(entry), entry])));

  const steps = new Map<string, PlanStep>();
  const questions = new Map<string, PlanQuestion>();
  const ask = (element: PairedElement, paths: string[] | undefined, make: (path: string) => PlanQuestion): void => {
    for (const question of (paths ?? [shortestPathTo(element)]).map(make))
      questions.set(formatStep(question), question);
  };
  for (const element of elements) {
    const aboutType = element.xsiType === undefined ? undefined : renamedTypeQuestion(element.pair);
    const typePaths = aboutType && finder.pathsTo(element, () => false);
    if (aboutType) ask(element, typePaths, aboutType);
    for (const [key, entry] of entriesAt(element)) {
      const { member } = entry;
      const namesakesIn = ({ pair }: PairedElement): number =>
        member ? pair.old.named(member.kind, member.local).length : 1;
      // The path must not also select a member of the same name to which something else happens.
      const paths = finder.pathsTo(element, (other) => namesakesIn(other) > 0 && !entriesAt(other).has(key));
      if ("question" in entry) ask(element, paths, entry.question);
      else if (namesakesIn(element) === 1) {
        // A step that no path can single out is left out, and `migrate` derives it in each document.
        // The trip through JSON removes the fields that are undefined.
        for (const step of paths?.map(entry.step) ?? []) steps.set(formatStep(step), JSON.parse(JSON.stringify(step)));
      }
      if ("step" in entry && entry.doubt) ask(element, paths, entry.doubt);
    }
  }

  return {
    version: PLAN_VERSION,
    steps: [...[...pairing.namespaces].map(([namespace, to]) => ({ namespace, to })), ...steps.values()],
    questions: [...questions.values()],
  };
}

/** A key that is equal for two entries which differ only in the path of their element. */
function keyOf(entry: PlanEntry): string {
  return formatStep("step" in entry ? entry.step("/_") : entry.question("/_"));
}
