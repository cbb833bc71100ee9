// Puts an element's children in an order that the new schema accepts, and adds those that it requires.

import type { MemberTable, TypeMember } from "../../pairing/index.js";
import { listOf } from "../../support/diagnostic.js";
import { childrenOf, type DraftElement, historyOf, label } from "../draft/draft.js";
import { isTextual } from "../draft/layout.js";
import { insert, makeElement, reorder } from "../draft/structure.js";
import { isBlank, setValue, textOf } from "../draft/values.js";
import type { Journal } from "../journal.js";
import { arrange, type Child } from "./order.js";
import { missing, swallowed } from "./problems.js";
import { mixesRounds, oldRounds } from "./rounds.js";

/** Required elements nest this deep only in a type that no document can have. */
const DEEPEST = 12;

/** Gives the children that it has made. */
export function arrangeChildren(
  journal: Journal,
  parent: DraftElement,
  shape: MemberTable,
  children: readonly Child[],
): Child[] {
  const isProse = isTextual(parent) && !isBlank(textOf(parent));
  const rounds = oldRounds(parent, children);
  const isFree = parent.history?.reorderable;
  let { order, surplus } = arrange(shape, children, rounds);
  if (isFree && rounds.size > 0 && (surplus.length > 0 || order.length > children.length)) {
    const loose = arrange(shape, children, new Map());
    if (loose.surplus.length === 0 && loose.order.length === children.length) ({ order, surplus } = loose);
  }
  if (surplus.length > 0 && shape.automaton().accepts(children.map(({ element }) => element))) {
    for (const { element } of surplus) journal.warn(element, swallowed(element));
    return [];
  }
  const kept = new Set(order.map((each) => "element" in each && each.member));
  for (const { element, member } of surplus) {
    const isRepeat = member && kept.has(member);
    const cause = isRepeat
      ? `allows no further ${label(element)}`
      : `does not allow ${label(element)} together with the other children`;
    const steps = () => [{ drop: journal.selectorOf(element) }];
    journal.lose(element, {
      code: "migrate-surplus",
      message: `the new schema ${cause} in ${label(parent)}`,
      steps,
      advice: parent.source ? undefined : 'or, if a "wrap" step made it, say where each one starts with "startAt"',
      rule: member?.source,
    });
  }

  const placed = order.flatMap((each) => ("element" in each ? [each.element] : []));
  const present = childrenOf(parent);
  if (placed.length === present.length && placed.some((element, i) => element !== present[i])) {
    const [before, after] = [present, placed].map((side) => side.filter(({ margin }) => !margin?.placed));
    const isReordered = before.some((element, i) => element !== after[i]);
    if (isReordered && isProse && !isFree) {
      const message = `the new schema wants the children of ${label(parent)} in another order, which would change its text`;
      journal.refuse(parent, {
        code: "migrate-order",
        message,
        steps: () => [{ reorder: journal.selectorOf(parent) }],
      });
    }
    if (!isFree && mixesRounds(rounds, order)) {
      const message = `the order that the new schema wants in ${label(parent)} would put a child with others than its own`;
      journal.refuse(parent, {
        code: "migrate-order",
        message,
        steps: () => [{ reorder: journal.selectorOf(parent) }],
      });
    }
    reorder(journal.draft, parent, placed);
    if (isReordered) journal.change(`reorder the children of ${label(parent)}`);
  }

  const made: Child[] = [];
  let passed = 0;
  for (const each of order) {
    if ("element" in each) passed++;
    else if (each.options.length === 1 && madeDepth(parent) < DEEPEST)
      made.push(make(journal, each.options[0], parent, placed[passed]));
    else {
      const names = each.options.map(label);
      const what = names.length > 0 ? listOf(names) : "an element of another schema";
      journal.refuse(parent, missing(journal, parent, what, each.options));
    }
  }
  return made;
}

function make(journal: Journal, member: TypeMember, parent: DraftElement, before: DraftElement | undefined): Child {
  const element = makeElement(member, parent);
  const value = parent.history?.supplies?.get(member.local);
  insert(journal.draft, element, parent, before);
  if (value === undefined) historyOf(element).unfilled = true;
  else setValue(journal.draft, element, { value });
  journal.change(`add ${label(element)}`);
  return { element, member };
}

function madeDepth(element: DraftElement): number {
  let depth = 0;
  for (let at: DraftElement | undefined = element; at && !at.source; at = at.parent) depth++;
  return depth;
}
