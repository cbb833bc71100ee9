// Applies a plan's steps to the items that they selected.
import { memberTableOf } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { append, memoized } from "../../support/memo.js";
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
import { childElements, findAttribute } from "../../xml/tree.js";
import {
  addAttribute,
  defaultOf,
  historyOf,
  isNil,
  itemValue,
  label,
  type MigratingElement,
  type MigratingItem,
  makeElement,
  type NewName,
  oldSlotOf,
  rename,
  reopenNamespace,
  setValue,
  takeValue,
  unwrap,
} from "../document/index.js";
import type { Journal } from "../journal.js";
import type { ParsedStep, StepOf } from "../plan/read-plan.js";
import { createItem, ItemMover, reportLeftovers } from "./move.js";
import { type StepSelection, spellingsOf } from "./select.js";

/**
 * Steps run in the plan's order, except that drops come after the others, and adds last. So what another step takes out
 * of a dropped element is safe, and an item is added only if no other step has supplied it.
 */
const PHASES: Partial<Record<ParsedStep["kind"], number>> = { drop: 1, add: 2 };

export function runSteps(
  journal: Journal,
  steps: readonly ParsedStep[],
  selection: StepSelection,
  schema: Schema,
): void {
  for (const phase of [0, 1, 2]) {
    for (const step of steps) {
      const selected = (PHASES[step.kind] ?? 0) === phase ? selection.get(step) : undefined;
      if (selected) runStep(journal, step, currentForms(selected), schema);
    }
  }
  reportLeftovers(journal);
}

function currentForms(items: ReadonlySet<MigratingItem>): ReadonlySet<MigratingItem> {
  for (const item of items) if (item.history?.became) return new Set(Array.from(items, currentForm));
  return items;
}

/** The item that earlier steps have turned an item into, or else the item itself. */
export function currentForm(item: MigratingItem): MigratingItem {
  return item.history?.became ? currentForm(item.history.became) : item;
}

function runStep(journal: Journal, step: ParsedStep, items: ReadonlySet<MigratingItem>, schema: Schema): void {
  const mover = new ItemMover(journal, step, step.kind === "add" ? new Set() : items);
  const [wrappers, filled] = [new Set<MigratingElement>(), new Set<MigratingElement>()];
  for (const item of items) {
    if (item.history?.gone) continue;
    if (step.kind === "move") mover.move(item, step.to);
    else if (step.kind === "split") split(journal, item, step, mover);
    else if (step.kind === "map") map(journal, item, step);
    else if (step.kind === "drop") drop(journal, item);
    else if (step.kind === "rename") giveName(journal, item, step.to, step);
    else if (item.kind !== "element") continue;
    else if (step.kind === "wrap") wrap(journal, item, step, wrappers);
    else if (step.kind === "unwrap") removeWrapper(journal, item, filled);
    else if (step.kind === "typeToName") typeToName(journal, item, step);
    else if (step.kind === "nameToType") nameToType(journal, item, step, schema);
    else if (step.kind === "reorder") putInOrder(journal, item, step);
    else if (step.kind === "add") add(journal, item, step, mover);
    // A new kind of step fails to compile here until it has a branch. namespaces.ts runs the one kind that is left.
    else step.kind satisfies "namespace";
  }
}

function giveName(journal: Journal, item: MigratingItem, name: NewName, step: ParsedStep): void {
  if (item.kind === "text") return;
  const before = label(item);
  rename(item, name);
  historyOf(item).namedBy = step;
  if (before !== label(item)) journal.change(`rename ${before} to ${label(item)}`);
}

function drop(journal: Journal, item: MigratingItem): void {
  if (item.kind !== "text" || textOf(item.parent) !== "") journal.drop(item);
}

/** The last destination takes all the parts that are left over. */
function split(journal: Journal, item: MigratingItem, step: StepOf<"split">, mover: ItemMover): void {
  const { separator, to } = step;
  const parts = spellingsOf(item)[1].split(separator);
  const parents = to.slice(0, parts.length).map((each) => mover.containerFor(item, item.parent, each));
  parts.push(parts.splice(parents.length - 1).join(separator));
  const isText = item.kind === "text";
  if (isText) takeValue(item, "text");
  const positions = parents.map((parent) => ({ parent, before: parent && mover.insertionPoint(parent, item) }));
  for (const [i, { parent, before }] of positions.entries()) {
    const { last } = to[i];
    if (parent && last)
      historyOf(createItem(journal, { value: parts[i] }, last, { parent, before, step })).cameFrom = item;
  }
  if (!isText) takeValue(item, "text");
  if (item.kind === "element") journal.removedWrappers.push(item);
  journal.change(`split ${label(item)} at ${quote(separator)}`);
}

