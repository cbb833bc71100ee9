// Moves items to a step's destination. It makes the elements on the way that are missing, and turns an item into
// another kind where the destination asks for that, as when an attribute becomes an element.
import { remember } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import {
  attachAttribute,
  carryDeclarations,
  detachAttribute,
  detachElement,
  insertElement,
  isBlank,
  type NodeValue,
  textOf,
} from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import {
  addAttribute,
  elementOf,
  historyOf,
  implyAttribute,
  isNil,
  label,
  type MigratingElement,
  type MigratingItem,
  makeElement,
  type NewName,
  oldSlotOf,
  omittedDefaults,
  rename,
  setValue,
  takeValue,
  valueHolder,
} from "../document/index.js";
import { isLanguage } from "../fit/language.js";
import type { Journal } from "../journal.js";
import type { ParsedStep } from "../plan/parsed-step.js";
import type { PathSegment, PlanDestination } from "../plan/path.js";

/** The name and kind that an item is to have. */
type MoveTarget = NewName & Pick<PathSegment, "kind">;

/** The moves of one step. */
export class ItemMover {
  /** For each segment of a destination, the children of each parent that it names. */
  private readonly containers = new Map<PathSegment, Map<MigratingElement, MigratingElement[]>>();
  /** What was last put after each element, so that several items keep their order. */
  private readonly followers = new Map<MigratingElement, MigratingElement>();

  constructor(
    private readonly journal: Journal,
    private readonly step: ParsedStep,
    /** The items that the step moves. None of them can serve as a destination. */
    private readonly moving: Pick<ReadonlySet<MigratingItem>, "has">,
  ) {}

  moves(item: MigratingItem): boolean {
    return this.moving.has(item);
  }

  move(item: MigratingItem, to: PlanDestination): void {
    if (item.kind === "text" && isBlank(textOf(item.parent))) return;
    const target: MoveTarget =
      to.last ?? (item.kind === "text" ? { kind: "text", local: "" } : { kind: item.kind, local: item.local });
    const parent = this.containerFor(item, item.parent, to);
    if (!parent) return;
    const description = `move ${label(item)} to ${to.text}`;
    if (item.kind !== target.kind || item.kind === "text") {
      const position = { parent, before: this.insertionPoint(parent, item), step: this.step };
      if (changeKind(this.journal, item, target, position)) this.journal.change(description, item);
      return;
    }
    if (parent !== item.parent || item.local !== target.local) this.journal.change(description, item);
    if (parent !== item.parent) this.journal.noteMove(item, item);
    if (parent !== item.parent && item.kind === "attribute") {
      detachAttribute(item);
      attachAttribute(item, parent);
    } else if (parent !== item.parent && item.kind === "element") {
      const before = this.insertionPoint(parent, item, item);
      carryDeclarations(item, parent);
      detachElement(item);
      insertElement(item, parent, before);
    }
    // What a wildcard let in keeps its whole name, unless it is given another.
    if (!to.last && (item.kind === "element" ? item.foreign : !oldSlotOf(item))) return;
    rename(item, target);
    historyOf(item).namedBy = this.step;
  }

  /** The element that a destination leads to from `start`. If there is no single one, the document is refused. */
  containerFor(
    item: MigratingItem,
    start: MigratingElement | undefined,
    to: PlanDestination,
  ): MigratingElement | undefined {
    let at = to.absolute ? this.journal.document.top.first : start;
    for (let up = to.up; up > 0; up--) at = at?.parent;
    if (!at?.parent || at.history?.gone) {
      return this.fail(item, to, at?.parent ? `an earlier step removed ${label(at)}` : "that is outside the root");
    }
    for (const segment of to.segments.slice(Number(to.absolute))) {
      const parent: MigratingElement = at;
      const own = ancestorIn(parent, item);
      const found = own && this.isContainer(own, segment) ? [own] : this.childrenNamed(parent, segment);
      if (found.length > 1) return this.fail(item, to, `there is more than one <${segment.local}>`);
      if (found.length === 0) {
        this.journal.noteContainer(parent, item);
        const made = makeElement(segment, parent);
        Object.assign(historyOf(made), { namedBy: this.step, holdsOnlyImplied: true });
        insertElement(made, parent, this.insertionPoint(parent, item, made));
        found.push(made);
      }
      at = found[0];
      if (at.history?.holdsOnlyImplied) at.history.holdsOnlyImplied = item.history?.implied;
    }
    return at;
  }

