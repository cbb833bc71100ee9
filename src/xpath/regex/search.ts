// Finds the first match of a regular expression, and its groups, without backtracking.
//
// Every way through the program is followed at once, each by a thread with its own registers. Threads are kept in the
// order in which a backtracking matcher would try them, so the result is the same: on "abc", `a|ab` matches "a". Of two
// threads in one state only the first is kept, which makes `(a+)+b` linear in the length of the text. This is Pike's
// machine, as Cox describes it in "Regular Expression Matching: the Virtual Machine Approach" (2009).
//
// Counters and back-references are part of a thread's state. They can make threads numerous, so each costs steps.
import type { Evaluation } from "../evaluation.js";
import { areCaseVariants } from "./letter-case.js";
import type { Instruction, Program } from "./program.js";

/** Shared between threads, and so copied for each change. */
export type Registers = readonly number[];

interface Thread {
  readonly at: number;
  readonly registers: Registers;
}

/** The steps that a state costs, and that it costs when it must be told from others by its registers. */
const STATE_STEPS = 2;
const KEYED_STATE_STEPS = 8;

/** The registers of the first match at or after `from`. A group that took no part is empty. */
export function search(program: Program, text: string, from: number, run: Evaluation): Registers | undefined {
  return new Search(program, text, from, run).firstMatch();
}

class Search {
  /** The threads that wait for the character at `position`, most preferred first. */
  private waiting: Thread[] = [];
  /** The states that threads have reached at `position`. */
  private readonly reached = new Set<number | string>();

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private position: number,
    private readonly run: Evaluation,
  ) {}

  firstMatch(): Registers | undefined {
    const { program, text, run } = this;
    const { freeBytes } = run;
    const fresh: Thread = { at: program.start, registers: new Array(program.registers).fill(0) };
    let match: Registers | undefined;
    while (this.position <= text.length && (!match || this.waiting.length > 0)) {
      if (!match) this.follow(fresh);
      const code = text.codePointAt(this.position) ?? -1;
      const threads = this.waiting;
      this.waiting = [];
      this.reached.clear();
      this.position += code > 0xffff ? 2 : 1;
      run.freeBytes = freeBytes;
      for (const thread of threads) {
        if (program.instructions[thread.at].op === "accept") {
          // The threads after this one are less preferred. Those before it may still find a better match.
          match = thread.registers;
          break;
        }
        if (code >= 0) this.read(thread, code);
      }
    }
    return match;
  }

  private read({ at, registers }: Thread, code: number): void {
    const instruction = this.program.instructions[at];
    if (instruction.op === "read" && instruction.accepts(code)) this.follow({ at: instruction.next, registers });
    if (instruction.op !== "recall") return;
    const done = registers[instruction.counter];
    const expected = this.text.codePointAt(registers[instruction.slot] + done) ?? 0;
    if (expected === code || (this.program.flags.includes("i") && areCaseVariants(expected, code))) {
      this.follow({ at, registers: this.changed(registers, instruction.counter, done + (code > 0xffff ? 2 : 1)) });
    }
  }

  /** Follows the instructions that read nothing, depth first, until each thread waits for a character or accepts. */
  private follow(first: Thread): void {
    const pending = [first];
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      if (!this.isFirstInState(thread)) continue;
      const successors = this.successors(this.program.instructions[thread.at], thread.registers);
      if (!successors) this.waiting.push(thread);
      else for (let i = successors.length - 1; i >= 0; i--) pending.push(successors[i]);
    }
  }

  private isFirstInState({ at, registers }: Thread): boolean {
    const { decisive } = this.program;
    this.run.holdItems(1);
    this.run.spend(decisive.length === 0 ? STATE_STEPS : KEYED_STATE_STEPS + decisive.length);
    const state = decisive.length === 0 ? at : `${at},${decisive.map((slot) => registers[slot])}`;
    return this.reached.size < this.reached.add(state).size;
  }

  /** Where an instruction leads without reading, in order of preference. Undefined if the thread must wait. */
  private successors(instruction: Instruction, registers: Registers): Thread[] | undefined {
    switch (instruction.op) {
      case "accept":
      case "read":
        return undefined;
      case "fork":
        return instruction.targets.map((at) => ({ at, registers }));
      case "save":
        return [{ at: instruction.next, registers: this.changed(registers, instruction.slot, this.position) }];
      case "anchor":
        return this.isAt(instruction.side) ? [{ at: instruction.next, registers }] : [];
      case "recall": {
        const { slot, counter, next } = instruction;
        if (registers[slot] + registers[counter] < registers[slot + 1]) return undefined;
        return [{ at: next, registers: this.changed(registers, counter, 0) }];
      }
      case "count": {
        const { counter, min, max, body, next, isGreedy } = instruction;
        const rounds = registers[counter];
        // Without a maximum, rounds beyond the minimum need not be told apart.
        const counted = max === Infinity ? Math.min(rounds + 1, min) : rounds + 1;
        const again = rounds < max ? [{ at: body, registers: this.changed(registers, counter, counted) }] : [];
        const leave = rounds >= min ? [{ at: next, registers: this.changed(registers, counter, 0) }] : [];
        return isGreedy ? [...again, ...leave] : [...leave, ...again];
      }
    }
  }

  private changed(registers: Registers, slot: number, value: number): Registers {
    // Eight registers take the room of one item.
    this.run.holdItems(registers.length >> 3);
    return registers.with(slot, value);
  }

  /** With the flag "m", the anchors also match around a line feed. One that ends the text starts no further line. */
  private isAt(side: "^" | "$"): boolean {
    const { text, position } = this;
    if (!this.program.flags.includes("m")) return position === (side === "^" ? 0 : text.length);
    if (side === "^") return position === 0 || (text[position - 1] === "\n" && position < text.length);
    return position === text.length ? !text.endsWith("\n") : text[position] === "\n";
  }
}
