// Checks what one step has done to its trial document: that the new schema has the names, types and values it gave.
import { memberTableOf } from "../../pairing/index.js";
import { blockedFor, effectiveType, isDerivedFrom, type ValueSlot } from "../../schema/index.js";
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { BLANK } from "../derive/suggested-steps.js";
import { elementOf, label, type MigratingElement, type MigratingItem } from "../document/index.js";
import { statedType } from "../fit/find-declaration.js";
import { valueForMissing } from "../fit/implied-values.js";
import { allowsText, allTables, localNames, valueProblem } from "./members.js";
import { nameHint, planError } from "./mistakes.js";
import type { ParsedStep, PlanText, StepOf } from "./parsed-step.js";
import type { PathTarget } from "./resolve-path.js";
import type { TrialResult } from "./trial-result.js";

/** Where to report that the outcome of a step is wrong: at its destination or new name, if it has just one. */
export function destinationRange(step: ParsedStep): SourceRange {
  return ("to" in step && step.kind !== "split" ? step.to?.at : undefined) ?? step.at;
}

/** Every name that the step has given must be one that the new schema has in that place. */
export function checkNames(step: ParsedStep, { schema, misplaced, tables }: TrialResult): void {
  for (const item of misplaced) {
    if (item.history?.namedBy !== step) continue;
    const { kind, local, parent } = item;
    const around = parent && tables.get(parent);
    // The parent may depend on steps that this trial did not set off. Then the name need only exist somewhere.
    const names = localNames(around ?? allTables(schema), kind);
    if (!around && names.includes(local)) continue;
    const where = !around ? "" : parent.parent ? ` in ${label(parent)}` : " as a root";
    throw planError(
      destinationRange(step),
      `the new schema has no ${label(item)}${where}`,
      nameHint(kind, local, names),
    );
  }
}

/** The destination of `set` starts inside the selected element, while that of `move` starts beside it. */
export function checkNotBeside(
  { to }: StepOf<"set">,
  item: MigratingItem,
  made: readonly MigratingItem[],
  { members, tables }: TrialResult,
): void {
  if (!to || to.absolute || to.up > 0 || item.kind !== "element" || made.some((each) => members.has(each))) return;
  const { kind, local } = to.segments[0] ?? to.last;
  const isChildOf = (parent: MigratingElement | undefined): boolean =>
    localNames((parent && tables.get(parent)) ?? [], "element").includes(local);
  if (kind !== "element" || isChildOf(item) || !isChildOf(item.parent)) return;
  const problem = `the new schema has <${local}> beside ${label(item)}, not in it`;
  throw planError(to.at, problem, `write ${quote(`../${to.text}`)}, or "." for the selected item itself`);
}

/** The checks that only one kind of step needs, on an item that the step has selected. */
export function checkSelected(step: ParsedStep, item: MigratingItem, target: PathTarget, result: TrialResult): void {
  const { type } = target.element;
  if (step.kind === "map") checkMap(step, item, target, result);
  else if (step.kind === "join" && target.member?.kind === "element" && !allowsText(type))
    throw planError(step.at, `in the old schema, ${label(item)} has no value to join`);
  else if (step.kind === "reorder") checkOrder(step, item, result);
  else if (step.kind === "nameToType") checkXsiType(step, item, result);
  else if (step.kind === "unwrap" && type && memberTableOf(type).variety === "empty") {
    throw planError(step.at, `${label(item)} holds nothing to unwrap`);
  }
}

/** The checks on an item that the step has made to hold a value. */
export function checkMade(step: ParsedStep, item: MigratingItem, { members, tables }: TrialResult): void {
  const element = elementOf(item);
  const takesText = item.kind === "attribute" || (tables.get(element)?.some(({ type }) => allowsText(type)) ?? true);
  if (!item.history?.unfilled && !takesText) {
    throw planError(destinationRange(step), `the new schema allows no text in ${label(element)}`);
  }
  if (step.kind !== "add") return;
  const slot = members.get(item.kind === "text" ? element : item)?.slot;
  if (step.value) checkValue(step.value, slot, "new");
  else if (item.kind === "text" || (slot && !valueForMissing(slot, undefined))) {
    throw planError(step.at, `the new schema gives no value for ${label(item)}`, 'give the step a "value"');
  }
}

function checkMap(
  step: StepOf<"map">,
  item: MigratingItem,
  { member, element }: PathTarget,
  result: TrialResult,
): void {
  if (member?.kind === "element" && element.type && !memberTableOf(element.type).text) {
    throw planError(step.at, `in the old schema, ${label(elementOf(item))} has no simple value`);
  }
  const after = result.members.get(item.kind === "text" ? item.parent : item);
  for (const [value, { at, to }] of step.values) {
    checkValue({ value, at }, member?.slot, "old");
    checkValue(to, after?.slot, "new");
  }
  if (step.otherwise) checkValue(step.otherwise, after?.slot, "new");
}

function checkValue({ value, at }: PlanText, slot: ValueSlot | undefined, side: "old" | "new"): void {
  if (value === BLANK && side === "new") throw planError(at, `"${BLANK}" stands for a value that you have to give`);
  const problem = valueProblem(slot && effectiveType(slot), value);
  if (problem) throw planError(at, `the ${side} schema refuses this value: ${problem.message}`, problem.hint);
}

function checkOrder({ order = [] }: StepOf<"reorder">, item: MigratingItem, { tables }: TrialResult): void {
  const own = tables.get(elementOf(item));
  const names = own && localNames(own, "element");
  for (const { local, namespace, at } of order) {
    if (names && namespace === undefined && !names.includes(local)) {
      throw planError(at, `the new schema has no <${local}> in ${label(item)}`, nameHint("element", local, names));
    }
  }
}

function checkXsiType(step: StepOf<"nameToType">, item: MigratingItem, { schema, members }: TrialResult): void {
  const stated = statedType(schema, elementOf(item));
  const declaration = members.get(item)?.declaration;
  if (stated?.name && declaration && !isDerivedFrom(stated, declaration.type, blockedFor(declaration))) {
    const problem = `in the new schema, ${label(item)} cannot have the type ${quote(stated.name.local)}`;
    throw planError((step.type ?? step).at, problem);
  }
}
