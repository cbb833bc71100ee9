// Shows where a plan puts an item, by running the plan on a tiny document that has it. The inverse of a step needs that:
// its path has to use the new schema's names, and its destination has to lead back.
import type { TypeMember } from "../../pairing/index.js";
import type { TypeDefinition } from "../../schema/index.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { childElements } from "../../xml/tree.js";
import {
  currentForm,
  elementOf,
  itemValue,
  type MigratingElement,
  type MigratingItem,
  type NamedItem,
} from "../document/index.js";
import { Journal } from "../journal.js";
import type { Migration } from "../migration.js";
import { placeholderFor } from "../plan/check-plan.js";
import type { ParsedStep } from "../plan/parsed-step.js";
import type { PathTest, PlanPath } from "../plan/path.js";
import type { PathTarget } from "../plan/resolve-path.js";
import { trialDocument, trialEvaluator } from "../plan/trial-document.js";
import { lookUpItems, type TrialResult } from "../plan/trial-result.js";

/** Thrown with the reason why a step has no inverse. */
export class NoInverse extends Error {}

/** A path in the new document. It holds only for items whose parent has one of the `owners` as its type. */
export interface NewPath {
  readonly text: string;
  readonly owners: readonly TypeDefinition[] | undefined;
}

export class StepTrial {
  /** The item that the step selected, as the input has it. Absent where the step cannot be done at this target. */
  readonly original: MigratingItem | undefined;
  /** The items that the step has made. */
  readonly made: readonly MigratingItem[];
  private readonly result: TrialResult;

  /**
   * @param steps those to run: all, or the first ones up to `step`
   * @param prefixes takes the prefix for each namespace that a path has to name
   */
  constructor(
    migration: Migration,
    steps: readonly ParsedStep[],
    step: ParsedStep,
    private readonly path: PlanPath,
    target: PathTarget,
    private readonly prefixes: Map<string, string>,
  ) {
    const journal = new Journal(trialDocument(target.element, placeholderFor(step)), { allowLoss: true, guess: true });
    const selected = [...(migration.tryPlan(journal, steps, trialEvaluator([step])).get(step) ?? [])];
    this.result = lookUpItems(journal.document, migration.pairing);
    const fails = journal.failures.has(step) || this.result.misplaced.some(({ history }) => history?.namedBy === step);
    const candidates = selected.filter(
      ([item, by]) =>
        by === path && (item.kind !== "attribute" || !target.member || item.sourceName.local === target.member.local),
    );
    this.original = fails ? undefined : candidates.at(-1)?.[0];
    this.made = journal.made.get(step) ?? [];
  }

  memberOf(item: MigratingItem): TypeMember | undefined {
    return this.result.members.get(item);
  }

  /** An item as one segment of a path, by the name that it has under the new schema. */
  segmentOf(item: MigratingItem): string {
    if (item.kind === "text") return "text()";
    const member = this.memberOf(item);
    const name =
      member?.local ??
      this.spell(
        item.history?.isNamespaceOpen || (item.kind === "element" && !item.foreign) ? "" : item.namespace,
        item.local,
      );
    return (member ?? item).kind === "attribute" ? `@${name}` : name;
  }

  /** An item as one segment of a destination, by the name that the input gave it. */
  oldSegmentOf(item: MigratingItem): string {
    if (item.kind === "text") return "text()";
    const { namespace, local } = item.sourceName;
    return item.kind === "attribute"
      ? `@${this.spell(namespace, local)}`
      : this.spell(item.foreign ? namespace : "", local);
  }

  private spell(namespace: string, local: string): string {
    if (namespace === "") return local;
    if (namespace === XML_NAMESPACE || namespace === XSI_NAMESPACE)
      return `${namespace === XML_NAMESPACE ? "xml" : "xsi"}:${local}`;
    if (!this.prefixes.has(namespace)) this.prefixes.set(namespace, `n${this.prefixes.size}`);
    return `${this.prefixes.get(namespace)}:${local}`;
  }

  /**
   * The path to an item of the result. It starts as far up as the step's own path does.
   * @param withTests whether to repeat the conditions of the step's path, for a step that leaves no other trace
   */
  pathTo(item: MigratingItem, withTests = false): NewPath {
    if (withTests && this.path.segments.some(({ predicates }) => predicates))
      throw new NoInverse("its XPath predicate speaks of the old document, and cannot be tested on the new one");
    const segments = this.path.segments.filter(({ kind }) => kind === "element");
    const tests = new Map<MigratingElement, readonly PathTest[]>();
    let top = sourceElementOf(this.original as MigratingItem);
    for (const [i, segment] of segments.toReversed().entries()) {
      if (i > 0) top = top.sourceParent ?? top;
      if (withTests && segment.tests.length > 0) tests.set(top, segment.tests);
    }
    const outer = new Set(sourceAncestorsOf(top));
    const parts = item.kind === "element" ? [] : [this.segmentOf(item)];
    let at: MigratingElement | undefined = elementOf(item);
    for (; at?.parent; at = at.parent) {
      const element = at;
      parts.unshift(
        this.segmentOf(element) + (tests.get(element) ?? []).map((test) => this.testOn(element, test)).join(""),
      );
      tests.delete(element);
      if (!this.path.absolute && outer.has(element)) break;
    }
    if (tests.size > 0) throw new NoInverse("the element that its condition tests is no longer around the item");
    const owners = item.parent?.parent && this.result.tables.get(item.parent)?.map(({ type }) => type);
    return { text: (at?.parent ? "" : "/") + parts.join("/"), owners };
  }

  private testOn(element: MigratingElement, { kind, name, value }: PathTest): string {
    const sources =
      kind === "attribute" ? element.sourceAttributes : element.children.filter((node) => node.kind === "element");
    const source = (sources as readonly NamedItem[]).find(({ sourceName }) => sourceName.local === name.local);
    const item = source && currentForm(source);
    const isThere = item && [...element.attributes, ...childElements(element)].some((each) => each === item);
    if (!isThere) throw new NoInverse(`the result no longer has the ${name.local} that its condition tests`);
    const now = itemValue(item).value;
    return `[${this.segmentOf(item)}${value === undefined ? "" : now.includes("'") ? `="${now}"` : `='${now}'`}]`;
  }

  /** The destination that leads from `start` to where the selected item was. */
  wayBack(start: MigratingElement): string {
    const original = this.original as MigratingItem;
    const parent = original.kind === "text" ? original.parent : original.sourceParent;
    const ancestors = parent ? sourceAncestorsOf(parent) : [];
    let [at, way] = [start, ""];
    for (; at.parent?.parent && !ancestors.includes(at); at = at.parent) way += "../";
    const down = ancestors.slice(0, Math.max(0, ancestors.indexOf(at))).reverse();
    // An element that the result no longer has is made anew, under its old name.
    const names = down.map((each) =>
      each.history?.gone || !this.memberOf(each) ? this.oldSegmentOf(each) : this.segmentOf(each),
    );
    return way + [...names, this.oldSegmentOf(original)].join("/");
  }
}

function sourceElementOf(item: MigratingItem): MigratingElement {
  return item.kind === "attribute" ? (item.sourceParent as MigratingElement) : elementOf(item);
}

/** An element and its ancestors in the input, the nearest first. */
function sourceAncestorsOf(element: MigratingElement): MigratingElement[] {
  const ancestors: MigratingElement[] = [];
  for (let at: MigratingElement | undefined = element; at; at = at.sourceParent) ancestors.push(at);
  return ancestors;
}
