// Compiles a regular expression to the program that search.ts runs. Counts such as {2,1000} are not unrolled.
import { type CharSet, contains } from "../../datatypes/pattern/char-set.js";
import type { ParsedRegex, RegexNode } from "./parse.js";

/** `next`, `body` and `targets` are indexes into the program. `slot` and `counter` index a thread's registers. */
export type Instruction =
  | { readonly op: "accept" }
  | { readonly op: "read"; readonly accepts: (code: number) => boolean; readonly next: number }
  /** Goes every way. An earlier one is preferred. */
  | { readonly op: "fork"; readonly targets: readonly number[] }
  /** Notes the position in the text. */
  | { readonly op: "save"; readonly slot: number; readonly next: number }
  | { readonly op: "anchor"; readonly side: "^" | "$"; readonly next: number }
  /** Reads again what a group captured. `counter` holds how much of that has been read. */
  | { readonly op: "recall"; readonly slot: number; readonly counter: number; readonly next: number }
  /** Starts another round of a counted repeat, or leaves it. `counter` holds the rounds so far. */
  | ({ readonly op: "count"; readonly counter: number; readonly body: number; readonly next: number } & Repeat);

interface Repeat {
  readonly min: number;
  readonly max: number;
  readonly isGreedy: boolean;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly start: number;
  /** The first two for each group hold its start and end, with the whole match as group 0. Counters follow. */
  readonly registers: number;
  /** The registers that decide how a thread goes on: counters, and the groups that a back-reference recalls. */
  readonly decisive: readonly number[];
  readonly flags: string;
}

export function compileProgram({ tree, groups, flags }: ParsedRegex): Program {
  const instructions: Instruction[] = [{ op: "accept" }];
  const decisive = new Set<number>();
  let registers = 2 * (groups + 1);
  const emit = (instruction: Instruction) => instructions.push(instruction) - 1;

  function newCounter(): number {
    decisive.add(registers);
    return registers++;
  }

  /** Emits the instructions for a node, which continue at `next`. Returns the index at which the node starts. */
  function compile(node: RegexNode, next: number): number {
    switch (node.kind) {
      case "set":
        return emit({ op: "read", accepts: memberTest(node.set), next });
      case "sequence":
        return node.items.reduceRight((rest, item) => compile(item, rest), next);
      case "choice":
        return emit({ op: "fork", targets: node.items.map((item) => compile(item, next)) });
      case "anchor":
        return emit({ op: "anchor", side: node.side, next });
      case "group": {
        const end = emit({ op: "save", slot: 2 * node.number + 1, next });
        return emit({ op: "save", slot: 2 * node.number, next: compile(node.item, end) });
      }
      case "back-reference": {
        const slot = 2 * node.number;
        decisive.add(slot).add(slot + 1);
        return emit({ op: "recall", slot, counter: newCounter(), next });
      }
      case "repeat":
      case "reluctant":
        return compileRepeat(node.item, { min: node.min, max: node.max, isGreedy: node.kind === "repeat" }, next);
    }
  }

  function compileRepeat(item: RegexNode, repeat: Repeat, next: number): number {
    const { min, max, isGreedy } = repeat;
    const fork = (body: number): Instruction => ({ op: "fork", targets: isGreedy ? [body, next] : [next, body] });
    if (min === 0 && max === 1) return emit(fork(compile(item, next)));
    // The body leads back to the loop, so the loop's place is taken first and filled in after.
    const loop = emit({ op: "accept" });
    const body = compile(item, loop);
    const isCounted = min > 1 || max < Infinity;
    instructions[loop] = isCounted ? { op: "count", counter: newCounter(), body, next, ...repeat } : fork(body);
    return isCounted || min === 0 ? loop : body;
  }

  const start = compile({ kind: "group", number: 0, item: tree }, 0);
  return { instructions, start, registers, decisive: [...decisive], flags };
}

/** The answers for ASCII characters are cached. */
function memberTest(set: CharSet): (code: number) => boolean {
  const known: (boolean | undefined)[] = [];
  return (code) => {
    if (code >= 128) return contains(set, code);
    known[code] ??= contains(set, code);
    return known[code];
  };
}
