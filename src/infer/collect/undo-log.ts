// In a recursive context, an inner element overwrites the marks by which an outer one notices that a child repeats.
// This log keeps those marks, and puts them back when the inner element ends.
import type { ChildCounter } from "./counters.js";

export class UndoLog {
  private readonly children: ChildCounter[] = [];
  private readonly parents: number[] = [];
  private readonly repeaters: number[] = [];

  get length(): number {
    return this.children.length;
  }

  save(child: ChildCounter): void {
    this.children.push(child);
    this.parents.push(child.lastParent);
    this.repeaters.push(child.lastRepeater);
  }

  /** Restores the marks that were saved since the log had this length. */
  restore(length: number): void {
    while (this.children.length > length) {
      const child = this.children.pop() as ChildCounter;
      child.lastParent = this.parents.pop() as number;
      child.lastRepeater = this.repeaters.pop() as number;
    }
  }
}
