// The outliers among the children and attributes of one context: see outliers.ts.
import { append } from "../../support/memo.js";
import { editDistance } from "../../support/suggest.js";
import { sortedEntries } from "../collections.js";
import { MOST_FEATURES } from "../learn/differences.js";
import type { AttributeUsage, ChildUsage, ContextUsage } from "../profile/profile.js";
import { localOf } from "./draft.js";
import { type Finding, figure, share } from "./outlier.js";

/** A likeness of names is evidence by itself, so a misspelling need not be as rare as other outliers. */
const MOST_MISSPELLED = 0.1;

/** The rare name among `members` that each common one was probably meant by, as [rare, common]. */
export function misspellingsAmong(
  members: ReadonlyMap<string, { count: number }>,
  most = MOST_MISSPELLED,
): [string, string][] {
  if (members.size > MOST_FEATURES) return [];
  const ranked = sortedEntries(members).sort(([, a], [, b]) => b.count - a.count);
  return ranked.flatMap(([rare, { count }]): [string, string][] => {
    const meant = ranked.find(
      ([name, common]) => count > 0 && count <= most * (common.count + count) && isSlipFor(rare, name),
    );
    return meant ? [[rare, meant[0]]] : [];
  });
}

/** Whether two names differ in case, or by one slip of the keys. Short names and numbered ones differ so on purpose. */
function isSlipFor(rare: string, common: string): boolean {
  const [a, b] = [localOf(rare), localOf(common)];
  if (a === b || Math.abs(a.length - b.length) > 1 || a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  const distance = editDistance(a.toLowerCase(), b.toLowerCase(), 2);
  if (distance !== 1) return distance === 0;
  // One other letter makes `line` of `link`, and `default-x` of `default-y`.
  const isReplaced = a.length === b.length && [...a].sort().join() !== [...b].sort().join();
  return isReplaced ? b.length >= 5 && a[0] === b[0] && a.at(-1) === b.at(-1) : b.length >= 4;
}

export function* oddNames(usage: ContextUsage, path: string, most: number): Generator<Finding> {
  for (const side of ["children", "attributes"] as const) {
    const members: ReadonlyMap<string, ChildUsage | AttributeUsage> = usage[side];
    const step = (name: string): string => (side === "children" ? localOf(name) : `@${localOf(name)}`);
    const label = (name: string): string => (side === "children" ? `<${step(name)}>` : step(name));
    for (const [rare, common] of misspellingsAmong(members, Math.max(most, MOST_MISSPELLED))) {
      const [{ count, at }, meant] = [rare, common].map((name) => members.get(name) as ChildUsage | AttributeUsage);
      const message = `${label(rare)} (in ${share(count, usage.count)} ${path}) may be a misspelling of ${label(common)} (in ${figure(meant.count)})`;
      const remove = (copy: ContextUsage): void => {
        if (side === "children") renameChild(copy, rare, common);
        else renameAttribute(copy, rare, common);
      };
      yield {
        kind: "misspelled",
        path: `${path}/${step(rare)}`,
        meant: `${path}/${step(common)}`,
        count,
        of: count + meant.count,
        message,
        at,
        remove,
      };
    }
  }
}

function renameAttribute({ attributes, count }: ContextUsage, from: string, to: string): void {
  const [rare, common] = [attributes.get(from), attributes.get(to)];
  if (rare && common) common.count = Math.min(count, common.count + rare.count);
  attributes.delete(from);
}

/** Counts the occurrences of one child as those of another. */
function renameChild({ children, count, nils }: ContextUsage, from: string, to: string): void {
  const [rare, common] = [children.get(from), children.get(to)];
  if (!rare || !common) return;
  const add = (next: Map<string, number>, name: string, times: number) => next.set(name, (next.get(name) ?? 0) + times);
  children.delete(from);
  common.count = Math.min(count - nils, common.count + rare.count);
  common.first += rare.first;
  common.last += rare.last;
  for (const [name, times] of rare.next) add(common.next, name, times);
  for (const { next } of children.values()) {
    const times = next.get(from);
    if (times !== undefined) add(next, to, times);
    next.delete(from);
  }
  if (common.repeats === 0) common.next.delete(to);
}

export function* oddChildren(usage: ContextUsage, path: string, most: number): Generator<Finding> {
  const isRare = (count: number, of: number): boolean => count > 0 && count <= most * of;
  const verb = (count: number, one: string, many: string): string => (count === 1 ? one : many);
  for (const [name, { count: present, missingAt }] of sortedEntries(usage.attributes)) {
    const [count, of] = [usage.count - present, usage.count];
    if (!isRare(count, of)) continue;
    const message = `${share(count, of)} ${path} ${verb(count, "lacks", "lack")} @${localOf(name)}`;
    const remove = ({ attributes }: ContextUsage) => Object.assign(attributes.get(name) ?? {}, { count: of });
    yield { kind: "missing", path: `${path}/@${localOf(name)}`, count, of, message, at: missingAt, remove };
  }
  // Markup within prose has no rules to break.
  if (usage.hasText) return;
  const parents = usage.count - usage.nils;
  for (const [name, child] of sortedEntries(usage.children)) {
    const [tag, own] = [`<${localOf(name)}>`, `${path}/${localOf(name)}`];
    const missing = parents - child.count;
    if (isRare(missing, parents)) {
      const message = `${share(missing, parents)} ${path} ${verb(missing, "lacks", "lack")} ${tag}`;
      const remove = ({ children }: ContextUsage) => Object.assign(children.get(name) ?? {}, { count: parents });
      yield { kind: "missing", path: own, count: missing, of: parents, message, at: child.missingAt, remove };
    }
    if (isRare(child.repeaters, child.count)) {
      const { repeaters: count, count: of, repeatedAt: at } = child;
      const message = `${share(count, of)} ${path} ${verb(count, "has", "have")} more than one ${tag}`;
      const remove = ({ children }: ContextUsage): void => {
        Object.assign(children.get(name) ?? {}, { repeats: 0, repeaters: 0 });
        children.get(name)?.next.delete(name);
      };
      yield { kind: "repeated", path: own, count, of, message, at, remove };
    }
  }
  for (const { from, to, count, of } of backwardSteps(usage.children, isRare)) {
    const message = `${share(count, of)} ${path} ${verb(count, "has", "have")} <${localOf(to)}> after <${localOf(from)}>, and not before it`;
    const at = usage.children.get(from)?.nextAt.get(to);
    const remove = (copy: ContextUsage): void => cutStep(copy, from, to);
    yield { kind: "order", path: `${path}/${localOf(to)}`, count, of, message, at, remove };
  }
}

/**
 * The rare steps from one child to the next that go against the usual order. The steps are added to a graph, the most
 * frequent first. With a→b and b→c in the graph, a rare c→a would close a cycle, and so goes backward.
 */
function backwardSteps(children: ContextUsage["children"], isRare: (count: number, of: number) => boolean) {
  if (children.size > MOST_FEATURES) return [];
  const steps = sortedEntries(children).flatMap(([from, child]) =>
    sortedEntries(child.next).map(([to, count]) => {
      return { from, to, count, of: Math.min(child.count, children.get(to)?.count ?? 0) };
    }),
  );
  const graph = new Map<string, string[]>();
  const leadsTo = (start: string, goal: string): boolean => {
    const reached = new Set([start]);
    for (const name of reached) for (const next of graph.get(name) ?? []) reached.add(next);
    return reached.has(goal);
  };
  const backward: typeof steps = [];
  for (const step of steps.sort((a, b) => b.count - a.count)) {
    const { from, to, count, of } = step;
    if (isRare(count, of) && leadsTo(to, from) && !leadsTo(from, to)) backward.push(step);
    else append(graph, from, to);
  }
  return backward;
}

/** Cuts each sequence of children in two where it takes this step, so that the counts still add up. */
function cutStep({ children }: ContextUsage, from: string, to: string): void {
  const [before, after] = [children.get(from), children.get(to)];
  const count = before?.next.get(to);
  if (!before || !after || count === undefined) return;
  before.next.delete(to);
  before.last += count;
  after.first += count;
}
