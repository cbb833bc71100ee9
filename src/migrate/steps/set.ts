// The step `set`. Its values are computed before any step has run, and put in their places when its turn comes.
// A value is first written as XPath writes it. ../fit/computed-values.ts then spells it for the new type.
import { stepName } from "../../pairing/index.js";
import { quote } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { detachAttribute, isBlank } from "../../xml/edit/index.js";
import { childElements, findAttribute } from "../../xml/tree.js";
import {
  currentForm,
  defaultOf,
  historyOf,
  isNil,
  itemValue,
  label,
  type MigratingElement,
  type MigratingItem,
  type NamedItem,
  setValue,
  valueHolder,
} from "../document/index.js";
import { joinedValue } from "../fit/computed-values.js";
import type { Journal } from "../journal.js";
import type { ParsedStep, StepOf } from "../plan/parsed-step.js";
import type { PathSegment } from "../plan/path.js";
import type { Computation, ComputedValue, PlanEvaluator } from "../xpath/evaluator.js";
import { createItem, ItemMover } from "./move.js";
import type { NamespaceMoves } from "./namespaces.js";
import type { StepSelection } from "./select.js";

/** What a step's `select` gave for one item. */
type ItemComputation = Computation & { readonly item: MigratingItem };
export type Computations = ReadonlyMap<ParsedStep, readonly ItemComputation[]>;

/** Evaluates each `select` on each item of its step. An empty result is left out, since it sets nothing. */
export function computeValues(
  selection: StepSelection,
  evaluator: PlanEvaluator | undefined,
  moves: NamespaceMoves,
): Computations {
  const computations = new Map<ParsedStep, ItemComputation[]>();
  const inNewNamespace = (value: ComputedValue): ComputedValue => {
    const move = value.name && moves.get(value.name.namespace);
    return value.name && move ? { ...value, name: { ...value.name, namespace: move.to } } : value;
  };
  for (const [step, items] of selection) {
    if (step.kind !== "set") continue;
    const results = [...items.keys()].flatMap((item) => {
      const result = evaluator?.compute(step.expression, item);
      return result?.values.length ? { item, read: result.read, values: result.values.map(inNewNamespace) } : [];
    });
    computations.set(step, results);
  }
  return computations;
}

export class ValueSetter {
  private readonly mover: ItemMover;
  /** In each parent, the children or attributes that stood at the destination before the step. */
  private readonly present = new Map<MigratingElement, ReadonlySet<NamedItem>>();
  /** The nodes whose value the step has set. */
  private readonly done = new Set<NamedItem>();
  /** The steps that have yet to rename, move or drop something, the last one first. */
  private readonly pending: readonly ParsedStep[];

  constructor(
    private readonly journal: Journal,
    private readonly step: StepOf<"set">,
    steps: readonly ParsedStep[],
    private readonly selection: StepSelection,
  ) {
    this.mover = new ItemMover(journal, step, new Set());
    const later = steps.slice(steps.indexOf(step)).filter(({ kind }) => kind === "rename" || kind === "move");
    this.pending = [...later, ...steps.filter(({ kind }) => kind === "drop")].reverse();
  }

  setAll(computations: readonly ItemComputation[]): void {
    const { to } = this.step;
    for (const computation of computations) {
      const { item } = computation;
      if (to) {
        const start = item.kind === "element" ? item : item.kind === "text" ? item.parent : item.sourceParent;
        const parent = this.mover.containerFor(item, start, to);
        if (parent) this.setIn(parent, to.last, computation);
      } else if (currentForm(item).history?.gone)
        this.journal.fail(this.step, item, `${label(item)} cannot be set: an earlier step removed it`);
      else this.replace(currentForm(item), computation);
    }
  }

