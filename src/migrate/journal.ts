// The record of one document's migration: the changes that were made, the values that were dropped, and the problems
// that stand in the way. Every place that it reports is a place in the input.
import { errorAt, type Location, listOf, placeOf, startLocationOf, warningAt } from "../support/diagnostic.js";
import { append } from "../support/memo.js";
import { nameKey, XML_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";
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
import { Findings, GUESS_CODE } from "./findings.js";
import { formatStep, type PlanStep } from "./plan/format.js";
import type { ParsedStep } from "./plan/parsed-step.js";

/** What a migration may do without a step that says so. */
export interface Permissions {
  readonly allowLoss: boolean;
  readonly guess: boolean;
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

const BUILT_IN_PREFIXES = new Map([
  [XSI_NAMESPACE, "xsi:"],
  [XML_NAMESPACE, "xml:"],
]);

export class Journal {
  readonly findings = new Findings();
  /** The items that have another parent now, each with the element of the input in which its value stood. */
  readonly moved: { readonly item: MigratingItem; readonly from: MigratingElement }[] = [];
  /** Elements whose tags a step has removed, and that may still hold something. */
  readonly removedWrappers: MigratingElement[] = [];
  /** For the check of a plan: the items that each step has made to hold a value, and why a step could not be done. */
  readonly made = new Map<ParsedStep, MigratingItem[]>();
  readonly failures = new Map<ParsedStep, string>();
  private readonly positions = new Map<XmlElement, string>();
  /** Whether some problem keeps the document from being migrated. */
  isRefused = false;
  /** Whether the document relies on a default that the new schema does not share. */
  meetsChangedDefault = false;
  /** The step that is running. If it is marked as a guess, so is each change that it makes. */
  step: ParsedStep | undefined;
  /** How many elements were added because the new schema requires them. */
  added = 0;

  constructor(
    readonly document: MigratingDocument,
    private readonly permissions: Permissions,
  ) {}

  /** Counts a change. One to an implied item does not count, since it may never reach the document. */
  change(description: string, item?: MigratingItem): void {
    if (item?.history?.implied) this.meetsChangedDefault = true;
    else this.findings.addChange(description);
    if (item && this.step?.isGuess) this.guess(item, description, this.step);
  }

  /**
   * Warns of a change that is a guess, or refuses the document if guesses are not allowed.
   * @param confirmation the step that a person would add, or the marked step that made the change
   */
  guess(item: MigratingItem, description: string, confirmation: ParsedStep | (() => readonly PlanStep[])): void {
    const hint = (): string =>
      typeof confirmation === "function"
        ? `to confirm it, add to the plan: ${listOf(confirmation().map(formatStep))}`
        : `to confirm it, remove "guess" from the step at ${placeOf(confirmation.at)}: ${formatStep({ ...confirmation.written, guess: undefined })}`;
    if (!this.permissions.guess) {
      this.refuse(item, { code: GUESS_CODE, message: `it would be a guess to ${description}`, advice: hint() });
      return;
    }
    if (this.isReported(item)) this.findings.addGuess(description, () => ({ ...this.locate(item), hint: hint() }));
  }

  /** Notes that `item` has the value of `source`, in another place. */
  noteMove(item: MigratingItem, source: MigratingItem): void {
    this.moved.push({ item, from: this.originOf(source).element as MigratingElement });
  }

  /** Notes that a step has given an item a value, for the check of a plan. */
  noteMade(step: ParsedStep, item: MigratingItem): void {
    append(this.made, step, item);
  }

  /** Notes that an element is made in `parent`, to hold `item` and whatever else goes the same way. */
  noteContainer(parent: MigratingElement, item: MigratingItem): void {
    if (this.isReported(item) && !this.isReported(parent)) this.document.hasSharedContainer = true;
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
    if (this.permissions.allowLoss) this.drop(item);
    else this.refuse(item, { ...problem, steps, advice });
  }

  /** Removes an item, and lists every value and comment that goes with it. */
  drop(item: MigratingItem): void {
    this.change(`drop ${label(item)}`, item);
    if (item.kind !== "element") {
      const value = item.kind === "attribute" ? item.value : textOf(item.parent);
      this.listLoss(item, value);
      takeValue(item, item.kind);
      return;
    }
    for (let element: MigratingElement | undefined = item; element; element = following(element, item)) {
      for (const attribute of element.attributes)
        if (!attribute.history?.implied) this.listLoss(attribute, attribute.value);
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
      ({ sourceName: { namespace, local } }) => (BUILT_IN_PREFIXES.get(namespace) ?? "") + local,
    );
  }

  /** Where an item was in the input. */
  locate(item: MigratingItem): Location & { readonly path: string } {
    const origin = this.originOf(item);
    return { ...startLocationOf(origin.attribute ?? origin.element), path: this.exactPathOf(origin) };
  }

  private isReported(item: MigratingItem): boolean {
    const { reported } = this.document;
    if (!reported) return true;
    const { start } = this.originOf(item).element;
    return reported.start < start && start < reported.end;
  }

  /** Lists a value of the input that the result will not hold. */
  listLoss(item: MigratingItem, value: string, suffix = ""): void {
    if (!this.isReported(item)) return;
    const place = this.locate(item);
    this.findings.dropped.push({ ...place, path: place.path + suffix, value });
  }

  private report(
    item: MigratingItem,
    { code, message, steps, advice, rule }: MigrationProblem,
    make: typeof errorAt,
  ): void {
    if (!this.isReported(item)) return;
    this.findings.addProblem(message, make === errorAt, () => {
      const origin = this.originOf(item);
      const offers = steps && `add to the plan: ${listOf(steps().map(formatStep))}`;
      const hint = [offers, advice].filter(Boolean).join("; ") || undefined;
      const diagnostic = {
        ...make(origin.attribute ?? origin.element, code, message, hint),
        path: this.exactPathOf(origin),
      };
      return rule ? { ...diagnostic, schema: startLocationOf(rule) } : diagnostic;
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
      let counts = new Map<string, number>();
      for (const sibling of element.sourceParent?.children ?? [element]) {
        if (sibling.kind !== "element") continue;
        const { siblingsBefore, sourceName }: MigratingElement = sibling;
        if (siblingsBefore) counts = new Map(siblingsBefore);
        const count = (counts.get(nameKey(sourceName)) ?? 0) + 1;
        counts.set(nameKey(sourceName), count);
        this.positions.set(sibling, count > 1 ? `[${count}]` : "");
      }
    }
    return this.positions.get(element) ?? "";
  }
}
