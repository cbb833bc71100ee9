// Finds an order of children that a content model accepts, from how many there are of each name. The time hardly
// depends on those numbers, as it would in a search through the orders themselves.
//
// For each particle, the numbers of times that it can stand to take up its children form an interval. In `(k, v?)*`
// with 3 k and 2 v, `k` must stand 3 times and `v?` at least 2, so the sequence stands 3 times. A sequence intersects
// the intervals of its particles, and a choice adds them. The children fit if the whole model can stand once. See
// Staworko and others, "Complexity and Expressiveness of ShEx for RDF" (2015), on single-occurrence expressions.
//
// A name that stands in several leaves has to be shared out among them. Each leaf's share starts as a range, which is
// halved until it is one number. A half in which the children cannot fit is given up at once.
import { allowsNamespace } from "../../content/index.js";
import type { MemberTable } from "../../pairing/index.js";
import { concreteElementsFor, type Particle } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import { budgetExceeded } from "../budgets.js";
import type { PlacedChild } from "./order.js";

type Interval = readonly [least: number, most: number];

/** The children of one name, or those of one namespace that only a wildcard takes. */
interface Namesakes {
  readonly children: readonly PlacedChild[];
  /** Indexes into a list of shares, one for each leaf that can take these children. */
  readonly shares: number[];
}

interface ModelNode {
  readonly kind: "leaf" | "choice" | "sequence";
  readonly min: number;
  readonly max: number;
  readonly parts: readonly ModelNode[];
  /** For a leaf, its indexes into a list of shares. */
  readonly shares: readonly number[];
}

/** The children that one occurrence of a particle takes, as indexes into the document's order. */
type Word = number[];

const MOST_TRIALS = 200_000;

/**
 * Children of one name keep their order. Throws FileError where sharing out takes too many trials.
 * @param lacking which required children may be lacking, to be added afterwards: none, those of a name that no child
 * has, or any
 */
export function findOrder(
  table: MemberTable,
  children: readonly PlacedChild[],
  lacking: "none" | "absent" | "any",
): PlacedChild[] | undefined {
  const byName = new Map<unknown, PlacedChild[]>();
  for (const child of children) append(byName, child.member ?? child.element.namespace, child);
  const groups = [...byName.values()].map((each): Namesakes => ({ children: each, shares: [] }));
  const open: Interval[] = [];
  const nodeOf = ({ min, max, term }: Particle): ModelNode => {
    const counts = { min: lacking === "any" ? 0 : min, max };
    if (term.kind !== "element" && term.kind !== "wildcard")
      return {
        ...counts,
        kind: term.kind === "choice" ? "choice" : "sequence",
        parts: term.particles.map(nodeOf),
        shares: [],
      };
    const members = new Set(
      term.kind === "element" ? concreteElementsFor(term).map(({ name }) => table.find("element", name)) : [],
    );
    const takes = ({ member, element }: PlacedChild): boolean =>
      member ? members.has(member) : term.kind === "wildcard" && allowsNamespace(term.constraint, element.namespace);
    const shares: number[] = [];
    for (const group of groups.filter((each) => takes(each.children[0]))) {
      shares.push(open.length);
      group.shares.push(open.length);
      open.push([0, group.children.length]);
    }
    if (lacking === "absent" && shares.length === 0) counts.min = 0;
    return { ...counts, kind: "leaf", parts: [], shares };
  };
  const model = nodeOf(table.particle);
  const shares = shareOut(model, groups, open);
  if (!shares) return undefined;

  const indexes = new Map(children.map((child, index) => [child, index]));
  const taken: Word[] = [];
  for (const group of groups) {
    let passed = 0;
    for (const share of group.shares) {
      taken[share] = group.children
        .slice(passed, passed + shares[share][0])
        .map((child) => indexes.get(child) as number);
      passed += shares[share][0];
    }
  }
  const [word = []] = wordsOf(model, 1, { shares, taken, isSparing: lacking === "any" });
  const queues = new Map([...byName].map(([key, each]) => [key, each.values()]));
  return word.map(
    (index) => queues.get(children[index].member ?? children[index].element.namespace)?.next().value as PlacedChild,
  );
}

/** One number for each share, with which the model takes all the children. */
function shareOut(model: ModelNode, groups: readonly Namesakes[], open: Interval[]): Interval[] | undefined {
  const pending = [open];
  for (let shares = pending.pop(), trials = 1; shares; shares = pending.pop(), trials++) {
    if (trials > MOST_TRIALS) {
      const what = `finding an order for the children of <${groups[0].children[0].element.parent?.local}>`;
      throw budgetExceeded(
        groups[0].children[0].element,
        what,
        `${MOST_TRIALS} trials`,
        'give the order in a "reorder" step',
      );
    }
    if (!narrow(shares, groups)) continue;
    const [least, most] = timesOf(model, shares);
    if (least > 1 || most < 1) continue;
    const undecided = shares.findIndex(([low, high]) => low < high);
    if (undecided < 0) return shares;
    const [low, high] = shares[undecided];
    // Whether a leaf is used at all decides the most, so that is tried first.
    const middle = low === 0 ? 0 : Math.floor((low + high) / 2);
    pending.push(shares.with(undecided, [low, middle]), shares.with(undecided, [middle + 1, high]));
  }
  return undefined;
}

