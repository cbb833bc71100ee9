// Decides whether an item of the old document matches a path of the plan.
//
// Names and the simple conditions are tested from the item upwards. XPath predicates come afterwards and go downwards,
// as in XPath itself, so that none is evaluated on an element that the path does not lead to.
import { isSameValue } from "../../pairing/index.js";
import { remember } from "../../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { childElements } from "../../xml/tree.js";
import {
  type MigratingAttribute,
  type MigratingElement,
  type MigratingItem,
  type NamedItem,
  type NewName,
  oldSlotOf,
  omittedDefaults,
} from "../document/index.js";
import { ANY, FOREIGN, type PathSegment, type PathTest } from "../plan/path.js";
import type { PlanEvaluator } from "../xpath/evaluator.js";
import { hasValue } from "./compare-values.js";

/** Whether an element and its ancestors have the names of the segments, and meet their simple conditions. */
export function matches(element: MigratingElement, segments: readonly PathSegment[], absolute: boolean): boolean {
  let at = element;
  for (let i = segments.length - 1; i >= 0; i--) {
    if (!at.parent || !hasName(at, segments[i])) return false;
    for (const test of segments[i].tests) if (!passes(at, test)) return false;
    at = at.parent;
  }
  return !absolute || !at.parent;
}

/** Applies the XPath predicates of paths to the items of one document. */
export class PredicateFilter {
  /** For each segment, the items in each parent that pass. A position can be known only for all of them together. */
  private readonly passing = new Map<PathSegment, Map<MigratingElement, ReadonlySet<MigratingItem>>>();

  constructor(private readonly evaluator: PlanEvaluator) {}

  /** The item must already match the segments in all but their predicates. */
  passes(item: MigratingItem, segments: readonly PathSegment[]): boolean {
    const items = [item];
    while (items.length < segments.length) items.unshift(items[0].parent as MigratingElement);
    return segments.every((segment, i) => !segment.predicates || this.passesSegment(items[i], segment));
  }

  private passesSegment(item: MigratingItem, segment: PathSegment): boolean {
    if (item.kind === "text") return this.filter([item], segment).length > 0;
    const parent = item.parent as MigratingElement;
    const byParent = remember(this.passing, segment, () => new Map<MigratingElement, ReadonlySet<MigratingItem>>());
    return remember(byParent, parent, () => {
      const siblings: readonly NamedItem[] = item.kind === "element" ? childElements(parent) : parent.attributes;
      return new Set(
        this.filter(
          siblings.filter((each) => hasName(each, segment)),
          segment,
        ),
      );
    }).has(item);
  }

  private filter(
    candidates: readonly MigratingItem[],
    { tests, predicates = [] }: PathSegment,
  ): readonly MigratingItem[] {
    let items = candidates;
    for (const { expression, testsBefore } of predicates) {
      const earlier = tests.slice(0, testsBefore);
      items = items
        .filter((item) => item.kind !== "element" || earlier.every((test) => passes(item, test)))
        .filter((item, i, { length }) => this.evaluator.holds(expression, item, i + 1, length));
    }
    return items;
  }
}

export function isNamed(member: QName, { local, namespace = member.namespace }: NewName): boolean {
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
export function hasName(item: NamedItem, { local, namespace }: NewName): boolean {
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
