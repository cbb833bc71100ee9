// One way in which the children so far can have matched a content model, and the moves that lead on from there.
//
// A configuration is a node of the model's tree, with a counter for each counted node around it. A counter holds the
// range of rounds that remain. In `a{2,5}`, the first <a> leaves 1 to 4 rounds, and the second 0 to 3. So
// maxOccurs="1000000" costs no more than maxOccurs="2".
//
// Nested counts can be read in many ways. In `(a{1,9}){1,9}`, each <a> may continue the inner round or start a new one.
// Configurations that differ in one range are merged if the ranges touch, which keeps the readings few. On automata
// with counters, see Gelade, Gyssens and Martens, "Regular expressions with counting: weak versus strong determinism"
// (2012).

import type { AnyLeaf } from "./particle.js";
import type { ModelLayout, ModelNode, ModelPosition } from "./positions.js";
import { SeenMembers } from "./seen-members.js";

export interface Configuration<L extends AnyLeaf> {
  /** The node that has just finished a round. Absent before the first child. */
  readonly node: ModelNode<L> | undefined;
  /** Two numbers for each counted node from the root down to `node`: the fewest and the most rounds that remain. */
  readonly counts: readonly number[];
  /** Present inside an all-group. One set is enough, since all-groups do not nest. */
  readonly seen: SeenMembers | undefined;
}

export const START: Configuration<never> = { node: undefined, counts: [], seen: undefined };

/**
 * A move to any position numbered from `from` up to, but not including, `to`. A position qualifies only if it can be
 * the first of its ancestor at `depth`.
 */
interface RangeMove<L extends AnyLeaf> {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  /** The innermost node that the move stays inside. Its counters, and those of its ancestors, carry over. */
  readonly within: ModelNode<L> | undefined;
  /** Whether the move starts another round of `within`. */
  readonly repeats: boolean;
}

/**
 * The moves from a configuration, innermost first. It climbs from the finished node to the root. At each level it can
 * repeat the node or go on to a sibling, and it stops where something is still required. With `lenient` it does not
 * stop, and so also gives the moves that skip required children.
 */
export function movesFrom<L extends AnyLeaf>(
  layout: ModelLayout<L>,
  at: Configuration<L>,
  lenient: boolean,
): RangeMove<L>[] {
  const moves: RangeMove<L>[] = [];
  const add = (from: number, to: number, depth: number, within: ModelNode<L> | undefined, repeats: boolean): void => {
    if (from < to) moves.push({ from, to, depth: lenient ? Infinity : depth, within, repeats });
  };
  if (!at.node) add(0, layout.positions.length, 0, undefined, false);
  for (let node = at.node; node; node = node.parent) {
    const { parent, counted, depth } = node;
    const slot = node.counts.length - 2;
    if (counted ? at.counts[slot + 1] > 0 : repeatsInPlace(node)) add(node.from, node.to, depth, node, true);
    if (counted && at.counts[slot] > 0 && !lenient) break;
    if (parent?.kind === "sequence") {
      add(node.to, lenient ? parent.to : node.nextEnd, depth, parent, false);
      if (node.neededAfter > 0 && !lenient) break;
    } else if (parent?.kind === "all") {
      add(parent.from, parent.to, depth, parent, false);
      if (at.seen?.stillNeeded && !lenient) break;
    }
  }
  return moves;
}

function repeatsInPlace({ max, interleaved }: ModelNode<AnyLeaf>): boolean {
  return max > 1 && !interleaved;
}

