// Finds the items that each step applies to. That happens once, before any edit, so every path speaks of the old
// document.
import { isSameValue } from "../../pairing/index.js";
import { append, remember } from "../../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { childElements, following } from "../../xml/tree.js";
import {
  implyAttribute,
  type MigratingAttribute,
  type MigratingDocument,
  type MigratingElement,
  type MigratingItem,
  type MigratingText,
  type NamedItem,
  type NewName,
  oldSlotOf,
  omittedDefaults,
} from "../document/index.js";
import { ANY, FOREIGN, type PathSegment, type PathTest, type PlanPath } from "../plan/path.js";
import type { ParsedStep } from "../plan/read-plan.js";
import { hasValue } from "./compare-values.js";

/** The items of one step in document order, each with the path that selected it. */
export type SelectedItems = ReadonlyMap<MigratingItem, PlanPath>;
export type StepSelection = ReadonlyMap<ParsedStep, SelectedItems>;

/** One path of a step, split into its elements and the attribute or text that may end it. */
interface StepPattern {
  readonly step: ParsedStep;
  readonly path: PlanPath;
  readonly elements: readonly PathSegment[];
  readonly leaf: PathSegment | undefined;
}

export class StepSelector {
  /** The patterns whose last element has a name, by that local name. */
  private readonly named = new Map<string, StepPattern[]>();
  /** The patterns whose last element is any element, or any element that a wildcard let in. */
  private readonly general: StepPattern[] = [];
  /** The general patterns that can also select an element that the schema declares. */
  private readonly unnamed: StepPattern[] = [];

  /** The local names of the children that a path tests, or that a step copies into. */
  private readonly consulted = new Set<string>();

  /** Whether some step wraps runs of siblings. */
  readonly wraps: boolean;

  constructor(steps: readonly ParsedStep[]) {
    this.wraps = steps.some(({ kind }) => kind === "wrap");
    for (const step of steps) {
      if (step.kind === "copy") for (const { local } of step.into) this.consulted.add(local);
      for (const path of step.select) {
        for (const { kind, name } of path.segments.flatMap(({ tests }) => tests))
          if (kind === "element") this.consulted.add(name.local);
        const elements = path.segments.filter(({ kind }) => kind === "element");
        const pattern = { step, path, elements, leaf: path.segments[elements.length] };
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
    return own.every(({ step, elements }) => step.kind === "rename" && !hasTests(elements)) ? "renames" : "other";
  }

  /** Whether what a step does to a child of such an element may depend on more than the names of its neighbours. */
  comparesChildrenOf(local: string): boolean {
    return [...this.named.values(), this.general].some((patterns) =>
      patterns.some((pattern) => {
        const { step, elements } = pattern;
        if (step.kind === "wrap") return hasTests(elements.slice(-1)) && allowParent([pattern], local);
        return (
          step.kind === "reorder" &&
          step.order !== undefined &&
          [local, ANY, FOREIGN].includes(elements[elements.length - 1].local)
        );
      }),
    );
  }

  select({ top }: MigratingDocument): StepSelection {
    const selection = new Map<ParsedStep, Map<MigratingItem, PlanPath>>();
    if (this.named.size + this.general.length === 0) return selection;
    for (let element = top.first; element; element = following(element, top)) {
      if (!this.maySelect(element.local, element.parent?.local ?? "", element.foreign === true)) continue;
      const named: readonly StepPattern[] = this.named.get(element.local) ?? [];
      const general = element.foreign ? this.general : this.unnamed;
      let text: MigratingText | undefined;
      for (const { step, path, elements, leaf } of general.length === 0 ? named : named.concat(general)) {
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
        for (const item of items) remember(selection, step, () => new Map()).set(item, path);
      }
    }
    return selection;
  }
}

function hasTests(segments: readonly PathSegment[]): boolean {
  return segments.some(({ tests }) => tests.length > 0);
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

function matches(element: MigratingElement, segments: readonly PathSegment[], absolute: boolean): boolean {
  let at = element;
  for (let i = segments.length - 1; i >= 0; i--) {
    if (!at.parent || !hasName(at, segments[i])) return false;
    for (const test of segments[i].tests) if (!passes(at, test)) return false;
    at = at.parent;
  }
  return !absolute || !at.parent;
}

/** Puts the attributes of that name into the tree, where the element leaves them to a default. */
function implyDefaults(element: MigratingElement, name: NewName): void {
  for (const member of omittedDefaults(element))
    if (name.local === ANY || isNamed(member, name)) implyAttribute(element, member);
}

function isNamed(member: QName, { local, namespace = member.namespace }: NewName): boolean {
  return member.local === local && member.namespace === namespace;
}

function passes(element: MigratingElement, { kind, name, value }: PathTest): boolean {
  const items = kind === "attribute" ? element.attributes : childElements(element);
  if (items.some((item) => hasName(item, name) && (value === undefined || hasValue(item, value)))) return true;
  const slot =
    kind === "attribute" ? omittedDefaults(element).find((member) => isNamed(member, name))?.slot : undefined;
  return (
    slot?.constraint !== undefined && (value === undefined || isSameValue(slot.type, slot.constraint.lexical, value))
  );
}

/**
 * A name without a prefix means what the schema declares by that name, and not an extension that happens to share it.
 */
function hasName(item: NamedItem, { local, namespace }: NewName): boolean {
  const isXsi = item.kind === "attribute" && item.namespace === XSI_NAMESPACE;
  if (local === ANY) return !isXsi;
  if (local === FOREIGN) return item.kind === "element" ? item.foreign === true : !isXsi && !isDeclared(item);
  if (local !== item.local) return false;
  if (namespace !== undefined) return namespace === item.namespace;
  return item.namespace === "" || (item.kind === "element" ? item.oldDeclaration !== undefined : isDeclared(item));
}

function isDeclared(attribute: MigratingAttribute): boolean {
  return oldSlotOf(attribute) !== undefined;
}
