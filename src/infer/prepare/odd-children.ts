// The outliers among the children and attributes of one context: see outliers.ts.
import { append } from "../../support/memo.js";
import { sortedEntries } from "../collections.js";
import { MOST_FEATURES } from "../learn/differences.js";
import { MOST_MISSPELLED, misspellingsAmong } from "../learn/misspellings.js";
import { localOf } from "../learn/names.js";
import type { AttributeUsage, ChildUsage, ContextUsage } from "../profile/profile.js";
import { figure, outOf } from "../report/figures.js";
import type { Finding } from "./outlier.js";

export function* oddNames(usage: ContextUsage, path: string, most: number): Generator<Finding> {
  for (const side of ["children", "attributes"] as const) {
    const members: ReadonlyMap<string, ChildUsage | AttributeUsage> = usage[side];
    const step = (name: string): string => (side === "children" ? localOf(name) : `@${localOf(name)}`);
    const label = (name: string): string => (side === "children" ? `<${step(name)}>` : step(name));
    for (const [rare, common] of misspellingsAmong(members, Math.max(most, MOST_MISSPELLED))) {
      const [{ count, at }, meant] = [rare, common].map((name) => members.get(name) as ChildUsage | AttributeUsage);
      const message = `${label(rare)} (in ${outOf(count, usage.count)} ${path}) may be a misspelling of ${label(common)} (in ${figure(meant.count)})`;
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
    const message = `${outOf(count, of)} ${path} ${verb(count, "lacks", "lack")} @${localOf(name)}`;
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
      const message = `${outOf(missing, parents)} ${path} ${verb(missing, "lacks", "lack")} ${tag}`;
      const remove = ({ children }: ContextUsage) => Object.assign(children.get(name) ?? {}, { count: parents });
      yield { kind: "missing", path: own, count: missing, of: parents, message, at: child.missingAt, remove };
    }
    if (isRare(child.repeaters, child.count)) {
      const { repeaters: count, count: of, repeatedAt: at } = child;
      const message = `${outOf(count, of)} ${path} ${verb(count, "has", "have")} more than one ${tag}`;
      const remove = ({ children }: ContextUsage): void => {
        Object.assign(children.get(name) ?? {}, { repeats: 0, repeaters: 0 });
        children.get(name)?.next.delete(name);
      };
      yield { kind: "repeated", path: own, count, of, message, at, remove };
    }
  }
  for (const { from, to, count, of } of backwardSteps(usage.children, isRare)) {
    const message = `${outOf(count, of)} ${path} ${verb(count, "has", "have")} <${localOf(to)}> after <${localOf(from)}>, and not before it`;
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