/** The configuration after a move to one position of its range, or undefined if that position cannot come next. */
export function arrive<L extends AnyLeaf>(
  at: Configuration<L>,
  move: RangeMove<L>,
  position: ModelPosition<L>,
): Configuration<L> | undefined {
  if (position.opensDepth > move.depth) return undefined;
  const { within, repeats } = move;
  let seen: SeenMembers | undefined;
  for (let member: ModelNode<L> = position; member.parent; member = member.parent) {
    const group = member.parent;
    if (group.kind !== "all") continue;
    const stays = within !== undefined && within.depth > group.depth;
    const before = (stays || (within === group && !repeats) ? at.seen : undefined) ?? new SeenMembers(group.shortest);
    seen = stays ? before : before.with(member);
    if (!seen) return undefined;
  }
  let counts = position.counts;
  const kept = within?.counts.length ?? 0;
  if (kept > 0) {
    const carried = counts.slice();
    for (let i = 0; i < kept; i++) carried[i] = at.counts[i];
    if (repeats && within?.counted) {
      carried[kept - 2] = Math.max(carried[kept - 2] - 1, 0);
      carried[kept - 1]--;
    }
    counts = carried;
  }
  return { node: outermostFinished(position), counts, seen };
}

/**
 * The outermost node whose round ends with this position. Positions with the same future get the same node, so
 * `(a | b | c)*` has one state after any child, and not three.
 */
function outermostFinished<L extends AnyLeaf>(position: ModelPosition<L>): ModelNode<L> {
  let node: ModelNode<L> = position;
  for (let { parent } = node; parent && !repeatsInPlace(node); parent = node.parent) {
    // `seen` tells the members of an all-group apart, so the first member can stand for all of them.
    if (parent.kind === "all")
      return parent.children.length > 1 && !repeatsInPlace(parent.children[0]) ? parent.children[0] : node;
    if (parent.kind === "sequence" && node.to < parent.to) break;
    node = parent;
  }
  return node;
}

/** The fewest children that complete the content from a configuration. */
export function distanceToEnd<L extends AnyLeaf>({ root, emptiable }: ModelLayout<L>, at: Configuration<L>): number {
  if (!at.node) return emptiable ? 0 : root ? root.min * root.shortest : Infinity;
  let distance = at.seen?.stillNeeded ?? 0;
  for (let node: ModelNode<L> | undefined = at.node; node; node = node.parent) {
    distance += node.neededAfter + (node.counted ? at.counts[node.counts.length - 2] * node.shortest : 0);
  }
  return distance;
}

/** Adds a configuration to a set, and merges it with any other from which it differs only in ranges that combine. */
export function addConfiguration<L extends AnyLeaf>(set: Configuration<L>[], added: Configuration<L>): void {
  for (let i = 0; i < set.length; i++) {
    const { node, counts, seen } = set[i];
    if (node !== added.node || (seen !== added.seen && seen?.key() !== added.seen?.key())) continue;
    const merged = mergeCounts(counts, added.counts);
    if (merged === counts) return;
    if (!merged) continue;
    set.splice(i, 1);
    addConfiguration(set, { node, counts: merged, seen });
    return;
  }
  set.push(added);
}

/**
 * Counters that allow exactly what `a` and `b` allow together. They exist if one contains the other, or if the two
 * differ in a single range and those ranges touch: 0..2 and 3..5 give 0..5.
 */
function mergeCounts(a: readonly number[], b: readonly number[]): readonly number[] | undefined {
  let aHoldsB = true;
  let bHoldsA = true;
  let differences = 0;
  let slot = 0;
  for (let i = 0; i < a.length; i += 2) {
    if (a[i] === b[i] && a[i + 1] === b[i + 1]) continue;
    aHoldsB &&= a[i] <= b[i] && a[i + 1] >= b[i + 1];
    bHoldsA &&= b[i] <= a[i] && b[i + 1] >= a[i + 1];
    differences++;
    slot = i;
  }
  if (aHoldsB) return a;
  if (bHoldsA) return b;
  if (differences > 1 || a[slot] > b[slot + 1] + 1 || b[slot] > a[slot + 1] + 1) return undefined;
  return a.with(slot, Math.min(a[slot], b[slot])).with(slot + 1, Math.max(a[slot + 1], b[slot + 1]));
}

/** A string that is equal for equal sets of configurations of one automaton. */
export function keyOfState<L extends AnyLeaf>(set: readonly Configuration<L>[]): string {
  const keys = set.map(({ node, counts, seen }) => `${node?.id ?? ""}:${counts.join()}:${seen?.key() ?? ""}`);
  return keys.length === 1 ? keys[0] : keys.sort().join(";");
}
