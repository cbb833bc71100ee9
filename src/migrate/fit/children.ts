// Puts an element's children in an order that the new schema accepts, and adds those that it requires.

import type { MemberTable, TypeMember } from "../../pairing/index.js";
import { listOf } from "../../support/diagnostic.js";
import { insertElement, isBlank, isTextual, reorderChildren, textOf } from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import { budgetExceeded } from "../budgets.js";
import { historyOf, label, type MigratingElement, makeElement, setValue } from "../document/index.js";
import type { Journal } from "../journal.js";
import { isAddedEmpty } from "./implied-values.js";
import { arrange, type PlacedChild } from "./order.js";
import { missing, onlyWildcardAllows, stepsToAdd } from "./problems.js";
import { mixesRepetitions, oldRepetitions, reordersChoice } from "./repetitions.js";

/** Required elements may require others in turn, so a small schema can ask for billions. */
const MOST_ADDED = 200_000;

/** Returns the children that were added, which the caller has yet to fit. */
export function arrangeChildren(
  journal: Journal,
  parent: MigratingElement,
  table: MemberTable,
  children: readonly PlacedChild[],
): PlacedChild[] {
  const isProse = isTextual(parent) && !isBlank(textOf(parent));
  const repetitions = oldRepetitions(parent, children);
  const isReorderable = parent.history?.reorderable;
  let { order, surplus } = arrange(parent, table, children, repetitions);
  // A `reorder` step allows repetitions to be broken up, if that places every child and needs no new one.
  if (isReorderable && repetitions.size > 0 && (surplus.length > 0 || order.length > children.length)) {
    const free = arrange(parent, table, children, new Map());
    if (free.surplus.length === 0 && free.order.length === children.length) ({ order, surplus } = free);
  }
  // The model accepts the children as they are, but only because a wildcard takes those that are out of place.
  if (surplus.length > 0 && table.automaton().accepts(children.map(({ element }) => element))) {
    for (const { element } of surplus) journal.warn(element, onlyWildcardAllows(element));
    return [];
  }
  const kept = new Set(order.map((each) => "element" in each && each.member));
  for (const { element, member } of surplus) {
    const isRepeat = member && kept.has(member);
    const cause = isRepeat
      ? `allows no further ${label(element)}`
      : `does not allow ${label(element)} together with the other children`;
    journal.lose(element, {
      code: "migrate-surplus",
      message: `the new schema ${cause} in ${label(parent)}`,
      advice: parent.sourceDocument
        ? undefined
        : 'or, if a "wrap" step made it, say where each one starts with "startAt"',
      rule: member?.source,
    });
  }

  const placed = order.flatMap((each) => ("element" in each ? [each.element] : []));
  const present = childElements(parent);
  if (placed.length === present.length && placed.some((element, i) => element !== present[i])) {
    const [before, after] = [present, placed].map((side) => side.filter(({ margin }) => !margin?.placed));
    const isReordered = before.some((element, i) => element !== after[i]);
    const refuse = (message: string): void =>
      journal.refuse(parent, {
        code: "migrate-order",
        message,
        steps: () => [{ reorder: journal.selectorOf(parent) }],
      });
    if (isReordered && isProse && !isReorderable)
      refuse(`the new schema wants the children of ${label(parent)} in another order, which would change its text`);
    if (!isReorderable && mixesRepetitions(repetitions, order))
      refuse(`the order that the new schema wants in ${label(parent)} would put a child with others than its own`);
    else if (!isReorderable && !isProse && reordersChoice(present, placed))
      refuse(
        `the children of ${label(parent)} could stand in any order, so the one that the new schema wants may change their meaning`,
      );
    reorderChildren(parent, placed);
    if (isReordered) journal.change(`reorder the children of ${label(parent)}`);
  }

  const added: PlacedChild[] = [];
  let passed = 0;
  for (const each of order) {
    if ("element" in each) passed++;
    else if (each.options.length === 1 && !requiresItself(each.options[0], parent))
      added.push(addChild(journal, each.options[0], parent, placed[passed]));
    else {
      const names = each.options.map(label);
      const what = names.length > 0 ? listOf(names) : "an element of another schema";
      journal.refuse(parent, missing(journal, parent, what, each.options));
    }
  }
  return added;
}

function addChild(
  journal: Journal,
  member: TypeMember,
  parent: MigratingElement,
  before: MigratingElement | undefined,
): PlacedChild {
  const element = makeElement(member, parent);
  const step = parent.history?.supplies?.get(member.local);
  const value = step?.value?.value;
  // The document's own size is allowed on top, so that a long one is not refused where a short one passes.
  if (++journal.added > MOST_ADDED + journal.document.text.length) {
    const what = "adding the elements that the new schema requires";
    throw budgetExceeded(
      journal.locate(parent),
      what,
      `${MOST_ADDED} elements`,
      "check the new schema's required content",
    );
  }
  insertElement(element, parent, before);
  Object.assign(historyOf(element), { requiredAs: member, namedBy: step });
  if (isAddedEmpty(member) && (step ? step.isGuess : !isInAddStep(parent))) {
    const confirmation = step ?? (() => stepsToAdd(journal, parent, [member]));
    journal.guess(element, `add an empty ${label(element)} to ${label(parent)}`, confirmation);
  }
  if (value === undefined) historyOf(element).unfilled = true;
  else setValue(element, { value });
  journal.change(`add ${label(element)}`);
  return { element, member };
}

/** Whether the member was already added on the way down to `parent`, so that adding it would never end. */
function requiresItself(member: TypeMember, parent: MigratingElement): boolean {
  for (let at: MigratingElement | undefined = parent; at && !at.sourceDocument; at = at.parent)
    if (at.history?.requiredAs === member) return true;
  return false;
}

/** Whether an `add` step asked for the element or one around it, and so for all that it has to hold. */
function isInAddStep(element: MigratingElement): boolean {
  for (let at: MigratingElement | undefined = element; at && !at.sourceDocument; at = at.parent)
    if (at.history?.unfilled && at.history.namedBy) return true;
  return false;
}
