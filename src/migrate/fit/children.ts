// Puts an element's children in an order that the new schema accepts, and adds those that it requires.

import type { MemberTable, TypeMember } from "../../pairing/index.js";
import { listOf } from "../../support/diagnostic.js";
import { insertElement, isBlank, isTextual, reorderChildren, textOf } from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import { historyOf, label, type MigratingElement, makeElement, setValue } from "../document/index.js";
import type { Journal } from "../journal.js";
import { arrange, type PlacedChild } from "./order.js";
import { missing, onlyWildcardAllows } from "./problems.js";
import { mixesRepetitions, oldRepetitions } from "./repetitions.js";

/** Added elements nest no deeper than this, so that a type which requires itself ends in a refusal. */
const MOST_DEPTH = 12;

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
  let { order, surplus } = arrange(table, children, repetitions);
  // A `reorder` step allows repetitions to be broken up, if that places every child and needs no new one.
  if (isReorderable && repetitions.size > 0 && (surplus.length > 0 || order.length > children.length)) {
    const free = arrange(table, children, new Map());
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
    reorderChildren(parent, placed);
    if (isReordered) journal.change(`reorder the children of ${label(parent)}`);
  }

  const added: PlacedChild[] = [];
  let passed = 0;
  for (const each of order) {
    if ("element" in each) passed++;
    else if (each.options.length === 1 && depthOfAdded(parent) < MOST_DEPTH)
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
  const value = parent.history?.supplies?.get(member.local);
  insertElement(element, parent, before);
  if (value === undefined) historyOf(element).unfilled = true;
  else setValue(element, { value });
  journal.change(`add ${label(element)}`);
  return { element, member };
}

/** How many of the element and its nearest ancestors were added by the migration. */
function depthOfAdded(element: MigratingElement): number {
  let depth = 0;
  for (let at: MigratingElement | undefined = element; at && !at.sourceDocument; at = at.parent) depth++;
  return depth;
}
