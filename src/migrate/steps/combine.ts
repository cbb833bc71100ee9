// The steps that make one value from several, several from one, or copies: `join`, `split` and `copy`.
import { quote } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { copyTree, insertElement, isBlank, textOf } from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import {
  elementOf,
  historyOf,
  isNil,
  itemValue,
  label,
  type MigratingElement,
  type MigratingItem,
  movableValue,
  oldSlotOf,
  rename,
  takeValue,
} from "../document/index.js";
import type { Journal } from "../journal.js";
import type { StepOf } from "../plan/parsed-step.js";
import { ANY, type PathSegment, type PlanPath } from "../plan/path.js";
import { normalizedValue } from "./compare-values.js";
import { createItem, type ItemMover } from "./move.js";
import type { SelectedItems } from "./select.js";

/** The last destination takes all the parts that are left over. */
export function split(journal: Journal, item: MigratingItem, step: StepOf<"split">, mover: ItemMover): void {
  const { separator, to } = step;
  const parts = normalizedValue(item).split(separator);
  if (step.undoes && parts.length !== to.length) {
    const message = `${label(item)} does not have exactly ${to.length} parts, so the "join" step cannot be undone`;
    journal.refuse(item, { code: "migrate-conflict", message });
    return;
  }
  const parents = to.slice(0, parts.length).map((each) => mover.containerFor(item, item.parent, each));
  parts.push(parts.splice(parents.length - 1).join(separator));
  const isText = item.kind === "text";
  if (isText) takeValue(item, "text");
  const positions = parents.map((parent) => ({ parent, before: parent && mover.insertionPoint(parent, item) }));
  for (const [i, { parent, before }] of positions.entries()) {
    const { last } = to[i];
    if (!parent || !last) continue;
    const made = createItem(journal, { value: parts[i] }, last, { parent, before, step });
    historyOf(made).cameFrom = item;
    journal.noteMove(made, item);
  }
  if (!isText) takeValue(item, "text");
  if (item.kind === "element") journal.removedWrappers.push(item);
  journal.change(`split ${label(item)} at ${quote(separator)}`, item);
}

/** Joins the values that stand in one element, which is the last that all the step's paths pass through. */
export function join(journal: Journal, items: SelectedItems, step: StepOf<"join">, mover: ItemMover): void {
  const shared = sharedLength(step.select);
  const groups = new Map<MigratingElement, MigratingItem[][]>();
  for (const [item, path] of items) {
    if (item.history?.gone) continue;
    let holder = item.parent as MigratingElement;
    for (let up = path.segments.length - shared; up > 1 && holder.parent?.parent; up--) holder = holder.parent;
    remember(groups, holder, () => step.select.map(() => []))[step.select.indexOf(path)].push(item);
  }
  for (const [holder, byPath] of groups) {
    const repeated = byPath.length > 1 ? byPath.find((each) => each.length > 1) : undefined;
    if (repeated) {
      const message = `${label(holder)} has more than one ${label(repeated[0])}, so it is not clear what to join`;
      journal.refuse(repeated[1], {
        code: "migrate-conflict",
        message,
        advice: 'put each set in an element, with "wrap"',
      });
    } else joinValues(journal, byPath.flat(), holder, step, mover);
  }
}

function joinValues(
  journal: Journal,
  parts: readonly MigratingItem[],
  holder: MigratingElement,
  step: StepOf<"join">,
  mover: ItemMover,
): void {
  const [first] = parts;
  const parent = mover.containerFor(first, holder, step.to);
  if (!parent) return;
  const values = parts.filter((part) => part.kind !== "element" || !isNil(part)).map(normalizedValue);
  for (const part of parts) if (part.kind === "text") takeValue(part, "text");
  if (step.to.last.kind === "text" && !isBlank(textOf(parent))) {
    journal.refuse(first, {
      code: "migrate-conflict",
      message: `${label(parent)} has text, and cannot take the joined value`,
    });
    return;
  }
  const position = { parent, before: mover.insertionPoint(parent, first), step };
  const made = values.length > 0 && createItem(journal, { value: values.join(step.separator) }, step.to.last, position);
  if (made) historyOf(made).cameFrom = first;
  for (const part of parts) {
    if (made) journal.noteMove(made, part);
    if (part.kind !== "text") takeValue(part, "text");
    if (part.kind === "element") journal.removedWrappers.push(part);
  }
  journal.change(`join ${[...new Set(parts.map(label))].join(" and ")} into ${step.to.text}`, first);
}

/** How many segments all the paths start with, short of any path's last. */
export function sharedLength(paths: readonly PlanPath[]): number {
  const [{ segments: first }] = paths;
  const isShared = (i: number): boolean =>
    paths.every(({ segments }) => i < segments.length - 1 && segments[i].local === first[i].local);
  let length = 0;
  while (isShared(length)) length++;
  return length;
}

/** Copies an item to each of its parent's children that the step names. A child that has that value already is left. */
export function copy(journal: Journal, item: MigratingItem, step: StepOf<"copy">, mover: ItemMover): void {
  const target: Pick<PathSegment, "kind" | "local"> = step.to.last ?? {
    kind: item.kind,
    local: item.kind === "text" ? "" : item.local,
  };
  const isNamed = ({ sourceName, local }: MigratingElement): boolean =>
    step.into.some((name) => name.local === ANY || name.local === sourceName.local || name.local === local);
  const isWhole =
    item.kind === "element" && (item.first !== undefined || !oldSlotOf(item) || item.attributes.length > 0);
  if (isWhole && (target.kind !== "element" || item.dirty)) {
    const cause = item.dirty ? "an earlier step has changed it" : "it holds more than a value";
    journal.fail(step, item, `${label(item)} cannot be copied to ${step.to.text}: ${cause}`);
    return;
  }
  const value = isWhole ? undefined : movableValue(item, target.kind === "attribute");
  for (const child of childElements(item.parent as MigratingElement)) {
    const parent = isNamed(child) && !mover.moves(child) ? mover.containerFor(item, child, step.to) : undefined;
    if (!parent) continue;
    const present = itemsNamed(parent, target);
    if (present.some((each) => value && itemValue(each).value === value.value)) continue;
    if (present.length > 0 && target.kind !== "element") {
      const message = `${label(item)} cannot be copied into ${label(child)}, which has another value at ${step.to.text}`;
      journal.refuse(child, { code: "migrate-conflict", message });
      continue;
    }
    const made = value
      ? createItem(journal, value, target, { parent, step })
      : copyElement(elementOf(item), target, parent);
    Object.assign(historyOf(made), { cameFrom: item, namedBy: step, implied: item.history?.implied });
    journal.noteMove(made, item);
    journal.change(`copy ${label(item)} into ${label(child)}`, item);
  }
}

function itemsNamed(parent: MigratingElement, { kind, local }: Pick<PathSegment, "kind" | "local">): MigratingItem[] {
  if (kind === "text") return isBlank(textOf(parent)) ? [] : [{ kind, parent }];
  return (kind === "attribute" ? parent.attributes : childElements(parent)).filter((each) => each.local === local);
}

function copyElement(
  original: MigratingElement,
  name: { readonly local: string },
  parent: MigratingElement,
): MigratingElement {
  const copies = copyTree(original) as Map<MigratingElement, MigratingElement>;
  for (const each of copies.values()) for (const node of [each, ...each.attributes]) node.history = undefined;
  const made = copies.get(original) as MigratingElement;
  insertElement(made, parent);
  rename(made, name);
  return made;
}
