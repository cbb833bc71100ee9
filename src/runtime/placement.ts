// Which object a child belongs to. The automaton says which leaf took it, but not where a round of `(key, val?)+` ends.
import type { Frame } from "./frame.js";
import type { Part } from "./particles.js";
import type { Plans, PropertyPlan } from "./plans.js";
import type { Fields } from "./simple-values.js";

/** Opens the rounds that the frame's next leaf stands in. A round goes on for as long as it can. */
export function enterRounds(plans: Plans, frame: Frame, leaf: Part): void {
  const previous = frame.leaf;
  frame.openRounds ??= [];
  frame.allRounds ??= [];
  const open = frame.openRounds;
  const holderAt = (depth: number): Fields => open[depth - 1] ?? frame.fields;
  const listAt = (depth: number): PropertyPlan => leaf.rounds[depth].property as PropertyPlan;
  const isFull = (depth: number): boolean =>
    (holderAt(depth)[listAt(depth).name] as Fields[]).length >= leaf.rounds[depth].max;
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
    if (!goesOn) for (kept--; kept > 0 && isFull(kept); ) kept--;
  }
  frame.run = run;
  for (open.length = kept; kept < leaf.rounds.length; kept++) {
    const round = {};
    append(holderAt(kept), listAt(kept), round);
    open.push(round);
    frame.allRounds.push([plans.typeFor(listAt(kept).type), round]);
  }
}

/** Gives the item's index. A list starts with its first item, since an empty one would grow to room for seventeen. */
export function append(holder: Fields, { name }: PropertyPlan, item: unknown): number {
  const list = holder[name] as unknown[] | undefined;
  if (list) return list.push(item) - 1;
  holder[name] = [item];
  return 0;
}

export function attachMeta(holder: Fields, key: string, meta: Fields): void {
  holder.$meta ??= {};
  (holder.$meta as Fields)[key] = meta;
}
