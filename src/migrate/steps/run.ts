// Applies a plan's steps to the items that they selected.
import { memberTableOf } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import {
  detachAttribute,
  insertElement,
  isBlank,
  layOut,
  marginOf,
  moveIntoWrapper,
  reorderChildren,
  textOf,
} from "../../xml/edit/index.js";
import { writtenName } from "../../xml/tags.js";
import { childElements } from "../../xml/tree.js";
import {
  currentForm,
  defaultOf,
  elementOf,
  historyOf,
  isNil,
  itemValue,
  label,
  type MigratingElement,
  type MigratingItem,
  makeElement,
  oldSlotOf,
  reopenNamespace,
  setValue,
  takeValue,
  unwrap,
  withdraw,
} from "../document/index.js";
import type { Journal } from "../journal.js";
import type { ParsedStep, StepOf } from "../plan/parsed-step.js";
import { copy, join, split } from "./combine.js";
import { hasValue, keyFor, normalizedValue, spells } from "./compare-values.js";
import { createItem, ItemMover, reportLeftovers } from "./move.js";
import { giveName, nameToType, typeToName } from "./names.js";
import type { SelectedItems, StepSelection } from "./select.js";
import { type Computations, ValueSetter } from "./set.js";

/**
 * Steps run in the plan's order, except that drops come after the others, and adds last. So what another step takes out
 * of a dropped element is safe, and an item is added only if no other step has supplied it.
 */
const PHASES: Partial<Record<ParsedStep["kind"], number>> = { drop: 1, add: 2 };

export function runSteps(
  journal: Journal,
  steps: readonly ParsedStep[],
  selection: StepSelection,
  {
    schema,
    newDefaults,
    computations,
  }: { readonly schema: Schema; readonly newDefaults: boolean; readonly computations: Computations },
): void {
  for (const phase of [0, 1, 2]) {
    for (const step of steps) {
      const selected = (PHASES[step.kind] ?? 0) === phase ? selection.get(step) : undefined;
      if (!selected) continue;
      journal.step = step;
      if (step.kind !== "set") runStep(journal, step, currentForms(selected), schema);
      else new ValueSetter(journal, step, steps, selection).setAll(computations.get(step) ?? []);
    }
  }
  journal.step = undefined;
  if (newDefaults) withdrawUnmapped(journal, selection);
  reportLeftovers(journal, newDefaults);
}

/** Takes out again each old default that the steps have only carried along, so that the new default holds. */
function withdrawUnmapped(journal: Journal, selection: StepSelection): void {
  const selected = [...selection.values()].flatMap((items) => [...currentForms(items).keys()]);
  for (const item of [...selected, ...[...journal.made.values()].flat()]) {
    const isCarried = item.history?.implied && !item.history.gone;
    if (isCarried && itemValue(item).value === oldSlotOf(item)?.constraint?.lexical) withdraw(item);
  }
}

function currentForms(items: SelectedItems): SelectedItems {
  for (const item of items.keys())
    if (item.history?.became) return new Map(Array.from(items, ([each, path]) => [currentForm(each), path]));
  return items;
}

function runStep(journal: Journal, step: ParsedStep, items: SelectedItems, schema: Schema): void {
  const mover = new ItemMover(journal, step, step.kind === "add" ? new Set() : items);
  const [wrappers, filled] = [new Set<MigratingElement>(), new Set<MigratingElement>()];
  if (step.kind === "join") {
    join(journal, items, step, mover);
    return;
  }
  for (const item of items.keys()) {
    if (item.history?.gone) continue;
    if (step.kind === "move") mover.move(item, step.to);
    else if (step.kind === "split") split(journal, item, step, mover);
    else if (step.kind === "copy") copy(journal, item, step, mover);
    else if (step.kind === "map") map(journal, item, step);
    else if (step.kind === "drop") drop(journal, item, step);
    else if (step.kind === "rename") giveName(journal, item, step.to, step);
    else if (item.kind !== "element") continue;
    else if (step.kind === "wrap") wrap(journal, item, step, wrappers);
    else if (step.kind === "unwrap") removeWrapper(journal, item, filled);
    else if (step.kind === "typeToName") typeToName(journal, item, step);
    else if (step.kind === "nameToType") nameToType(journal, item, step, schema);
    else if (step.kind === "reorder") putInOrder(journal, item, step);
    else if (step.kind === "add") add(journal, item, step, mover);
    // A new kind of step fails to compile here until it has a branch. namespaces.ts and set.ts run the kinds that are left.
    else step.kind satisfies "namespace" | "set";
  }
}

/** An attribute that only a default gives is not in the document, so its drop is not listed. */
function drop(journal: Journal, item: MigratingItem, { onlyValue }: StepOf<"drop">): void {
  if (onlyValue !== undefined && !hasValue(item, onlyValue)) return;
  if (item.kind === "attribute" && item.history?.implied) takeValue(item, item.kind);
  else if (item.kind !== "text" || textOf(item.parent) !== "") journal.drop(item);
}

