// Applies a plan's steps to the items that they selected.
import type { Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import {
  attributeOf,
  childrenOf,
  type DraftElement,
  historyOf,
  type Item,
  label,
  writtenName,
} from "../draft/draft.js";
import { layOut, marginOf } from "../draft/layout.js";
import {
  addAttribute,
  detach,
  detachAttribute,
  insert,
  link,
  makeElement,
  type NewName,
  rename,
  reorder,
  unwrap,
} from "../draft/structure.js";
import { defaultOf, isBlank, isNil, literalOf, oldSlotOf, setValue, takeValue, textOf } from "../draft/values.js";
import type { Journal } from "../journal.js";
import { shapeOf } from "../pairing/shape.js";
import type { Step, StepOf } from "../plan/read-plan.js";
import { Mover, put, settleDissolved } from "./move.js";
import { type Selection, spellingsOf } from "./select.js";

/** What other steps take out of a dropped element is safe, and an item is added only if no other step has supplied it. */
const ROUNDS: Partial<Record<Step["kind"], number>> = { drop: 1, add: 2 };

export function runSteps(journal: Journal, steps: readonly Step[], selection: Selection, schema: Schema): void {
  for (const round of [0, 1, 2]) {
    for (const step of steps) {
      const selected = (ROUNDS[step.kind] ?? 0) === round ? selection.get(step) : undefined;
      if (selected) runStep(journal, step, currentOf(selected), schema);
    }
  }
  settleDissolved(journal);
}

function currentOf(items: ReadonlySet<Item>): ReadonlySet<Item> {
  for (const item of items) if (item.history?.became) return new Set(Array.from(items, current));
  return items;
}

/** What an item has been turned into by now. */
export function current(item: Item): Item {
  return item.history?.became ? current(item.history.became) : item;
}

function runStep(journal: Journal, step: Step, items: ReadonlySet<Item>, schema: Schema): void {
  const mover = new Mover(journal, step, step.kind === "add" ? new Set() : items);
  const [wrappers, filled] = [new Set<DraftElement>(), new Set<DraftElement>()];
  for (const item of items) {
    if (item.history?.gone) continue;
    if (step.kind === "move") mover.move(item, step.to);
    else if (step.kind === "split") split(journal, item, step, mover);
    else if (step.kind === "map") map(journal, item, step);
    else if (step.kind === "drop") drop(journal, item);
    else if (step.kind === "rename") giveName(journal, item, step.to, step);
    else if (item.kind !== "element") continue;
    else if (step.kind === "wrap") wrap(journal, item, step, wrappers);
    else if (step.kind === "unwrap") dissolve(journal, item, filled);
    else if (step.kind === "typeToName") typeToName(journal, item, step);
    else if (step.kind === "nameToType") nameToType(journal, item, step, schema);
    else if (step.kind === "reorder") putInOrder(journal, item, step);
    else if (step.kind === "add") add(journal, item, step, mover);
  }
}

function giveName(journal: Journal, item: Item, name: NewName, step: Step): void {
  if (item.kind === "text") return;
  const before = label(item);
  rename(item, name);
  historyOf(item).namedBy = step;
  if (before !== label(item)) journal.change(`rename ${before} to ${label(item)}`);
}

function drop(journal: Journal, item: Item): void {
  if (item.kind !== "text" || textOf(item.parent) !== "") journal.drop(item);
}

function split(journal: Journal, item: Item, step: StepOf<"split">, mover: Mover): void {
  const { separator, to } = step;
  const parts = spellingsOf(item)[1].split(separator);
  const places = to.slice(0, parts.length).map((each) => mover.containerFor(item, item.parent, each));
  parts.push(parts.splice(places.length - 1).join(separator));
  const isText = item.kind === "text";
  if (isText) takeValue(journal.draft, item, "text");
  const made = places.map((parent, i) => ({ parent, i, before: parent && mover.placeIn(parent, item) }));
  for (const { parent, i, before } of made) {
    const { last } = to[i];
    if (parent && last) historyOf(put(journal, { value: parts[i] }, last, { parent, before, step })).cameFrom = item;
  }
  if (!isText) takeValue(journal.draft, item, "text");
  if (item.kind === "element") journal.dissolved.push(item);
  journal.change(`split ${label(item)} at ${quote(separator)}`);
}

function map(journal: Journal, item: Item, { values }: StepOf<"map">): void {
  const implied = oldSlotOf(item)?.constraint?.variety === "fixed" ? undefined : defaultOf(item);
  const key = (implied === undefined ? spellingsOf(item) : [implied, ""]).find((spelling) => values.has(spelling));
  const value = key === undefined ? undefined : values.get(key)?.to.value;
  if (key === undefined || value === undefined || value === key) return;
  const [name] = literalOf(item).tokens ?? [];
  const renamed = typeof name === "object" && !value.includes(":") ? { ...name, local: value } : undefined;
  setValue(journal.draft, item, renamed ? { value: writtenName(renamed), tokens: [renamed] } : { value });
  journal.change(`map ${label(item)} from ${quote(key)} to ${quote(value)}`);
}

/** Items come in document order, so a run goes on where the wrapper of the one before is the previous sibling. */
function wrap(journal: Journal, item: DraftElement, step: StepOf<"wrap">, wrappers: Set<DraftElement>): void {
  const { draft } = journal;
  const parent = item.parent as DraftElement;
  const { textual } = layOut(parent, draft.document);
  const margin = marginOf(item);
  let wrapper = item.previous;
  const isParted = textual && margin.lead.some(({ kind, value }) => kind === "text" && !isBlank(value));
  if (!wrapper || !wrappers.has(wrapper) || isParted || step.startAt?.local === item.source?.local) {
    wrapper = makeElement(step.to, parent.parent ? parent : item);
    historyOf(wrapper).namedBy = step;
    wrappers.add(wrapper);
    insert(draft, wrapper, parent, item);
    journal.change(`wrap in ${label(wrapper)}`);
  }
  if (!item.foreign) historyOf(item).open ??= true;
  if (textual) {
    const { lead } = margin;
    margin.lead = [];
    detach(draft, item);
    margin.lead = lead;
    layOut(wrapper, draft.document).textual = true;
    link(item, wrapper, undefined);
  } else {
    detach(draft, item);
    insert(draft, item, wrapper);
  }
}

/** Whether the parent had room for a value, which it then no longer has. */
function claimText(filled: Set<DraftElement>, parent: DraftElement): boolean {
  if (filled.has(parent)) return false;
  filled.add(parent);
  return isBlank(textOf(parent));
}

function dissolve(journal: Journal, item: DraftElement, filled: Set<DraftElement>): void {
  const parent = item.parent as DraftElement;
  const isProse = parent.oldType && shapeOf(parent.oldType).variety === "mixed";
  if (!isProse && oldSlotOf(item) && !isBlank(textOf(item)) && !claimText(filled, parent)) {
    const message = `the value of ${label(item)} would run together with other text in ${label(parent)}`;
    journal.refuse(item, { code: "migrate-conflict", message });
    return;
  }
  unwrap(journal.draft, item);
  journal.dissolved.push(item);
  journal.change(`unwrap ${label(item)}`);
}

function typeToName(journal: Journal, item: DraftElement, step: StepOf<"typeToName">): void {
  const attribute = attributeOf(item, XSI_NAMESPACE, "type");
  const [type] = attribute?.literal?.tokens ?? [];
  if (!attribute || typeof type !== "object") return;
  const name = step.names ? step.names.get(type.local)?.to : { local: type.local };
  if (!name) return;
  detachAttribute(attribute);
  giveName(journal, item, name, step);
}

function nameToType(journal: Journal, item: DraftElement, step: StepOf<"nameToType">, schema: Schema): void {
  const wanted = step.type ?? { local: item.local };
  const type = typeNamed(schema, wanted);
  if (!type) {
    journal.fail(step, item, `the new schema has no single type named ${quote(wanted.local)}`);
    return;
  }
  const name = { ...type, prefix: item.prefix };
  // A type that it already names is the more exact one.
  if (!attributeOf(item, XSI_NAMESPACE, "type")) {
    const attribute = addAttribute({ namespace: XSI_NAMESPACE, local: "type", prefix: "xsi" }, item);
    attribute.literal = { value: writtenName(name), tokens: [name] };
  }
  giveName(journal, item, step.to, step);
}

const typeNames = new WeakMap<Schema, Map<string, QName[]>>();

export function typeNamed(schema: Schema, { local, namespace }: NewName): QName | undefined {
  let names = typeNames.get(schema);
  if (!names) {
    names = new Map();
    typeNames.set(schema, names);
    for (const { name } of schema.types.values())
      if (name) names.set(name.local, [...(names.get(name.local) ?? []), name]);
  }
  const found = names.get(local)?.filter((name) => namespace === undefined || name.namespace === namespace);
  return found?.length === 1 ? found[0] : undefined;
}

/** The children that the step names take each other's places. Without names, fitting finds the order. */
function putInOrder(journal: Journal, item: DraftElement, { order }: StepOf<"reorder">): void {
  historyOf(item).reorderable = true;
  const ranks = new Map(order?.map(({ local }, rank) => [local, rank]));
  const children = childrenOf(item);
  const named = children.filter(({ local }) => ranks.has(local));
  const sorted = [...named].sort((a, b) => (ranks.get(a.local) ?? 0) - (ranks.get(b.local) ?? 0));
  if (sorted.every((child, i) => child === named[i])) return;
  let next = 0;
  reorder(
    journal.draft,
    item,
    children.map((child) => (ranks.has(child.local) ? sorted[next++] : child)),
  );
  journal.change(`reorder the children of ${label(item)}`);
}

function add(journal: Journal, item: DraftElement, step: StepOf<"add">, mover: Mover): void {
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
      : childrenOf(parent).filter(({ foreign }) => !foreign || namespace !== undefined);
  const isIt = (each: QName): boolean =>
    each.local === local && (namespace === undefined ? each.namespace !== XSI_NAMESPACE : namespace === each.namespace);
  if (kind === "text" ? !isBlank(textOf(parent)) : siblings.some(isIt)) return;
  const made = put(journal, value && { value: value.value }, to.last, { parent, step });
  journal.change(`add ${label(made)}${value ? ` with the value ${quote(value.value)}` : ""}`);
}
