// The record of one document's migration: the changes that were made, the values that were dropped, and the problems
// that stand in the way. Every place that it reports is a place in the input.
import {
  byPosition,
  type Diagnostic,
  errorAt,
  type Location,
  listOf,
  startLocationOf,
  warningAt,
} from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { isBlank, notesIn, piecesOf, textOf } from "../xml/edit/index.js";
import { following, type XmlAttribute, type XmlElement } from "../xml/tree.js";
import {
  defaultOf,
  elementOf,
  historyOf,
  label,
  type MigratingDocument,
  type MigratingElement,
  type MigratingItem,
  remove,
  takeValue,
  wasBare,
} from "./document/index.js";
import { formatStep, type PlanStep } from "./plan/format.js";
import type { ParsedStep } from "./plan/read-plan.js";

/** One kind of change, with the number of times that it was made. */
export interface MigrationChange {
  readonly description: string;
  readonly count: number;
}

/** A value that the result no longer holds, with its place in the input. */
export interface DroppedValue extends Location {
  readonly path: string;
  readonly value: string;
}

export interface MigrationProblem {
  readonly code: string;
  readonly message: string;
  /** The plan steps that would solve the problem. They are worked out only if it is reported. */
  readonly steps?: () => readonly PlanStep[];
  readonly advice?: string;
  /** The place in the new schema whose rule the document breaks. */
  readonly rule?: Location;
}

/** The nodes of the input that an item came from. */
interface ItemOrigin {
  readonly element: XmlElement;
  readonly attribute?: XmlAttribute;
  readonly isText?: boolean;
}

const MOST_PROBLEMS = 50;

export class Journal {
  private readonly losses: DroppedValue[] = [];
  /** Elements whose tags a step has removed, and that may still hold something. */
  readonly removedWrappers: MigratingElement[] = [];
  /** For the check of a plan: the items that each step has made to hold a value, and why a step could not be done. */
  readonly made = new Map<ParsedStep, MigratingItem[]>();
  readonly failures = new Map<ParsedStep, string>();
  private readonly counts = new Map<string, number>();
  /** The problems by their message. Each is reported once, at its first place, with a count of the others. */
  private readonly found = new Map<string, { readonly diagnostic: Diagnostic; more: number }>();
  private readonly positions = new Map<XmlElement, string>();
  /** Whether some problem keeps the document from being migrated. */
  isRefused = false;

  constructor(
    readonly document: MigratingDocument,
    private readonly allowLoss: boolean,
  ) {}

  /** The dropped values, in the order of the input. */
  get dropped(): DroppedValue[] {
    return this.losses.sort(byPosition);
  }