/** Narrows the shares of each name so that they can add up to its count. Returns false if they cannot. */
function narrow(shares: Interval[], groups: readonly Namesakes[]): boolean {
  for (const { children, shares: own } of groups) {
    const [least, most] = sumOf(own.map((share) => shares[share]));
    if (least > children.length || most < children.length) return false;
    for (const share of own) {
      const [low, high] = shares[share];
      shares[share] = [Math.max(low, children.length - most + high), Math.min(high, children.length - least + low)];
    }
  }
  return true;
}

const IMPOSSIBLE: Interval = [Infinity, -1];

function sumOf(intervals: readonly Interval[]): Interval {
  if (intervals.some(([low, high]) => low > high)) return IMPOSSIBLE;
  return intervals.reduce((sum, [low, high]) => [sum[0] + low, sum[1] + high], [0, 0]);
}

/** How often a particle's term can stand, in all. */
function roundsOf({ kind, parts, shares: own }: ModelNode, shares: readonly Interval[]): Interval {
  if (kind === "leaf") return sumOf(own.map((share) => shares[share]));
  const times = parts.map((part) => timesOf(part, shares));
  if (kind === "choice") return sumOf(times);
  return times.reduce((all, [low, high]) => [Math.max(all[0], low), Math.min(all[1], high)], [0, Infinity]);
}

/** How often a particle can stand, with its own minimum and maximum of rounds each time. */
function timesOf(node: ModelNode, shares: readonly Interval[]): Interval {
  const [least, most] = roundsOf(node, shares);
  if (least > most || (least > 0 && node.max === 0)) return IMPOSSIBLE;
  return [
    least === 0 ? 0 : Math.max(1, Math.ceil(least / node.max)),
    node.min === 0 ? Infinity : Math.floor(most / node.min),
  ];
}

interface Allotment {
  readonly shares: readonly Interval[];
  /** The children of each share. */
  readonly taken: readonly Word[];
  /** Whether to use the fewest rounds, so that few children are added. The most rounds disturb the order least. */
  readonly isSparing: boolean;
}

function sizeOf({ parts, shares }: ModelNode, taken: readonly Word[]): number {
  return [...shares.map((share) => taken[share].length), ...parts.map((part) => sizeOf(part, taken))].reduce(
    (a, b) => a + b,
    0,
  );
}

/** The words of a particle that stands `times` times, without the empty ones. */
function wordsOf(node: ModelNode, times: number, allotment: Allotment): Word[] {
  const size = sizeOf(node, allotment.taken);
  if (size === 0) return [];
  const [least, most] = roundsOf(node, allotment.shares);
  const wanted = allotment.isSparing ? 0 : Math.min(size, most, times * node.max);
  const rounds = wordsOfTerm(node, Math.max(least, times * node.min, wanted), allotment);
  const count = Math.min(times, rounds.length);
  const startOf = (i: number): number => Math.ceil((i * rounds.length) / count);
  return Array.from({ length: count }, (_, i) => rounds.slice(startOf(i), startOf(i + 1)).flat());
}

function wordsOfTerm({ kind, parts, shares }: ModelNode, rounds: number, allotment: Allotment): Word[] {
  const inDocumentOrder = (words: Word[]): Word[] => words.sort((a, b) => a[0] - b[0]);
  if (kind === "leaf")
    return inDocumentOrder(shares.flatMap((share) => allotment.taken[share].map((index) => [index])));
  if (kind === "sequence") {
    const columns = parts.map((part) => wordsOf(part, rounds, allotment));
    const length = columns.reduce((most, column) => Math.max(most, column.length), 0);
    return Array.from({ length }, (_, i) => columns.flatMap((column) => column[i] ?? []));
  }
  // Each branch gets the rounds that it needs, and then as many of the spare ones as it has children for.
  const times = parts.map((part) => timesOf(part, allotment.shares));
  let spare = rounds - sumOf(times)[0];
  const words = parts.flatMap((part, i) => {
    const [least, most] = times[i];
    const more = Math.min(spare, Math.min(most, sizeOf(part, allotment.taken)) - least);
    spare -= more;
    return wordsOf(part, least + more, allotment);
  });
  return inDocumentOrder(words);
}
