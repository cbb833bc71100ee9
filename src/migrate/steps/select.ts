// Finds the items that each step applies to. That happens once, before any edit, so every path speaks of the old
// document.
import { normalizeWhiteSpace } from "../../datatypes/index.js";
import { append } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { following } from "../../xml/tree.js";
import {
  itemValue,
  type MigratingAttribute,
  type MigratingDocument,
  type MigratingElement,
  type MigratingItem,
  type MigratingText,
  type NamedItem,
  type NewName,
  oldSlotOf,
} from "../document/index.js";
import { ANY, FOREIGN, type PathSegment, type PlanPath } from "../plan/path.js";
import type { ParsedStep } from "../plan/read-plan.js";

export type StepSelection = ReadonlyMap<ParsedStep, ReadonlySet<MigratingItem>>;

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

  constructor(steps: readonly ParsedStep[]) {
    for (const step of steps) {
      for (const path of step.select) {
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
   * A quick test by an element's name and its parent's. If it gives false, no step selects the element or a part of it.
   */
  maySelect(local: string, parent: string, isForeign: boolean): boolean {
    const named = this.named.get(local);
    return (
      (named !== undefined && allowParent(named, parent)) ||
      allowParent(isForeign ? this.general : this.unnamed, parent)
    );
  }

  select({ top }: MigratingDocument): StepSelection {
    const selection = new Map<ParsedStep, Set<MigratingItem>>();
    if (this.named.size + this.general.length === 0) return selection;
    for (let element = top.first; element; element = following(element, top)) {
      if (!this.maySelect(element.local, element.parent?.local ?? "", element.foreign === true)) continue;
      const named: readonly StepPattern[] = this.named.get(element.local) ?? [];
      const general = element.foreign ? this.general : this.unnamed;
      let text: MigratingText | undefined;
      for (const { step, path, elements, leaf } of general.length === 0 ? named : named.concat(general)) {
        if (!matches(element, elements, path.absolute)) continue;
        let items: readonly MigratingItem[] = [element];
        if (leaf?.kind === "attribute") items = element.attributes.filter((each) => hasName(each, leaf));
        else if (leaf) {
          text ??= { kind: "text", parent: element };
          items = [text];
        }
        for (const item of items) selection.set(step, (selection.get(step) ?? new Set<MigratingItem>()).add(item));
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

function matches(element: MigratingElement, segments: readonly PathSegment[], absolute: boolean): boolean {
  let at = element;
  for (let i = segments.length - 1; i >= 0; i--) {
    if (!at.parent || !hasName(at, segments[i])) return false;
    for (const { name, value } of segments[i].tests) {
      if (!at.attributes.some((attribute) => hasName(attribute, name) && spellingsOf(attribute).includes(value)))
        return false;
    }
    at = at.parent;
  }
  return !absolute || !at.parent;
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

/**
 * The ways in which a plan may write an item's value: as it stands, as its type reads it, and a QName by its local
 * name.
 */
export function spellingsOf(item: MigratingItem): string[] {
  const { value, tokens } = itemValue(item);
  const slot = oldSlotOf(item);
  const [name] = tokens?.length === 1 ? tokens : [];
  return [
    value,
    slot ? normalizeWhiteSpace(slot.type, value) : value,
    ...(typeof name === "object" ? [name.local] : []),
  ];
}
