// What matching must remember inside an all-group: which members have occurred, and how often those that may repeat.
import { remember } from "../support/memo.js";
import type { AnyLeaf } from "./particle.js";
import type { ModelNode } from "./positions.js";

const NO_TALLIES: ReadonlyMap<number, number> = new Map();

/** The shortcuts that `SeenMembers.firstOpen` has found in each log: from a position to a later one to try. */
const jumpsByLog = new WeakMap<object, Map<number, number>>();

/**
 * The members of an all-group that have occurred, as an immutable set of node ids.
 *
 * Copying the set for each child would take quadratic time. So a set is the first `size` entries of a log, which it
 * shares with the set that it grew from. Its newest member is written to the log only when the set is first read. A
 * member that is tried and dropped then leaves no trace, and both trying and taking a member are O(1).
 *
 * A leaf that repeats has a tally instead. Without a maximum, the tally stops at the minimum, since further rounds
 * change nothing. So `a* & b* & c*` has a single state.
 */
export class SeenMembers {
  constructor(
    /** The fewest children that the members not yet seen must still match. */
    readonly stillNeeded: number,
    readonly size = 0,
    /** Maps each member's id to its index in the order of arrival. */
    private log = new Map<number, number>(),
    /** The newest member, until it is written to the log. */
    private unwritten?: number,
    /** The rounds of each repeating leaf that has had any, by id. */
    readonly tallies = NO_TALLIES,
  ) {}

  /** The set after one more occurrence of a member, or undefined if the member cannot occur again. */
  with({ id, min, max, shortest, interleaved }: ModelNode<AnyLeaf>): SeenMembers | undefined {
    const { stillNeeded, size, tallies } = this;
    const log = this.written();
    if (!interleaved) {
      const hasOccurred = (log.get(id) ?? Infinity) < size;
      return hasOccurred ? undefined : new SeenMembers(stillNeeded - min * shortest, size + 1, log, id, tallies);
    }
    const rounds = tallies.get(id) ?? 0;
    if (rounds === max) return undefined;
    if (rounds >= min && max === Infinity) return this;
    const needed = rounds < min ? stillNeeded - 1 : stillNeeded;
    return new SeenMembers(needed, size, log, undefined, new Map(tallies).set(id, rounds + 1));
  }

  /**
   * Skips the members of `group` that have occurred, and returns the number of the first other position at or after
   * `from`. A run of such members is crossed in one step, so that reporting an error in a large group stays cheap.
   */
  firstOpen(from: number, group: ModelNode<AnyLeaf>, positions: readonly ModelNode<AnyLeaf>[]): number {
    const log = this.written();
    // Shortcuts are used only by a set that covers its whole log. A log only grows, so they stay true for later sets.
    if (log.size !== this.size) return from;
    const jumps = remember(jumpsByLog, log, () => new Map<number, number>());
    let open = from;
    while (positions[open]?.parent === group && log.has(positions[open].id)) open = jumps.get(open) ?? open + 1;
    if (open > from) jumps.set(from, open);
    return open;
  }

  key(): string {
    // This method must not write to the log. A set that is merely compared would take the log's next entry, and force
    // the set that matching goes on with to copy the log.
    const { unwritten } = this;
    const members = unwritten === undefined ? this.first(this.size) : [...this.first(this.size - 1), unwritten];
    const key = members.sort((a, b) => a - b).join();
    return this.tallies.size === 0 ? key : `${key}+${[...this.tallies].sort(([a], [b]) => a - b).join("+")}`;
  }

  /** The log, with this set's newest member in it. The log is copied if another set has already extended it. */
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
