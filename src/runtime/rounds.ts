// Decides which object a child belongs to, where each round of a repeated group is an object.
//
// The validator says which particle matched a child, but not where one round ends and the next begins. A round goes on
// for as long as it can. For `(key, val?)+`, the children `key val key` give [{ key, val }, { key }]: `val` comes
// after `key` in the sequence, so it joins the round, and the second `key` does not, so it starts a new one.
import type { BoundParticle } from "./bound-particles.js";
import type { BoundProperty } from "./bound-type.js";
import { appendItem, type Fields } from "./fields.js";

/** The rounds among the children of one element. */
export class Rounds {
  /** The current round of each repeated group around the last child, outermost first. */
  readonly open: Fields[] = [];
  /** Every round so far, with the property whose item it is. */
  readonly all: [BoundProperty, Fields][] = [];
  /** How many children in a row the last particle has matched within one round. */
  private run = 0;

  /** @param fields the object of the element */
  constructor(private readonly fields: Fields) {}

  /** Ends and starts rounds for a child that matched `leaf`. The child before it matched `previous`. */
  enter(leaf: BoundParticle, previous: BoundParticle | undefined): void {
    const { open } = this;
    const holderAt = (depth: number): Fields => open[depth - 1] ?? this.fields;
    const listAt = (depth: number): BoundProperty => leaf.rounds[depth].property as BoundProperty;
    const isFull = (depth: number): boolean =>
      (holderAt(depth)[listAt(depth).name] as Fields[]).length >= leaf.rounds[depth].max;
    // How many of the open rounds, from the outermost, the child joins.
    let kept = 0;
    let run = 1;
    if (previous) {
      let [a, b] = [previous.unit, leaf.unit] as BoundParticle[];
      // Whether the child can follow the one before it without any group repeating.
      let goesOn = a === b && (b !== leaf || this.run < leaf.max);
      if (goesOn) run += this.run;
      // Climbs to the nearest group that holds both particles.
      while (a !== b) {
        if (a.parent === b.parent) goesOn = a.parent?.term.kind === "sequence" && a.index < b.index;
        const { level } = a;
        if (level >= b.level) a = a.parent as BoundParticle;
        if (b.level >= level) b = b.parent as BoundParticle;
      }
      kept = a.rounds.length;
      // Otherwise a new round starts, in the innermost group that has room for one.
      if (!goesOn) {
        do kept--;
        while (kept > 0 && isFull(kept));
        // In a lenient reading, a child may come too late for its group, with no round around the two.
        kept = Math.max(kept, 0);
      }
    }
    this.run = run;
    open.length = kept;
    for (let depth = kept; depth < leaf.rounds.length; depth++) {
      const round = {};
      appendItem(holderAt(depth), listAt(depth), round);
      open.push(round);
      this.all.push([listAt(depth), round]);
    }
  }
}