function map(journal: Journal, item: MigratingItem, { values }: StepOf<"map">): void {
  const implied = oldSlotOf(item)?.constraint?.variety === "fixed" ? undefined : defaultOf(item);
  const key = (implied === undefined ? spellingsOf(item) : [implied, ""]).find((spelling) => values.has(spelling));
  const value = key === undefined ? undefined : values.get(key)?.to.value;
  if (key === undefined || value === undefined || value === key) return;
  const [name] = itemValue(item).tokens ?? [];
  const renamed = typeof name === "object" && !value.includes(":") ? { ...name, local: value } : undefined;
  setValue(item, renamed ? { value: writtenName(renamed), tokens: [renamed] } : { value });
  journal.change(`map ${label(item)} from ${quote(key)} to ${quote(value)}`);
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
    journal.change(`wrap in ${label(wrapper)}`);
  }
  reopenNamespace(item);
  moveIntoWrapper(item, wrapper);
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
  unwrap(item);
  journal.removedWrappers.push(item);
  journal.change(`unwrap ${label(item)}`);
}

function typeToName(journal: Journal, item: MigratingElement, step: StepOf<"typeToName">): void {
  const attribute = findAttribute(item, "type", XSI_NAMESPACE);
  const [type] = attribute?.tokens ?? [];
  if (!attribute || typeof type !== "object") return;
  const name = step.names ? step.names.get(type.local)?.to : { local: type.local };
  if (!name) return;
  detachAttribute(attribute);
  giveName(journal, item, name, step);
}

function nameToType(journal: Journal, item: MigratingElement, step: StepOf<"nameToType">, schema: Schema): void {
  const wanted = step.type ?? { local: item.local };
  const type = typeNamed(schema, wanted);
  if (!type) {
    journal.fail(step, item, `the new schema has no single type named ${quote(wanted.local)}`);
    return;
  }
  const name = { ...type, prefix: item.prefix };
  // An `xsi:type` that the element already has is the more exact one.
  if (!findAttribute(item, "type", XSI_NAMESPACE)) {
    const attribute = addAttribute({ namespace: XSI_NAMESPACE, local: "type", prefix: "xsi" }, item);
    setValue(attribute, { value: writtenName(name), tokens: [name] });
  }
  giveName(journal, item, step.to, step);
}

const typeNamesOf = memoized((schema: Schema) => {
  const byLocal = new Map<string, QName[]>();
  for (const { name } of schema.types.values()) if (name) append(byLocal, name.local, name);
  return byLocal;
});

/** The schema's only type that has a name from a plan. Undefined if there is none, or several. */
export function typeNamed(schema: Schema, { local, namespace }: NewName): QName | undefined {
  const names = typeNamesOf(schema);
  const found = names.get(local)?.filter((name) => namespace === undefined || name.namespace === namespace);
  return found?.length === 1 ? found[0] : undefined;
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
  journal.change(`reorder the children of ${label(item)}`);
}

function add(journal: Journal, item: MigratingElement, step: StepOf<"add">, mover: ItemMover): void {
  const { to, value } = step;
  const { kind, local, namespace } = to.last;
  if (isNil(item) && (kind !== "attribute" || to.segments.length > 0)) return;
  const parent = mover.containerFor(item, item, to);
  if (!parent) return;
  if (kind === "element" && value) {
    const history = historyOf(parent);
    history.supplies = new Map(history.supplies).set(local, value.value);
  }
  const siblings =
    kind === "attribute"
      ? parent.attributes
      : childElements(parent).filter(({ foreign }) => !foreign || namespace !== undefined);
  const hasTheName = (each: QName): boolean =>
    each.local === local && (namespace === undefined ? each.namespace !== XSI_NAMESPACE : namespace === each.namespace);
  if (kind === "text" ? !isBlank(textOf(parent)) : siblings.some(hasTheName)) return;
  const made = createItem(journal, value && { value: value.value }, to.last, { parent, step });
  journal.change(`add ${label(made)}${value ? ` with the value ${quote(value.value)}` : ""}`);
}
