// Carries items to a destination, making the elements on the way, and changing an item's kind where it must.
import { append, remember } from "../../diff/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { childrenOf, type DraftElement, historyOf, type Item, type Literal, label } from "../draft/draft.js";
import {
  addAttribute,
  attachAttribute,
  carryDeclarations,
  detach,
  detachAttribute,
  insert,
  makeElement,
  type NewName,
  rename,
} from "../draft/structure.js";
import { holderOf, isBlank, isNil, oldSlotOf, setValue, takeValue, textOf } from "../draft/values.js";
import type { Journal } from "../journal.js";
import type { Destination, Segment } from "../plan/path.js";

export type Target = NewName & Pick<Segment, "kind">;

/** The moves of one step. */
export class Mover {
  private readonly containers = new Map<Segment, Map<DraftElement, DraftElement[]>>();
  /** What was last put after each element, so that several items keep their order. */
  private readonly followers = new Map<DraftElement, DraftElement>();

  constructor(
    private readonly journal: Journal,
    private readonly step: object,
    /** The step's own items, which hold nothing for it. */
    private readonly moving: ReadonlySet<Item>,
  ) {}

  move(item: Item, to: Destination): void {
    if (item.kind === "text" && isBlank(textOf(item.parent))) return;
    const target: Target =
      to.last ?? (item.kind === "text" ? { kind: "text", local: "" } : { kind: item.kind, local: item.local });
    const parent = this.containerFor(item, item.parent, to);
    if (!parent) return;
    const description = `move ${label(item)} to ${to.text}`;
    if (item.kind !== target.kind || item.kind === "text") {
      if (convert(this.journal, item, target, parent, () => this.placeIn(parent, item), this.step))
        this.journal.change(description);
      return;
    }
    if (parent !== item.parent || item.local !== target.local) this.journal.change(description);
    if (parent !== item.parent && item.kind === "attribute") {
      detachAttribute(item);
      attachAttribute(item, parent);
    } else if (parent !== item.parent && item.kind === "element") {
      const { draft } = this.journal;
      const before = this.placeIn(parent, item, item);
      carryDeclarations(draft, item, parent);
      detach(draft, item);
      insert(draft, item, parent, before);
    }
    // What a wildcard let in keeps its whole name, unless it is given another.
    if (!to.last && (item.kind === "element" ? item.foreign : !oldSlotOf(item))) return;
    rename(item, target);
    historyOf(item).namedBy = this.step;
  }

  /** The element that a destination leads to from `start`. Where there is none to be had, the document is refused. */
  containerFor(item: Item, start: DraftElement | undefined, to: Destination): DraftElement | undefined {
    const { draft } = this.journal;
    let at = to.absolute ? draft.top.first : start;
    for (let up = to.up; up > 0; up--) at = at?.parent;
    if (!at?.parent || at.history?.gone) {
      const cause = at?.parent ? `an earlier step removed ${label(at)}` : "that is outside the root";
      return this.fail(item, `${label(item)} cannot go to ${to.text}: ${cause}`);
    }
    for (const segment of to.segments.slice(Number(to.absolute))) {
      const parent: DraftElement = at;
      const own = ancestorIn(parent, item);
      const found = own && this.holds(own, segment) ? [own] : this.childrenNamed(parent, segment);
      if (found.length > 1)
        return this.fail(item, `${label(item)} cannot go to ${to.text}: there is more than one <${segment.local}>`);
      if (found.length === 0) {
        const made = makeElement(segment, parent);
        historyOf(made).namedBy = this.step;
        insert(draft, made, parent, this.placeIn(parent, item, made));
        found.push(made);
      }
      at = found[0];
    }
    return at;
  }

  /** The sibling to put something in front of: it stays where the item was, or follows the element that held it. */
  placeIn(parent: DraftElement, item: Item, arriving?: DraftElement): DraftElement | undefined {
    const anchor = ancestorIn(parent, item);
    if (!anchor || anchor.history?.gone) return undefined;
    if (anchor === item) return anchor.next;
    const last = this.followers.get(anchor) ?? anchor;
    if (arriving) this.followers.set(anchor, arriving);
    return last.next;
  }

  private childrenNamed(parent: DraftElement, segment: Segment): DraftElement[] {
    const known = remember(this.containers, segment, () => new Map<DraftElement, DraftElement[]>());
    return remember(known, parent, () => {
      const found: DraftElement[] = [];
      for (let child = parent.first; child; child = child.next) if (this.holds(child, segment)) found.push(child);
      return found;
    });
  }

  private holds(element: DraftElement, { local, namespace }: Segment): boolean {
    if (element.local !== local || this.moving.has(element) || element.history?.gone) return false;
    return namespace === undefined ? !element.foreign : namespace === element.namespace;
  }

  private fail(item: Item, message: string): undefined {
    this.journal.fail(this.step, item, message);
    return undefined;
  }
}

/** The child of `parent` that is the item, or holds it. */
function ancestorIn(parent: DraftElement, item: Item): DraftElement | undefined {
  for (let at: DraftElement | undefined = holderOf(item); at && at !== parent; at = at.parent)
    if (at.parent === parent) return at;
  return undefined;
}

/** Turns an item into one of another kind, in `parent`. Gives whether it could. */
export function convert(
  journal: Journal,
  item: Item,
  target: Target,
  parent: DraftElement,
  place: () => DraftElement | undefined,
  step?: object,
): boolean {
  if (target.kind === "text" && !isBlank(textOf(parent))) {
    journal.refuse(item, {
      code: "migrate-conflict",
      message: `${label(item)} cannot become the text of ${label(parent)}, which has some`,
    });
    return false;
  }
  const before = target.kind === "element" ? place() : undefined;
  const hasValue = item.kind !== "element" || !isNil(item);
  const literal = takeValue(journal.draft, item, target.kind);
  if (item.kind === "element") journal.dissolved.push(item);
  if (!hasValue) return true;
  const made = put(journal, literal, target, { parent, before, step });
  historyOf(made).cameFrom = item;
  historyOf(item).became = made;
  return true;
}

interface Placing {
  readonly parent: DraftElement;
  readonly before?: DraftElement;
  readonly step?: object;
}

/** Makes an item. Without a value, the new schema has to give one. */
export function put(
  journal: Journal,
  literal: Literal | undefined,
  target: Target,
  { parent, before, step }: Placing,
): Item {
  const { draft } = journal;
  let made: Item = { kind: "text", parent };
  if (target.kind === "attribute") made = addAttribute(target, parent);
  else if (target.kind === "element") {
    made = makeElement(target, parent);
    insert(draft, made, parent, before);
  }
  if (literal) setValue(draft, made, literal);
  else historyOf(made).unfilled = true;
  historyOf(made).namedBy = step;
  if (step) append(journal.made, step, made);
  return made;
}

/** What was left behind in an element that is no more would be lost. */
export function settleDissolved(journal: Journal): void {
  for (const element of journal.dissolved.splice(0)) {
    for (const item of [
      ...element.attributes.filter(({ namespace }) => namespace !== XSI_NAMESPACE),
      ...childrenOf(element),
    ]) {
      const path = journal.selectorOf(item);
      journal.lose(item, {
        code: "migrate-loss",
        message: `${label(item)} would be lost with ${label(element)}`,
        steps: () => [{ move: path, to: "../" }, { drop: path }],
      });
    }
  }
}
