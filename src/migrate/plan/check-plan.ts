// Checks a plan against both schemas, before any document is read.
//
// What a step does depends on the other steps: `move` may aim at an element that only `wrap` creates. So each step is
// tried out. Its path is followed through the old schema (resolve-path.ts), a tiny document with such an item is built
// (trial-document.ts), the whole plan is run on that, and the outcome is held against the new schema (check-result.ts).

import { type Pairing, rootTableOf } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, listOf, quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { didYouMean, nearest } from "../../support/suggest.js";
import { currentForm } from "../document/index.js";
import { Journal } from "../journal.js";
import { typeNamed } from "../steps/names.js";
import type { StepSelection } from "../steps/select.js";
import type { PlanEvaluator } from "../xpath/evaluator.js";
import { checkMade, checkNames, checkNotBeside, checkSelected, destinationRange } from "./check-result.js";
import { allTables, localNames } from "./members.js";
import { mistakesOf, nameHint, planError } from "./mistakes.js";
import type { ParsedStep, PlanText, StepOf } from "./parsed-step.js";
import { ANY, type PlanDestination, type PlanPath, predicatesIn } from "./path.js";
import { PathResolver, type PathTarget } from "./resolve-path.js";
import { trialDocument, trialEvaluator } from "./trial-document.js";
import { lookUpItems } from "./trial-result.js";

/** Runs every step on the journal's document, and returns the items that each step selected. */
type ApplyPlan = (journal: Journal, evaluator: PlanEvaluator) => StepSelection;

/** Throws UsageError, with a diagnostic for each step that is wrong. */
export function checkPlan(steps: readonly ParsedStep[], pairing: Pairing, applyPlan: ApplyPlan): void {
  const resolver = new PathResolver(pairing.from);
  const changedNamespaces = new Set<string>();
  const hasPredicates = steps.some(({ select }) => select.some((path) => predicatesIn(path).length > 0));
  const checkStep = (step: ParsedStep): void => {
    if (step.kind === "namespace") checkNamespaces(step, pairing, changedNamespaces);
    else if (step.kind === "nameToType") checkTypeName(step, pairing.to);
    else if (step.kind === "wrap") checkStartAt(step);
    else if (
      step.kind === "move" ||
      step.kind === "add" ||
      step.kind === "split" ||
      step.kind === "join" ||
      step.kind === "copy"
    ) {
      for (const destination of [step.to].flat()) checkRoot(destination, pairing);
    } else if (step.kind === "set" && step.to) checkRoot(step.to, pairing);
    // The predicates of other steps may exclude this one's, as `[@n < 5]` does `[@n > 5]`, or follow from them.
    const evaluators = [trialEvaluator([step]), ...(hasPredicates ? [trialEvaluator(steps)] : [])];
    if (step.kind === "set") step.expression.checkNames(step.select, resolver);
    for (const path of step.select) {
      const targets = resolver.targetsOf(path);
      for (const { expression, context } of predicatesIn(path)) expression.checkNames([context], resolver);
      const selectsRoot = path.segments.at(-1)?.kind === "element" && targets.every(({ element }) => !element.parent);
      if (step.kind === "drop" && selectsRoot) throw planError(path.at, "the root cannot be dropped");
      const groups =
        step.kind === "typeToName"
          ? groupByType(step, path, targets)
          : step.kind === "copy"
            ? groupByReceiver(step, path, targets, resolver)
            : [targets];
      for (const group of groups) {
        requireOne(group, (target) =>
          requireOne(evaluators, (evaluator) =>
            tryStep(step, target, pairing, (journal) => applyPlan(journal, evaluator)),
          ),
        );
      }
    }
  };
  const mistakes = steps.flatMap((step) => mistakesOf(() => checkStep(step)));
  if (mistakes.length > 0) throw new UsageError(mistakes);
}

/** A path may select in several places. The step is right if it is right for one, or else has the first one's mistake. */
function requireOne<T>(targets: readonly T[], check: (target: T) => void): void {
  let first: readonly Diagnostic[] | undefined;
  for (const target of targets) {
    const mistakes = mistakesOf(() => check(target));
    if (mistakes.length === 0) return;
    first ??= mistakes;
  }
  throw new UsageError(first ?? []);
}

/** A value for a trial document that the step can work on. */
export function placeholderFor(step: ParsedStep): string {
  return step.kind === "split" ? step.to.map(() => "x").join(step.separator) : "x";
}

function tryStep(
  step: ParsedStep,
  target: PathTarget,
  pairing: Pairing,
  applyPlan: (journal: Journal) => StepSelection,
): void {
  const journal = new Journal(trialDocument(target.element, placeholderFor(step)), { allowLoss: true, guess: true });
  const selected = [...(applyPlan(journal).get(step)?.keys() ?? [])].map(currentForm);
  const failure = journal.failures.get(step);
  if (failure) throw planError(destinationRange(step), failure);
  const result = lookUpItems(journal.document, pairing);
  const made = journal.made.get(step) ?? [];
  if (step.kind === "set") for (const item of selected) checkNotBeside(step, item, made, result);
  checkNames(step, result);
  for (const item of selected) checkSelected(step, item, target, result);
  for (const item of made) checkMade(step, item, result);
}

