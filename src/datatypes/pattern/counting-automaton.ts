// Runs a pattern without backtracking, and without unrolling its counts.
//
// The pattern is compiled to a small program, and every way through it is followed at once, each by a "thread". This is
// the method of Thompson, "Regular expression search algorithm" (1968). It makes `(a+)+b` linear in the length of the
// text.
//
// A thread also has a counter for each repeat around it, which holds the range of rounds still to go. After "aa", the
// one thread of `a{3,1000}` has 1 to 998 rounds to go. Threads that differ only in ranges that touch are merged, so
// nested counts such as `(a{1,99}){1,99}` need only a few. content/configuration.ts counts child elements in the same
// way.

import { type CharSet, contains } from "./char-set.js";
import type { PatternNode } from "./parse.js";

/**
 * `read` takes one character, and `fork` goes several ways. A repeat has three instructions: `enter` pushes its
 * counter, `loop` starts a round or pops the counter and leaves, and `again` ends a round. Numbers are indexes into the
 * program, where 0 is `accept`.
 */
type PatternInstruction =
  | { readonly op: "accept" }
  | { readonly op: "read"; readonly set: CharSet; readonly next: number }
  | { readonly op: "fork"; readonly targets: readonly number[] }
  | { readonly op: "enter"; readonly min: number; readonly max: number; readonly loop: number }
  | { readonly op: "loop"; readonly body: number; readonly next: number }
  | { readonly op: "again"; readonly loop: number };

/** The index of an instruction, then for each repeat around it, outermost first, the fewest and most rounds to go. */
type PatternThread = readonly number[];

/** All threads that are alive after some text, in a canonical order. Empty if no match can follow. */
export type PatternThreads = readonly PatternThread[];

/** A nondeterministic automaton with counters. Its size is that of the pattern's text, whatever the counts. */
export class CountingAutomaton {
  /** Every character set in the pattern. */
  readonly sets: CharSet[] = [];
  readonly start: PatternThreads;
  private readonly program: PatternInstruction[] = [{ op: "accept" }];

  constructor(tree: PatternNode) {
    this.start = this.close([[this.compile(tree, 0)]]);
  }

  accepts(threads: PatternThreads): boolean {
    return threads[0]?.[0] === 0;
  }

  /** The threads after one more code point. */
  step(threads: PatternThreads, code: number): PatternThreads {
    const moved: PatternThread[] = [];
    for (const thread of threads) {
      const instruction = this.program[thread[0]];
      if (instruction.op === "read" && contains(instruction.set, code)) moved.push(thread.with(0, instruction.next));
    }
    return this.close(moved);
  }

  /** Emits the instructions for a node, which continue at `next`. Returns the index at which the node starts. */
  private compile(node: PatternNode, next: number): number {
    const emit = (instruction: PatternInstruction) => this.program.push(instruction) - 1;
    switch (node.kind) {
      case "set":
        this.sets.push(node.set);
        return emit({ op: "read", set: node.set, next });
      case "sequence":
        return node.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice":
        return emit({ op: "fork", targets: node.items.map((item) => this.compile(item, next)) });
      case "repeat": {
        if (node.min === 0 && node.max === 1)
          return emit({ op: "fork", targets: [this.compile(node.item, next), next] });
        const loop = emit({ op: "accept" });
        this.program[loop] = { op: "loop", body: this.compile(node.item, emit({ op: "again", loop })), next };
        // An item that can be empty can fill any required rounds with nothing, so none is required.
        return emit({ op: "enter", min: isNullable(node.item) ? 0 : node.min, max: node.max, loop });
      }
    }
  }

  /**
   * Follows every instruction that reads nothing, until each thread waits at `read` or `accept`. A round that has read
   * nothing may not end, which keeps `(a?){1000000}` from looping through its count.
   */
  private close(threads: PatternThreads): PatternThreads {
    const resting: PatternThread[] = [];
    const seen = new Set<string>();
    const pending = threads.map((thread): [PatternThread, boolean] => [thread, false]);
    const visit = (thread: PatternThread, isRoundEmpty: boolean) => pending.push([thread, isRoundEmpty]);
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      const [thread, isRoundEmpty] = entry;
      const instruction = this.program[thread[0]];
      if (instruction.op === "read" || instruction.op === "accept") {
        resting.push(thread);
        continue;
      }
      const key = `${thread}${isRoundEmpty}`;
      if (seen.has(key)) continue;
      seen.add(key);
      if (instruction.op === "fork") {
        for (const target of instruction.targets) visit(thread.with(0, target), isRoundEmpty);
      } else if (instruction.op === "enter") {
        visit([...thread.with(0, instruction.loop), instruction.min, instruction.max], isRoundEmpty);
      } else if (instruction.op === "again") {
        if (!isRoundEmpty) visit(thread.with(0, instruction.loop), false);
      } else {
        const outer = thread.slice(1, -2);
        const [min, max] = thread.slice(-2);
        if (max > 0) visit([instruction.body, ...outer, Math.max(min - 1, 0), max - 1], true);
        if (min === 0) visit([instruction.next, ...outer], isRoundEmpty);
      }
    }
    return merge(resting);
  }
}

/** Whether a pattern matches the empty string. */
function isNullable(node: PatternNode): boolean {
  if (node.kind === "set") return false;
  if (node.kind === "repeat") return node.min === 0 || isNullable(node.item);
  return node.kind === "choice" ? node.items.some(isNullable) : node.items.every(isNullable);
}

/** For each counter in turn, merges the threads that differ only in that counter and whose ranges touch. */
function merge(threads: PatternThread[]): PatternThreads {
  if (threads.length < 2) return threads;
  let merged = threads;
  const width = threads.reduce((most, { length }) => Math.max(most, length), 3);
  for (let at = width - 2; at > 0; at -= 2) {
    const sorted = merged.sort((a, b) => compareIgnoring(a, b, at) || (a[at] ?? 0) - (b[at] ?? 0));
    merged = [];
    for (const thread of sorted) {
      const last = merged.at(-1);
      if (!last || compareIgnoring(last, thread, at) !== 0 || thread[at] > last[at + 1] + 1) merged.push(thread);
      else if (thread[at + 1] > last[at + 1]) merged[merged.length - 1] = last.with(at + 1, thread[at + 1]);
    }
  }
  return merged;
}

/** Orders two threads by everything except the counter at the given index. */
function compareIgnoring(a: PatternThread, b: PatternThread, counter: number): number {
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && i !== counter && i !== counter + 1) return a[i] < b[i] ? -1 : 1;
  }
  return 0;
}

/**
 * An estimate of how many threads can be alive at once, which is the cost of one character. Required rounds must be
 * told apart, as in `.*a.{500}`. Optional rounds merge, and add to the cost only where counts nest.
 */
export function liveStates(node: PatternNode): number {
  if (node.kind === "set") return 1;
  if (node.kind !== "repeat") return node.items.reduce((sum, item) => sum + liveStates(item), 0);
  const required = isNullable(node.item) ? 0 : node.min;
  return liveStates(node.item) * Math.max(required, isCounted(node) && holdsCount(node.item) ? 4 : 1);
}

/** Whether a repeat is other than `?`, `*` or `+`. */
function isCounted({ min, max }: { min: number; max: number }): boolean {
  return min > 1 || (max > 1 && max < Infinity);
}

function holdsCount(node: PatternNode): boolean {
  if (node.kind === "set") return false;
  return node.kind === "repeat" ? isCounted(node) || holdsCount(node.item) : node.items.some(holdsCount);
}
