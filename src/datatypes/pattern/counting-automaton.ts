import { type CharSet, contains } from "./char-set.js";
import type { PatternNode } from "./parse.js";

type Instruction =
  | { readonly op: "accept" }
  | { readonly op: "read"; readonly set: CharSet; readonly next: number }
  | { readonly op: "fork"; readonly targets: readonly number[] }
  | { readonly op: "enter"; readonly min: number; readonly max: number; readonly loop: number }
  | { readonly op: "loop"; readonly body: number; readonly next: number }
  | { readonly op: "again"; readonly loop: number };

/** An instruction, then for each repeat around it, outermost first, the fewest and the most rounds still to go. */
type Thread = readonly number[];

/** Every place that a prefix can have led to, in a fixed order. Empty where no match can follow. */
export type Threads = readonly Thread[];

/**
 * A pattern as a nondeterministic automaton with counters, so that its size is that of the pattern's text whatever
 * the counts. Threads whose counts touch are merged, which keeps nested counts to a handful of threads.
 */
export class CountingAutomaton {
  readonly sets: CharSet[] = [];
  readonly start: Threads;
  private readonly program: Instruction[] = [{ op: "accept" }];

  constructor(tree: PatternNode) {
    this.start = this.close([[this.compile(tree, 0)]]);
  }

  accepts(threads: Threads): boolean {
    return threads[0]?.[0] === 0;
  }

  step(threads: Threads, code: number): Threads {
    const moved: Thread[] = [];
    for (const thread of threads) {
      const instruction = this.program[thread[0]];
      if (instruction.op === "read" && contains(instruction.set, code)) moved.push(thread.with(0, instruction.next));
    }
    return this.close(moved);
  }

  private compile(node: PatternNode, next: number): number {
    const emit = (instruction: Instruction) => this.program.push(instruction) - 1;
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
        // Empty rounds are never taken, so an item that can be empty owes none.
        return emit({ op: "enter", min: isNullable(node.item) ? 0 : node.min, max: node.max, loop });
      }
    }
  }

  /** Follows every move that reads nothing. `fresh` says that the innermost round has read nothing yet. */
  private close(threads: Threads): Threads {
    const resting: Thread[] = [];
    const seen = new Set<string>();
    const pending = threads.map((thread): [Thread, boolean] => [thread, false]);
    const visit = (thread: Thread, fresh: boolean) => pending.push([thread, fresh]);
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      const [thread, fresh] = entry;
      const instruction = this.program[thread[0]];
      if (instruction.op === "read" || instruction.op === "accept") {
        resting.push(thread);
        continue;
      }
      const key = `${thread}${fresh}`;
      if (seen.has(key)) continue;
      seen.add(key);
      if (instruction.op === "fork") {
        for (const target of instruction.targets) visit(thread.with(0, target), fresh);
      } else if (instruction.op === "enter") {
        visit([...thread.with(0, instruction.loop), instruction.min, instruction.max], fresh);
      } else if (instruction.op === "again") {
        if (!fresh) visit(thread.with(0, instruction.loop), false);
      } else {
        const outer = thread.slice(1, -2);
        const [min, max] = thread.slice(-2);
        if (max > 0) visit([instruction.body, ...outer, Math.max(min - 1, 0), max - 1], true);
        if (min === 0) visit([instruction.next, ...outer], fresh);
      }
    }
    return merge(resting);
  }
}

export function isNullable(node: PatternNode): boolean {
  if (node.kind === "set") return false;
  if (node.kind === "repeat") return node.min === 0 || isNullable(node.item);
  return node.kind === "choice" ? node.items.some(isNullable) : node.items.every(isNullable);
}

/** For each counter in turn, joins the threads that differ only in it and whose ranges touch. */
function merge(threads: Thread[]): Threads {
  if (threads.length < 2) return threads;
  let merged = threads;
  const width = threads.reduce((most, { length }) => Math.max(most, length), 3);
  for (let at = width - 2; at > 0; at -= 2) {
    const sorted = merged.sort((a, b) => compareBeside(a, b, at) || (a[at] ?? 0) - (b[at] ?? 0));
    merged = [];
    for (const thread of sorted) {
      const last = merged.at(-1);
      if (!last || compareBeside(last, thread, at) !== 0 || thread[at] > last[at + 1] + 1) merged.push(thread);
      else if (thread[at + 1] > last[at + 1]) merged[merged.length - 1] = last.with(at + 1, thread[at + 1]);
    }
  }
  return merged;
}

function compareBeside(a: Thread, b: Thread, counter: number): number {
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && i !== counter && i !== counter + 1) return a[i] < b[i] ? -1 : 1;
  }
  return 0;
}
