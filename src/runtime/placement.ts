// Which object a child belongs to. The automaton says which leaf took it, but not where a round of `(key, val?)+` ends.
import type { Frame } from "./frame.js";
import type { Part } from "./particles.js";
import type { Plans, PropertyPlan } from "./plans.js";
import type { Fields } from "./simple-values.js";

/** Moves the frame on to a leaf. A round goes on for as long as it can. */
export function enterLeaf(plans: Plans, frame: Frame, leaf: Part): void {
  const previous = frame.leaf;
  frame.leaf = leaf;
  if (leaf.rounds.length === 0) return;
  frame.openRounds ??= [];
  frame.allRounds ??= [];
  const open = frame.openRounds;
  const listAt = (depth: number): Fields[] =>
    listOf(open[depth - 1] ?? frame.fields, leaf.rounds[depth].property as PropertyPlan) as Fields[];
  let kept = 0;
  let run = 1;
  if (previous) {
    let [a, b] = [previous.unit, leaf.unit] as Part[];
    let goesOn = a === b && (b !== leaf || frame.run < leaf.max);
    if (goesOn) run += frame.run;
    while (a !== b) {
      if (a.parent === b.parent) goesOn = a.parent?.term.kind === "sequence" && a.place < b.place;
      const { level } = a;
      if (level >= b.level) a = a.parent as Part;
      if (b.level >= level) b = b.parent as Part;
    }
    kept = a.rounds.length;
    if (!goesOn) for (kept--; kept > 0 && listAt(kept).length >= leaf.rounds[kept].max; ) kept--;
  }
  frame.run = run;
  for (open.length = kept; kept < leaf.rounds.length; kept++) {
    const round = {};
    listAt(kept).push(round);
    open.push(round);
    frame.allRounds.push([plans.typeFor(leaf.rounds[kept].property?.type ?? ""), round]);
  }
}

export function listOf(holder: Fields, { name }: PropertyPlan): unknown[] {
  holder[name] ??= [];
  return holder[name] as unknown[];
}

export function attachMeta(holder: Fields, key: string, meta: Fields): void {
  holder.$meta ??= {};
  (holder.$meta as Fields)[key] = meta;
}
