// What happens to one document: the changes, the values that are dropped, and what stands in the way.
import { type Diagnostic, errorAt, type Location, listOf, warningAt } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { startLocationOf, type XmlAttribute, type XmlElement } from "../xml/tree.js";
import { type Draft, type DraftElement, following, historyOf, type Item, label } from "./draft/draft.js";
import { layOut } from "./draft/layout.js";
import { remove } from "./draft/structure.js";
import { defaultOf, holderOf, isBlank, piecesOf, takeValue, textOf } from "./draft/values.js";
import { formatStep, type PlanStep } from "./plan/format.js";

/** Alike changes are counted together. */
export interface MigrationChange {
  readonly description: string;
  readonly count: number;
}

/** Its place is in the input. */
export interface DroppedValue extends Location {
  readonly path: string;
  readonly value: string;
}

export interface Problem {
  readonly code: string;
  readonly message: string;
  /** The steps that would solve it. */
  readonly steps?: () => readonly PlanStep[];
  readonly advice?: string;
  readonly rule?: Location;
}

interface Origin {
  readonly element: XmlElement;
  readonly attribute?: XmlAttribute;
  readonly isText?: boolean;
}

const MOST_PROBLEMS = 50;
const byPlace = (a: Location, b: Location): number => a.line - b.line || a.column - b.column;

export class Journal {
  private readonly losses: DroppedValue[] = [];
  /** Elements whose tags a step has removed, and that may still hold something. */
  readonly dissolved: DraftElement[] = [];
  /** For the check of a plan: the items that each step has made to hold a value, and why a step could not be done. */
  readonly made = new Map<object | undefined, Item[]>();
  readonly failures = new Map<object, string>();
  private readonly counts = new Map<string, number>();
  /** Each is said once, at its first place. */
  private readonly found = new Map<string, { readonly diagnostic: Diagnostic; more: number }>();
  private readonly positions = new Map<XmlElement, string>();
  isRefused = false;

  constructor(
    readonly draft: Draft,
    readonly allowLoss: boolean,
  ) {}

  /** In the order of the input. */
  get dropped(): DroppedValue[] {
    return this.losses.sort(byPlace);
  }

  get changes(): MigrationChange[] {
    return [...this.counts].map(([description, count]) => ({ description, count }));
  }

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()]
      .map(({ diagnostic, more }) =>
        more === 0 ? diagnostic : { ...diagnostic, message: `${diagnostic.message} (and ${more} more like it)` },
      )
      .sort(byPlace);
  }

  change(description: string): void {
    this.counts.set(description, (this.counts.get(description) ?? 0) + 1);
  }

  refuse(item: Item, problem: Problem): void {
    this.isRefused = true;
    this.report(item, problem, errorAt);
  }

  warn(item: Item, problem: Problem): void {
    this.report(item, problem, warningAt);
  }

  fail(step: object, item: Item, message: string): void {
    this.failures.set(step, message);
    this.refuse(item, { code: "migrate-step", message });
  }

  /** For an item that can only be dropped. Gives whether it was. */
  lose(item: Item, problem: Problem): boolean {
    if (this.allowLoss) this.drop(item);
    else this.refuse(item, { ...problem, advice: problem.advice ?? "or pass --allow-loss to drop it" });
    return this.allowLoss;
  }

  drop(item: Item): void {
    this.change(`drop ${label(item)}`);
    if (item.kind !== "element") {
      const value = item.kind === "attribute" ? item.value : textOf(item.parent);
      this.list(item, value);
      takeValue(this.draft, item, item.kind);
      return;
    }
    for (let element: DraftElement | undefined = item; element; element = following(element, item)) {
      for (const attribute of element.attributes) this.list(attribute, attribute.value);
      const text = defaultOf(element) ?? textOf(element);
      // An element that never held anything says something by being there.
      const isFlag =
        element.source?.attributes.length === 0 &&
        element.source.children.every((node) => (node.kind === "text" ? node.blank : node.kind !== "element"));
      if (isFlag || (element.first ? !isBlank(text) : text !== "")) this.list(element, text);
      layOut(element, this.draft.document);
      for (const { kind, raw } of piecesOf(element)) if (kind === "note") this.list(element, raw, "/comment()");
      for (const each of [element, ...element.attributes]) historyOf(each).gone = true;
    }
    remove(this.draft, item);
  }

  /** The path of a step that selects the item. */
  selectorOf(item: Item): string {
    return this.pathOf(
      this.originOf(item),
      ({ local }) => local,
      ({ namespace, local }) => (namespace === XSI_NAMESPACE ? `xsi:${local}` : local),
    );
  }

  private list(item: Item, value: string, suffix = ""): void {
    const origin = this.originOf(item);
    this.losses.push({
      ...startLocationOf(origin.attribute ?? origin.element),
      path: this.exactPathOf(origin) + suffix,
      value,
    });
  }

  private report(item: Item, { code, message, steps, advice, rule }: Problem, make: typeof errorAt): void {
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

  /** Where it was in the input; for what is new, where its nearest old ancestor was. */
  private originOf(item: Item): Origin {
    for (let at: Item | undefined = item; at; at = at.history?.cameFrom ?? at.parent) {
      const element = at.kind === "attribute" ? at.source && at.owner.source : holderOf(at).source;
      if (element)
        return { element, attribute: at.kind === "attribute" ? at.source : undefined, isText: at.kind === "text" };
    }
    return { element: this.draft.document.root };
  }

  private exactPathOf(origin: Origin): string {
    return this.pathOf(
      origin,
      (element) => element.written + this.positionOf(element),
      ({ written }) => written,
    );
  }

  private pathOf(
    { element, attribute, isText }: Origin,
    nameOf: (element: XmlElement) => string,
    attributeName: (attribute: XmlAttribute) => string,
  ): string {
    let path = attribute ? `/@${attributeName(attribute)}` : isText ? "/text()" : "";
    for (let at: XmlElement | undefined = element; at; at = at.parent) path = `/${nameOf(at)}${path}`;
    return path;
  }

  /** `[2]` for the second of its name, as validation reports it. */
  private positionOf(element: XmlElement): string {
    if (!this.positions.has(element)) {
      const counts = new Map<string, number>();
      for (const sibling of element.parent?.children ?? [element]) {
        if (sibling.kind !== "element") continue;
        const count = (counts.get(sibling.written) ?? 0) + 1;
        counts.set(sibling.written, count);
        this.positions.set(sibling, count > 1 ? `[${count}]` : "");
      }
    }
    return this.positions.get(element) ?? "";
  }
}