function map(journal: Journal, item: MigratingItem, { values, otherwise }: StepOf<"map">): void {
  if (item.kind !== "attribute" && isNil(elementOf(item))) return;
  const key = keyFor(item, values);
  const value = key === undefined ? otherwise?.value : values.get(key)?.to.value;
  const before = key ?? normalizedValue(item);
  if (value === undefined || (value === before && (key === undefined || spells(item, key)))) return;
  const [name] = itemValue(item).tokens ?? [];
  const renamed = typeof name === "object" && !value.includes(":") ? { ...name, local: value } : undefined;
  // An element that was empty for its fixed value can stay empty, if the new schema fixes the mapped one.
  if (defaultOf(item) !== undefined && oldSlotOf(item)?.constraint?.variety === "fixed")
    historyOf(elementOf(item)).mappedDefault = value;
  else setValue(item, renamed ? { value: writtenName(renamed), tokens: [renamed] } : { value });
  journal.change(
    `map ${label(item)} from ${key === undefined ? "another value" : quote(key)} to ${quote(value)}`,
    item,
  );
}

/** Neighbouring items share a wrapper. They come in document order, so that wrapper is the previous sibling. */
function wrap(journal: Journal, item: MigratingElement, step: StepOf<"wrap">, wrappers: Set<MigratingElement>): void {
  const parent = item.parent as MigratingElement;
  const { textual } = layOut(parent);
  const margin = marginOf(item);
  let wrapper = item.previous;
  const isAfterText = textual && margin.lead.some(({ kind, value }) => kind === "text" && !isBlank(value));
  const startsRun = step.startAt?.local === (item.sourceDocument && item.sourceName.local);
  if (!wrapper || !wrappers.has(wrapper) || isAfterText || startsRun) {
    wrapper = makeElement(step.to, parent.parent ? parent : item);
    historyOf(wrapper).namedBy = step;
    wrappers.add(wrapper);
    insertElement(wrapper, parent, item);
    journal.change(`wrap in ${label(wrapper)}`, item);
  }
  reopenNamespace(item);
  moveIntoWrapper(item, wrapper);
  journal.noteMove(item, item);
}

/** Whether the parent can still take a value as its text. Adds the parent to `filled`, so that a second call fails. */
function claimText(filled: Set<MigratingElement>, parent: MigratingElement): boolean {
  if (filled.has(parent)) return false;
  filled.add(parent);
  return isBlank(textOf(parent));
}

function removeWrapper(journal: Journal, item: MigratingElement, filled: Set<MigratingElement>): void {
  const parent = item.parent as MigratingElement;
  const isMixed = parent.oldType && memberTableOf(parent.oldType).variety === "mixed";
  if (!isMixed && oldSlotOf(item) && !isBlank(textOf(item)) && !claimText(filled, parent)) {
    const message = `the value of ${label(item)} would run together with other text in ${label(parent)}`;
    journal.refuse(item, { code: "migrate-conflict", message });
    return;
  }
  for (const child of childElements(item)) journal.noteMove(child, child);
  if (!isBlank(textOf(item))) journal.noteMove({ kind: "text", parent }, item);
  unwrap(item);
  journal.removedWrappers.push(item);
  journal.change(`unwrap ${label(item)}`, item);
}

/** The children that the step names change places among themselves. Without names, ../fit finds the order. */
function putInOrder(journal: Journal, item: MigratingElement, { order }: StepOf<"reorder">): void {
  historyOf(item).reorderable = true;
  const ranks = new Map(order?.map(({ local }, rank) => [local, rank]));
  const children = childElements(item);
  const named = children.filter(({ local }) => ranks.has(local));
  const sorted = [...named].sort((a, b) => (ranks.get(a.local) ?? 0) - (ranks.get(b.local) ?? 0));
  if (sorted.every((child, i) => child === named[i])) return;
  let next = 0;
  const reordered = children.map((child) => (ranks.has(child.local) ? sorted[next++] : child));
  reorderChildren(item, reordered);
  journal.change(`reorder the children of ${label(item)}`, item);
}

function add(journal: Journal, item: MigratingElement, step: StepOf<"add">, mover: ItemMover): void {
  const { to, value } = step;
  const { kind, local, namespace } = to.last;
  if (isNil(item) && (kind !== "attribute" || to.segments.length > 0)) return;
  const parent = mover.containerFor(item, item, to);
  if (!parent) return;
  if (kind === "element") {
    const history = historyOf(parent);
    history.supplies = new Map(history.supplies).set(local, step);
  }
  // An attribute that only a default gives is missing, as far as this step goes.
  const implied =
    kind === "attribute" && parent.attributes.find((each) => each.local === local && each.history?.implied);
  if (implied) detachAttribute(implied);
  const siblings =
    kind === "attribute"
      ? parent.attributes
      : childElements(parent).filter(({ foreign }) => !foreign || namespace !== undefined);
  const hasTheName = (each: QName): boolean =>
    each.local === local && (namespace === undefined ? each.namespace !== XSI_NAMESPACE : namespace === each.namespace);
  if (kind === "text" ? !isBlank(textOf(parent)) : siblings.some(hasTheName)) return;
  const made = createItem(journal, value && { value: value.value }, to.last, { parent, step });
  journal.change(`add ${label(made)}${value ? ` with the value ${quote(value.value)}` : ""}`, made);
}
