// One way of having matched the children so far, and the moves that lead on from it.
import type { Leaf } from "./particle.js";
import type { Layout, ModelNode, Position } from "./positions.js";

export interface Configuration<L extends Leaf> {
  /** The node that has just finished a round. Absent at the start. */
  readonly node: ModelNode<L> | undefined;
  /**
   * For each counted node around it, the fewest and the most rounds that remain. Counting down in ranges lets the
   * many readings of a model such as `(a{1,9}){1,9}` merge into a few.
   */
  readonly counts: readonly number[];
  /** Inside an all-group. These do not nest, and a member's rounds stay together. */
  readonly seen: SeenMembers | undefined;
}

export const START: Configuration<never> = { node: undefined, counts: [], seen: undefined };

const jumpsByLog = new WeakMap<object, Map<number, number>>();

/**
 * The members of an all-group that have come. A set shares its log with the one it grew from, and writes its own
 * member there only when it is first read, so both trying a member and taking it are O(1).
 */
export class SeenMembers {
  constructor(
    /** The fewest elements that the other members still need. */
    readonly owed: number,
    readonly size = 0,
    /** Each member's place in the order of arrival. */
    private log = new Map<number, number>(),
    private unwritten?: number,
  ) {}

  has(member: number): boolean {
    return (this.written().get(member) ?? Infinity) < this.size;
  }

  with(member: number, paid: number): SeenMembers {
    return new SeenMembers(this.owed - paid, this.size + 1, this.written(), member);
  }

  /**
   * The first position from `from` on that is not a member of `group` that has come. Runs of those are crossed in one
   * step, so that an error in a large group does not cost its size.
   */
  firstOpen(from: number, group: ModelNode<Leaf>, positions: readonly ModelNode<Leaf>[]): number {
    const log = this.written();
    // A log only grows, so what is learnt for its whole length stays true.
    if (log.size !== this.size) return from;
    const jumps = jumpsByLog.get(log) ?? new Map<number, number>();
    jumpsByLog.set(log, jumps);
    let open = from;
    while (positions[open]?.parent === group && log.has(positions[open].id)) open = jumps.get(open) ?? open + 1;
    if (open > from) jumps.set(from, open);
    return open;
  }

  key(): string {
    // It must not write: a set that is only compared would take the end of the log from the one that goes on.
    const { unwritten } = this;
    const members = unwritten === undefined ? this.first(this.size) : [...this.first(this.size - 1), unwritten];
    return members.sort((a, b) => a - b).join();
  }

  private written(): Map<number, number> {
    if (this.unwritten === undefined) return this.log;
    const before = this.size - 1;
    if (before === 0 || this.log.size > before) this.log = new Map(this.first(before).map((member, i) => [member, i]));
    this.log.set(this.unwritten, before);
    this.unwritten = undefined;
    return this.log;
  }

  private first(count: number): number[] {
    const members: number[] = [];
    for (const member of this.log.keys()) {
      if (members.length === count) break;
      members.push(member);
    }
    return members;
  }
}

/** Leads to the positions from `from` up to `to` that can open a node at `depth`. */
export interface Move<L extends Leaf> {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  /** The innermost node whose count carries over. */
  readonly within: ModelNode<L> | undefined;
  /** Whether it starts another round of that node. */
  readonly repeats: boolean;
}

/** The moves, innermost first. `lenient` also gives those that pass over required elements. */
export function movesFrom<L extends Leaf>(layout: Layout<L>, at: Configuration<L>, lenient: boolean): Move<L>[] {
  const moves: Move<L>[] = [];
  const add = (from: number, to: number, depth: number, within: ModelNode<L> | undefined, repeats: boolean): void => {
    if (from < to) moves.push({ from, to, depth: lenient ? Infinity : depth, within, repeats });
  };
  if (!at.node) add(0, layout.positions.length, 0, undefined, false);
  for (let node = at.node; node; node = node.parent) {
    const { parent, counted, depth } = node;
    const slot = node.counts.length - 2;
    if (counted ? at.counts[slot + 1] > 0 : node.max > 1) add(node.from, node.to, depth, node, true);
    if (counted && at.counts[slot] > 0 && !lenient) break;
    if (parent?.kind === "sequence") {
      add(node.to, lenient ? parent.to : node.reach, depth, parent, false);
      if (node.rest > 0 && !lenient) break;
    } else if (parent?.kind === "all") {
      add(parent.from, parent.to, depth, parent, false);
      if (at.seen?.owed && !lenient) break;
    }
  }
  return moves;
}

/** Where a move leads by way of one of the positions in its range, if it can. */
export function arrive<L extends Leaf>(
  at: Configuration<L>,
  move: Move<L>,
  position: Position<L>,
): Configuration<L> | undefined {
  if (position.opens > move.depth) return undefined;
  const { within, repeats } = move;
  let seen: SeenMembers | undefined;
  for (let member: ModelNode<L> = position; member.parent; member = member.parent) {
    const group = member.parent;
    if (group.kind !== "all") continue;
    const stays = within !== undefined && within.depth > group.depth;
    const before = (stays || (within === group && !repeats) ? at.seen : undefined) ?? new SeenMembers(group.shortest);
    if (!stays && before.has(member.id)) return undefined;
    seen = stays ? before : before.with(member.id, member.min * member.shortest);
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

/** Positions with the same future become one node, so a repeated choice is one state however many members it has. */
function outermostFinished<L extends Leaf>(position: Position<L>): ModelNode<L> {
  let node: ModelNode<L> = position;
  for (let { parent } = node; parent && node.max === 1; parent = node.parent) {
    if (parent.kind === "all")
      return parent.children.length > 1 && parent.children[0].max === 1 ? parent.children[0] : node;
    if (parent.kind === "sequence" && node.to < parent.to) break;
    node = parent;
  }
  return node;
}

/** The fewest elements that complete the content. */
export function distanceToEnd<L extends Leaf>({ root, emptiable }: Layout<L>, at: Configuration<L>): number {
  if (!at.node) return emptiable ? 0 : root ? root.min * root.shortest : Infinity;
  let distance = at.seen?.owed ?? 0;
  for (let node: ModelNode<L> | undefined = at.node; node; node = node.parent) {
    distance += node.rest + (node.counted ? at.counts[node.counts.length - 2] * node.shortest : 0);
  }
  return distance;
}

/** Adds to a set of configurations, merging those whose counts together make one range. */
export function include<L extends Leaf>(set: Configuration<L>[], added: Configuration<L>): void {
  for (let i = 0; i < set.length; i++) {
    const { node, counts, seen } = set[i];
    if (node !== added.node || (seen !== added.seen && seen?.key() !== added.seen?.key())) continue;
    const merged = mergeCounts(counts, added.counts);
    if (merged === counts) return;
    if (!merged) continue;
    set.splice(i, 1);
    include(set, { node, counts: merged, seen });
    return;
  }
  set.push(added);
}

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

export function keyOf<L extends Leaf>(set: readonly Configuration<L>[]): string {
  const keys = set.map(({ node, counts, seen }) => `${node?.id ?? ""}:${counts.join()}:${seen?.key() ?? ""}`);
  return keys.length === 1 ? keys[0] : keys.sort().join(";");
}