  get changes(): MigrationChange[] {
    return [...this.counts].map(([description, count]) => ({ description, count }));
  }

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()]
      .map(({ diagnostic, more }) =>
        more === 0 ? diagnostic : { ...diagnostic, message: `${diagnostic.message} (and ${more} more like it)` },
      )
      .sort(byPosition);
  }

  change(description: string): void {
    this.counts.set(description, (this.counts.get(description) ?? 0) + 1);
  }

  refuse(item: MigratingItem, problem: MigrationProblem): void {
    this.isRefused = true;
    this.report(item, problem, errorAt);
  }

  warn(item: MigratingItem, problem: MigrationProblem): void {
    this.report(item, problem, warningAt);
  }

  /** Refuses the document because a step cannot be carried out on an item. */
  fail(step: ParsedStep, item: MigratingItem, message: string): void {
    this.failures.set(step, message);
    this.refuse(item, { code: "migrate-step", message });
  }

  /**
   * Drops an item that has no place in the result if loss is allowed, and otherwise refuses the document. A problem
   * without steps of its own suggests a drop.
   */
  lose(item: MigratingItem, problem: MigrationProblem): void {
    const { steps = () => [{ drop: this.selectorOf(item) }], advice = "or pass --allow-loss to drop it" } = problem;
    if (this.allowLoss) this.drop(item);
    else this.refuse(item, { ...problem, steps, advice });
  }

  /** Removes an item, and lists every value and comment that goes with it. */
  drop(item: MigratingItem): void {
    this.change(`drop ${label(item)}`);
    if (item.kind !== "element") {
      const value = item.kind === "attribute" ? item.value : textOf(item.parent);
      this.listLoss(item, value);
      takeValue(item, item.kind);
      return;
    }
    for (let element: MigratingElement | undefined = item; element; element = following(element, item)) {
      for (const attribute of element.attributes) this.listLoss(attribute, attribute.value);
      const text = defaultOf(element) ?? textOf(element);
      // An element that never held anything says something by being there.
      if (wasBare(element) || (element.first ? !isBlank(text) : text !== "")) this.listLoss(element, text);
      for (const { raw } of notesIn(piecesOf(element))) this.listLoss(element, raw, "/comment()");
      for (const each of [element, ...element.attributes]) historyOf(each).gone = true;
    }
    remove(item);
  }

  /** The path of a step that selects the item. */
  selectorOf(item: MigratingItem): string {
    return this.pathOf(
      this.originOf(item),
      ({ sourceName }) => sourceName.local,
      ({ sourceName: { namespace, local } }) => (namespace === XSI_NAMESPACE ? `xsi:${local}` : local),
    );
  }

  private listLoss(item: MigratingItem, value: string, suffix = ""): void {
    const origin = this.originOf(item);
    this.losses.push({
      ...startLocationOf(origin.attribute ?? origin.element),
      path: this.exactPathOf(origin) + suffix,
      value,
    });
  }

  private report(
    item: MigratingItem,
    { code, message, steps, advice, rule }: MigrationProblem,
    make: typeof errorAt,
  ): void {
    const known = this.found.get(message);
    if (known) {
      known.more++;
      return;
    }
    // A refusal is never crowded out by warnings.
    if (this.found.size >= MOST_PROBLEMS * (make === errorAt ? 2 : 1)) return;
    const origin = this.originOf(item);
    const offers = steps && `add to the plan: ${listOf(steps().map(formatStep))}`;
    const hint = [offers, advice].filter(Boolean).join("; ") || undefined;
    const diagnostic = {
      ...make(origin.attribute ?? origin.element, code, message, hint),
      path: this.exactPathOf(origin),
    };
    this.found.set(message, {
      diagnostic: rule ? { ...diagnostic, schema: startLocationOf(rule) } : diagnostic,
      more: 0,
    });
  }

  /** Where an item was in the input. For a new item, that is where its value or its nearest old ancestor was. */
  private originOf(item: MigratingItem): ItemOrigin {
    for (let at: MigratingItem | undefined = item; at; at = at.history?.cameFrom ?? at.parent) {
      const element = at.kind === "attribute" ? at.sourceParent : elementOf(at);
      if (element?.sourceDocument)
        return { element, attribute: at.kind === "attribute" ? at : undefined, isText: at.kind === "text" };
    }
    return { element: this.document.root };
  }

  private exactPathOf(origin: ItemOrigin): string {
    return this.pathOf(
      origin,
      (element) => element.written + this.positionOf(element),
      ({ written }) => written,
    );
  }

  private pathOf(
    { element, attribute, isText }: ItemOrigin,
    nameOf: (element: XmlElement) => string,
    attributeName: (attribute: XmlAttribute) => string,
  ): string {
    let path = attribute ? `/@${attributeName(attribute)}` : isText ? "/text()" : "";
    for (let at: XmlElement | undefined = element; at; at = at.sourceParent) path = `/${nameOf(at)}${path}`;
    return path;
  }

  /** `[2]` for the second sibling of one name, and nothing for the first, as in the paths that validation reports. */
  private positionOf(element: XmlElement): string {
    if (!this.positions.has(element)) {
      const counts = new Map<string, number>();
      for (const sibling of element.sourceParent?.children ?? [element]) {
        if (sibling.kind !== "element") continue;
        const count = (counts.get(sibling.written) ?? 0) + 1;
        counts.set(sibling.written, count);
        this.positions.set(sibling, count > 1 ? `[${count}]` : "");
      }
    }
    return this.positions.get(element) ?? "";
  }
}
