// Finds the items that each step applies to. That happens once, before any edit, so every path speaks of the old
// document.
import { append, remember } from "../../support/memo.js";
import { following } from "../../xml/tree.js";
import {
  implyAttribute,
  type MigratingDocument,
  type MigratingElement,
  type MigratingItem,
  type MigratingText,
  type NewName,
  omittedDefaults,
} from "../document/index.js";
import type { ParsedStep } from "../plan/parsed-step.js";
import { ANY, FOREIGN, hasConditions, type PathSegment, type PlanPath } from "../plan/path.js";
import type { PlanEvaluator } from "../xpath/evaluator.js";
import { contentReadBy } from "./content-read.js";
import { hasName, isNamed, matches, PredicateFilter } from "./match-path.js";

/** The items of one step in document order, each with the path that selected it. */
export type SelectedItems = ReadonlyMap<MigratingItem, PlanPath>;
export type StepSelection = ReadonlyMap<ParsedStep, SelectedItems>;

/** One path of a step, split into its elements and the attribute or text that may end it. */
interface StepPattern {
  readonly step: ParsedStep;
  readonly path: PlanPath;
  readonly elements: readonly PathSegment[];
  readonly leaf: PathSegment | undefined;
  readonly hasPredicates: boolean;
}

export class StepSelector {
  /** The patterns whose last element has a name, by that local name. */
  private readonly named = new Map<string, StepPattern[]>();
  /** The patterns whose last element is any element, or any element that a wildcard let in. */
  private readonly general: StepPattern[] = [];
  /** The general patterns that can also select an element that the schema declares. */
  private readonly unnamed: StepPattern[] = [];

  /** The local names of the children that a path tests, that XPath reads, or that a step copies into. */
  private readonly consulted = new Set<string>();

  /** Whether some step wraps runs of siblings. */
  readonly wraps: boolean;

  constructor(steps: readonly ParsedStep[]) {
    this.wraps = steps.some(({ kind }) => kind === "wrap");
    for (const step of steps) {
      if (step.kind === "copy") for (const { local } of step.into) this.consulted.add(local);
      for (const { child } of contentReadBy(step)) if (child !== ANY) this.consulted.add(child);
      for (const path of step.select) {
        for (const { kind, name } of path.segments.flatMap(({ tests }) => tests))
          if (kind === "element") this.consulted.add(name.local);
        const elements = path.segments.filter(({ kind }) => kind === "element");
        const hasPredicates = path.segments.some(({ predicates }) => predicates);
        const pattern = { step, path, elements, leaf: path.segments[elements.length], hasPredicates };
        const local = elements.at(-1)?.local ?? ANY;
        if (local === ANY || local === FOREIGN) this.general.push(pattern);
        else append(this.named, local, pattern);
        if (local === ANY) this.unnamed.push(pattern);
      }
    }
  }

  /**
   * A quick test by an element's name and its parent's. If it gives false, no step needs the element or a part of it.
   */
  maySelect(local: string, parent: string, isForeign: boolean): boolean {
    const named = this.named.get(local);
    return (
      (this.consulted.size > 0 && (this.consulted.has(local) || this.consulted.has(ANY))) ||
      (named !== undefined && allowParent(named, parent)) ||
      allowParent(isForeign ? this.general : this.unnamed, parent)
    );
  }

  /** Which steps may need an element or a part of it: none, only renames that hold wherever its path does, or others. */
  stepsAt(local: string, parent: string, isForeign: boolean): "none" | "renames" | "other" {
    if (this.consulted.has(local) || this.consulted.has(ANY)) return "other";
    const patterns = [...(this.named.get(local) ?? []), ...(isForeign ? this.general : this.unnamed)];
    const own = patterns.filter((pattern) => allowParent([pattern], parent));
    if (own.length === 0) return "none";
    return own.every(({ step, path }) => step.kind === "rename" && !hasConditions(path.segments)) ? "renames" : "other";
  }

  /** Whether what a step does to a child of such an element may depend on more than the names of its neighbours. */
  comparesChildrenOf(local: string): boolean {
    return [...this.named.values(), this.general].some((patterns) =>
      patterns.some((pattern) => {
        const { step, elements } = pattern;
        if (step.kind === "wrap") return hasConditions(elements.slice(-1)) && allowParent([pattern], local);
        return (
          step.kind === "reorder" &&
          step.order !== undefined &&
          [local, ANY, FOREIGN].includes(elements[elements.length - 1].local)
        );
      }),
    );
  }

  /** A plan without XPath needs no `evaluator`. */
  select({ top }: MigratingDocument, evaluator: PlanEvaluator | undefined): StepSelection {
    const selection = new Map<ParsedStep, Map<MigratingItem, PlanPath>>();
    if (this.named.size + this.general.length === 0) return selection;
    const filter = evaluator && new PredicateFilter(evaluator);
    for (let element = top.first; element; element = following(element, top)) {
      if (!this.maySelect(element.local, element.parent?.local ?? "", element.foreign === true)) continue;
      const named: readonly StepPattern[] = this.named.get(element.local) ?? [];
      const general = element.foreign ? this.general : this.unnamed;
      let text: MigratingText | undefined;
      for (const { step, path, elements, leaf, hasPredicates } of general.length === 0
        ? named
        : named.concat(general)) {
        if (!matches(element, elements, path.absolute)) continue;
        const owner = (leaf ? element : element.parent)?.oldType;
        if (path.owners && !path.owners.some((type) => type === owner)) continue;
        let items: readonly MigratingItem[] = [element];
        if (leaf?.kind === "attribute") {
          implyDefaults(element, leaf);
          items = element.attributes.filter((each) => hasName(each, leaf));
        } else if (leaf) {
          text ??= { kind: "text", parent: element };
          items = [text];
        }
        if (hasPredicates) items = items.filter((item) => filter?.passes(item, path.segments));
        for (const item of items) remember(selection, step, () => new Map()).set(item, path);
      }
    }
    return selection;
  }
}

/** Whether any of the patterns allows its last element to have a parent of this local name. */
function allowParent(patterns: readonly StepPattern[], parent: string): boolean {
  for (let i = 0; i < patterns.length; i++) {
    const { elements } = patterns[i];
    const local = elements.length > 1 ? elements[elements.length - 2].local : ANY;
    if (local === parent || local === ANY || local === FOREIGN) return true;
  }
  return false;
}

/** Puts the attributes of that name into the tree, where the element leaves them to a default. */
function implyDefaults(element: MigratingElement, name: NewName): void {
  for (const member of omittedDefaults(element))
    if (name.local === ANY || isNamed(member, name)) implyAttribute(element, member);
}
