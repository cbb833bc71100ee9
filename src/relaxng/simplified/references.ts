// RELAX NG §4.19: a definition may refer to itself only through an element. The definitions that the start does not
// lead to are dropped first, so a loop among them is no error.
import type { SourceRange } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import { schemaError } from "../problems.js";
import type { NamedPattern } from "./model.js";

/** Which definitions refer to which, as they are written: before `notAllowed` takes any reference away. */
export class References {
  private readonly targets = new Map<NamedPattern, NamedPattern[]>();
  private readonly loops: { readonly definition: NamedPattern; readonly name: string; readonly at: SourceRange }[] = [];

  add(from: NamedPattern, to: NamedPattern): void {
    append(this.targets, from, to);
  }

  /** Notes a reference that leads back to `definition` with no element in between. */
  addLoop(definition: NamedPattern, name: string, at: SourceRange): void {
    this.loops.push({ definition, name, at });
  }

  /** Throws at the first loop that `start` leads to. In a grammar without a start, every loop counts. */
  checkLoops(start: NamedPattern | undefined): void {
    if (this.loops.length === 0) return;
    const reached = new Set(start ? [start] : this.targets.keys());
    for (const definition of reached) for (const target of this.targets.get(definition) ?? []) reached.add(target);
    const loop = this.loops.find(({ definition }) => reached.has(definition));
    if (loop) throw schemaError(loop.at, "rng-recursion", `${loop.name} refers to itself with no element in between`);
  }
}