  private setIn(parent: MigratingElement, name: PathSegment, computation: ItemComputation): void {
    const { kind, local } = name;
    if (kind === "text") {
      this.replace({ kind, parent }, computation);
      return;
    }
    const history = historyOf(parent);
    history.computedMembers ??= new Set();
    history.computedMembers.add(stepName({ kind, local }));
    const present =
      kind === "element" ? remember(this.present, parent, () => this.named(parent, name)) : this.named(parent, name);
    const own = valueHolder(currentForm(computation.item));
    const [first] = present;
    if (present.has(own)) this.replace(own, computation);
    else if (present.size > 1) {
      const message = `${label(parent)} has more than one ${label(first)}, so it is not clear which to set`;
      const advice = 'to set each of them, select them with "in", and write "set": "."';
      this.journal.refuse(computation.item, { code: "migrate-conflict", message, advice });
    } else if (first && (kind === "attribute" || !this.done.has(first))) this.replace(first, computation);
    else this.create(parent, name, computation);
  }

  private named(parent: MigratingElement, { kind, local, namespace }: PathSegment): Set<NamedItem> {
    const items: readonly NamedItem[] = kind === "attribute" ? parent.attributes : childElements(parent);
    const isExtension = (item: NamedItem): boolean =>
      item.kind === "element"
        ? item.foreign === true && item.namespace !== parent.namespace
        : item.namespace === XSI_NAMESPACE;
    // A destination has the new schema's names. So an item counts by its name to be, and not at all if it is to go.
    const hasName = (item: NamedItem): boolean => {
      const next = this.pending.find((step) => this.selection.get(step)?.has(item));
      if (next) return next.kind === "rename" && next.to.local === local;
      return item.local === local && (namespace === undefined ? !isExtension(item) : namespace === item.namespace);
    };
    return new Set(items.filter(hasName));
  }

  private create(parent: MigratingElement, name: PathSegment, { item, values }: ItemComputation): void {
    const { journal, step } = this;
    const before = this.mover.insertionPoint(parent, item);
    const made = createItem(journal, joinedValue(values), name, { parent, before, step }) as NamedItem;
    if (made.kind === "element") removeNil(parent);
    historyOf(made).computed = { step, values };
    this.done.add(made);
    journal.change(`set ${label(made)} to ${this.source}`, made);
  }

  /** The value that was there is listed as dropped, unless the new one was computed from it. */
  private replace(target: MigratingItem, { item, values, read }: ItemComputation): void {
    const { journal, step } = this;
    const holder = valueHolder(target);
    const [before, after] = [defaultOf(target) ?? itemValue(target).value, joinedValue(values)];
    const isSame = before === after.value && !(holder.kind === "element" && isNil(holder));
    if (this.done.has(holder) && !isSame) {
      const message = `the step gives ${label(target)} more than one value`;
      journal.refuse(item, {
        code: "migrate-conflict",
        message,
        advice: `${quote(before)} is followed by ${quote(after.value)}`,
      });
      return;
    }
    if (!isSame && !isBlank(before) && holder.kind === "element" && this.keepsChildren(holder)) {
      const message = `${label(holder)} has elements among its text, so it is not clear where a new value belongs`;
      const advice = 'to replace all of its content, "unwrap" its children before this step, or "drop" them';
      journal.refuse(item, { code: "migrate-conflict", message, advice });
      return;
    }
    this.done.add(holder);
    historyOf(holder).computed = { step, values };
    journal.noteMade(step, target);
    if (isSame) return;
    const wasRead = (each: MigratingItem | undefined): boolean =>
      each !== undefined && (read.has(valueHolder(each)) || wasRead(each.history?.cameFrom));
    if (!isBlank(before) && !holder.history?.implied && !wasRead(target)) journal.listLoss(target, before);
    if (holder.kind === "element") removeNil(holder);
    setValue(target, after);
    historyOf(holder).implied = false;
    journal.change(`set ${label(target)} to ${this.source}`, target);
  }

  /** Whether the element has a child that no step is going to move or drop. */
  private keepsChildren(element: MigratingElement): boolean {
    const leaves = (child: MigratingElement): boolean =>
      this.pending.some((step) => step.kind !== "rename" && this.selection.get(step)?.has(child));
    return !childElements(element).every(leaves);
  }

  private get source(): string {
    return `the result of ${quote(this.step.expression.text)}`;
  }
}

function removeNil(element: MigratingElement): void {
  const nil = isNil(element) && findAttribute(element, "nil", XSI_NAMESPACE);
  if (nil) detachAttribute(nil);
}