  /**
   * The child of `parent` to insert in front of, so that what arrives stands where the item was, or follows the element
   * that held the item. Undefined stands for the end.
   */
  insertionPoint(
    parent: MigratingElement,
    item: MigratingItem,
    arriving?: MigratingElement,
  ): MigratingElement | undefined {
    const anchor = ancestorIn(parent, item);
    if (!anchor || anchor.history?.gone) return undefined;
    if (anchor === item) return anchor.next;
    const last = this.followers.get(anchor) ?? anchor;
    if (arriving) this.followers.set(anchor, arriving);
    return last.next;
  }

  private childrenNamed(parent: MigratingElement, segment: PathSegment): MigratingElement[] {
    const known = remember(this.containers, segment, () => new Map<MigratingElement, MigratingElement[]>());
    return remember(known, parent, () => childElements(parent).filter((child) => this.isContainer(child, segment)));
  }

  private isContainer(element: MigratingElement, { local, namespace }: PathSegment): boolean {
    if (element.local !== local || this.moving.has(element) || element.history?.gone) return false;
    return namespace === undefined ? !element.foreign : namespace === element.namespace;
  }

  private fail(item: MigratingItem, to: PlanDestination, cause: string): undefined {
    this.journal.fail(this.step, item, `${label(item)} cannot go to ${to.text}: ${cause}`);
    return undefined;
  }
}

/** The child of `parent` that is the item, or holds it. */
function ancestorIn(parent: MigratingElement, item: MigratingItem): MigratingElement | undefined {
  for (let at: MigratingElement | undefined = elementOf(item); at && at !== parent; at = at.parent)
    if (at.parent === parent) return at;
  return undefined;
}

/** Turns an item into one of another kind, at `position`. Returns false if the document was refused instead. */
export function changeKind(journal: Journal, item: MigratingItem, target: MoveTarget, position: ItemPosition): boolean {
  const { parent } = position;
  if (target.kind === "text" && !isBlank(textOf(parent))) {
    journal.refuse(item, {
      code: "migrate-conflict",
      message: `${label(item)} cannot become the text of ${label(parent)}, which has some`,
    });
    return false;
  }
  const hasValue = item.kind !== "element" || !isNil(item);
  const value = takeValue(item, target.kind);
  if (item.kind === "element") journal.removedWrappers.push(item);
  if (!hasValue) return true;
  const made = createItem(journal, value, target, position);
  Object.assign(historyOf(made), { cameFrom: item, implied: item.history?.implied });
  historyOf(valueHolder(made)).computed = valueHolder(item).history?.computed;
  journal.noteMove(made, item);
  historyOf(item).became = made;
  return true;
}

interface ItemPosition {
  readonly parent: MigratingElement;
  readonly before?: MigratingElement;
  readonly step?: ParsedStep;
}

/** Makes an item and puts it in the tree. Without `value`, the new schema has to give one. */
export function createItem(
  journal: Journal,
  value: NodeValue | undefined,
  target: MoveTarget,
  { parent, before, step }: ItemPosition,
): MigratingItem {
  let made: MigratingItem = { kind: "text", parent };
  if (target.kind === "attribute") made = addAttribute(target, parent);
  else if (target.kind === "element") {
    made = makeElement(target, parent);
    insertElement(made, parent, before);
  }
  if (value) setValue(made, value);
  else historyOf(made).unfilled = true;
  historyOf(made).namedBy = step;
  if (step) journal.noteMade(step, made);
  return made;
}

/**
 * Reports as a loss each attribute and child that no step has taken out of an element whose tags were removed. That
 * includes an attribute's default, except with `newDefaults`. A default language is left to ../fit/language.ts.
 */
export function reportLeftovers(journal: Journal, newDefaults: boolean): void {
  for (const element of journal.removedWrappers.splice(0)) {
    for (const member of omittedDefaults(element)) implyAttribute(element, member);
    const attributes = element.attributes.filter((each) =>
      each.history?.implied ? !newDefaults && !isLanguage(each) : each.namespace !== XSI_NAMESPACE,
    );
    for (const item of [...attributes, ...childElements(element)]) {
      const path = journal.selectorOf(item);
      journal.lose(item, {
        code: "migrate-loss",
        message: `${item.history?.implied ? "the default of " : ""}${label(item)} would be lost with ${label(element)}`,
        steps: () => [{ move: path, to: "../" }, { drop: path }],
      });
    }
  }
}