/** One group of targets for each type in the step's `names`. Without `names`, one group of all that use `xsi:type`. */
function groupByType({ names }: StepOf<"typeToName">, path: PlanPath, targets: readonly PathTarget[]): PathTarget[][] {
  const derived = targets.filter(({ element }) => element.type !== element.member?.type);
  if (derived.length === 0) {
    throw planError(path.at, `in the old schema, no type is derived from that of ${quote(path.text)}`);
  }
  if (!names) return [derived];
  const typeNames = targets.map(({ element }) => element.type?.name?.local ?? "");
  return [...names].map(([local, { at }]) => {
    if (typeNames.includes(local)) return targets.filter((_, i) => typeNames[i] === local);
    const problem = `in the old schema, ${quote(path.text)} cannot have the type ${quote(local)}`;
    throw planError(at, problem, didYouMean(local, typeNames, quote));
  });
}

/** One group for each name in the step's `into`: the targets, each with such a child in the element that holds it. */
function groupByReceiver(
  { into }: StepOf<"copy">,
  path: PlanPath,
  targets: readonly PathTarget[],
  resolver: PathResolver,
): PathTarget[][] {
  const isChild = path.segments.at(-1)?.kind === "element";
  return into.map((name) => {
    const found: PathTarget[] = [];
    let mistakes: readonly Diagnostic[] = [];
    for (const { element, member } of targets) {
      const wrapper = isChild ? element.parent : element;
      if (!wrapper) continue;
      mistakes = mistakesOf(() => {
        for (const parent of resolver.withChild({ ...path, at: name.at }, { name }, [wrapper]))
          found.push({ member, element: isChild ? { ...element, parent } : parent });
      });
    }
    if (found.length > 0) return found;
    throw mistakes.length > 0 ? new UsageError(mistakes) : planError(path.at, "the root has no parent to copy it in");
  });
}

function checkRoot({ absolute, segments, at }: PlanDestination, { from, to }: Pairing): void {
  if (!absolute) return;
  const [{ local }] = segments;
  const roots = localNames([rootTableOf(from), rootTableOf(to)], "element");
  if (!roots.includes(local))
    throw planError(at, `neither schema has the root <${local}>`, nameHint("element", local, roots));
}

function checkStartAt({ startAt, select }: StepOf<"wrap">): void {
  const names = select.map(({ segments }) => segments[segments.length - 1].local);
  if (!startAt || names.includes(startAt.local) || names.includes(ANY)) return;
  throw planError(
    startAt.at,
    `this step does not select <${startAt.local}>`,
    nameHint("element", startAt.local, names),
  );
}

function checkTypeName({ type }: StepOf<"nameToType">, schema: Schema): void {
  if (!type || typeNamed(schema, type)) return;
  const names = [...schema.types.values()].map(({ name }) => name?.local ?? "");
  throw planError(
    type.at,
    `the new schema has no single type named ${quote(type.local)}`,
    didYouMean(type.local, names, quote),
  );
}

/** `changed` has the old namespaces of the steps before this one. */
function checkNamespaces({ from, to }: StepOf<"namespace">, pairing: Pairing, changed: Set<string>): void {
  if (changed.has(from.value)) throw planError(from.at, "an earlier step already changes this namespace");
  changed.add(from.value);
  const [inOld, inNew] = [targetNamespaces(pairing.from), targetNamespaces(pairing.to)];
  // Documents may use an extension whose namespace neither schema defines, and which passes through their wildcards.
  const isExtension = !inOld.includes(from.value);
  if (isExtension && (!wildcardAllows(pairing.from, from.value) || nearest(from.value, inOld))) {
    throw unknownNamespace(from, "old", inOld);
  }
  // A step from a namespace to itself only keeps it from being paired with another.
  if (!isExtension && to.value === from.value) return;
  if (!inNew.includes(to.value) && !(isExtension && wildcardAllows(pairing.to, to.value))) {
    throw unknownNamespace(to, "new", inNew);
  }
}

function targetNamespaces({ documents }: Schema): string[] {
  return [...new Set(documents.map(({ targetNamespace }) => targetNamespace))];
}

function wildcardAllows(schema: Schema, namespace: string): boolean {
  return allTables(schema).some(
    (table) => table.wildcardFor("element", namespace) ?? table.wildcardFor("attribute", namespace),
  );
}

function unknownNamespace({ value, at }: PlanText, side: "old" | "new", defined: readonly string[]): Error {
  const quoted = defined.map((namespace) => quote(namespace, 200));
  const problem = `the ${side} schema does not define the namespace ${quote(value, 200)}`;
  return planError(at, problem, `it defines ${listOf(quoted, "and")}`);
}
