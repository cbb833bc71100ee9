import type { XmlCursor, XmlName } from "../xml/events.js";
import { type Content, type ElementPlan, SKIPPED, type State, type TypePlan } from "./plans.js";
import type { Detour } from "./recovery.js";
import type { ValuePlan } from "./value-plan.js";

const NO_NAME: XmlName = { namespace: "", local: "", id: -1, key: "" };

/** An open element. There is one frame for each depth, used again and again, so an element allocates nothing. */
export class Frame {
  /** For a misspelled element, the name that was meant. */
  name = NO_NAME;
  written = "";
  line = 0;
  column = 0;
  /** Among its siblings of the same name, from 1. */
  index = 0;
  /** "" until something asks for it. */
  path = "";
  plan: ElementPlan = SKIPPED;
  type: TypePlan | undefined = undefined;
  value: ValuePlan | undefined = undefined;
  content: Content = "skipped";
  state: State | undefined = undefined;
  detour: Detour | undefined = undefined;
  /** Whether its text is being kept. */
  gathers = false;
  /** Whether content of the wrong kind has been reported, which is done once. */
  faulted = false;
  /** Whether it is checked against a guess, for its IDs and keys alone: its errors would be noise. */
  muted = false;
  /** The length of the stack's undo log when it was opened. */
  mark = 0;

  constructor(readonly depth: number) {}
}

export function pathStep(written: string, index: number): string {
  return index > 1 ? `/${written}[${index}]` : `/${written}`;
}

export class FrameStack {
  /** The first stands for the document. */
  readonly frames = [new Frame(0)];
  top = this.frames[0];
  /** For each name id: the depth at which it was last seen, and how often under the parent at that depth. */
  private tallies: Int32Array = new Int32Array(16);
  /** The tallies that deeper elements have overwritten, as slot, depth and count. */
  private readonly undo: number[] = [];
  private undoLength = 0;

  push(name: XmlName, cursor: XmlCursor): Frame {
    const depth = this.top.depth + 1;
    if (depth === this.frames.length) this.frames.push(new Frame(depth));
    const frame = this.frames[depth];
    frame.name = name;
    frame.written = cursor.written;
    frame.line = cursor.line;
    frame.column = cursor.column;
    frame.index = this.tally(name.id * 2, depth);
    frame.mark = this.undoLength;
    frame.path = "";
    frame.detour = undefined;
    frame.faulted = false;
    frame.muted = this.top.muted;
    this.top = frame;
    return frame;
  }

  pop(): void {
    const { top } = this;
    if (this.undoLength > top.mark) this.forgetTallies(top.mark);
    this.top = this.frames[top.depth - 1];
  }

  /** Forgets the root of the last document, so that the next does not count as its sibling. */
  reopen(): void {
    this.forgetTallies(0);
  }

  /** Such as /order/item[2]. Each frame keeps its own, so many errors deep down share the work. */
  pathOf(frame: Frame): string {
    let depth = frame.depth;
    while (depth > 0 && this.frames[depth].path === "") depth--;
    for (; depth < frame.depth; depth++) {
      const child = this.frames[depth + 1];
      child.path = this.frames[depth].path + pathStep(child.written, child.index);
    }
    return frame.path;
  }

  private forgetTallies(mark: number): void {
    const { undo, tallies } = this;
    for (let at = this.undoLength - 3; at >= mark; at -= 3) {
      tallies[undo[at]] = undo[at + 1];
      tallies[undo[at] + 1] = undo[at + 2];
    }
    this.undoLength = mark;
  }

  private tally(slot: number, depth: number): number {
    if (slot >= this.tallies.length) {
      const grown = new Int32Array(Math.max(slot * 2, 128));
      grown.set(this.tallies);
      this.tallies = grown;
    }
    const { tallies, undo } = this;
    if (tallies[slot] === depth) return ++tallies[slot + 1];
    undo[this.undoLength++] = slot;
    undo[this.undoLength++] = tallies[slot];
    undo[this.undoLength++] = tallies[slot + 1];
    tallies[slot] = depth;
    tallies[slot + 1] = 1;
    return 1;
  }
}
