// Finds the positions of a content model that match a name, without looking at the others. A step through a choice of a
// thousand elements then costs no more than a step through a choice of two.
import { append, remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { type AnyLeaf, allowsName, isConstraint, keysOf } from "./particle.js";
import type { ModelPosition } from "./positions.js";

/**
 * A position with more names than this is "large": it is the head of a big substitution group. Indexing its names again
 * in every model would be slow, so they go into one set that all models share.
 */
const FEW_NAMES = 64;
/** Each look-up asks every large position in turn, so any beyond this many are indexed in the ordinary way. */
const MOST_LARGE_POSITIONS = 16;

export class PositionIndex<L extends AnyLeaf> {
  /** By namespace, then by local name. Each list is in the model's order. */
  private readonly elements = new Map<string, Map<string, ModelPosition<L>[]>>();
  private readonly wildcards: ModelPosition<L>[] = [];
  private readonly largePositions: { readonly position: ModelPosition<L>; readonly keys: ReadonlySet<string> }[] = [];

  constructor(positions: readonly ModelPosition<L>[]) {
    for (const position of positions) {
      if (isConstraint(position.names)) {
        this.wildcards.push(position);
        continue;
      }
      if (position.names.length > FEW_NAMES && this.largePositions.length < MOST_LARGE_POSITIONS) {
        this.largePositions.push({ position, keys: keysOf(position.names) });
        continue;
      }
      for (const { namespace, local } of position.names) {
        const locals = remember(this.elements, namespace, () => new Map());
        append(locals, local, position);
      }
    }
  }

  /**
   * Up to `most` positions that match the name and are numbered from `from` up to, but not including, `to`. Elements
   * come before wildcards.
   */
  find(name: QName, from = 0, to = Infinity, most = Infinity): ModelPosition<L>[] {
    const found: ModelPosition<L>[] = [];
    const elements = this.elements.get(name.namespace)?.get(name.local);
    if (elements) collectInRange(elements, name, from, to, most, found);
    for (const { position, keys } of this.largePositions) {
      if (position.from < from || position.from >= to || !keys.has(nameKey(name))) continue;
      found.push(position);
      found.sort((a, b) => a.from - b.from).splice(most);
    }
    collectInRange(this.wildcards, name, from, to, most, found);
    return found;
  }
}

/** Adds the matching positions of a range to `found`. A binary search finds where the range starts. */
function collectInRange<L extends AnyLeaf>(
  sorted: readonly ModelPosition<L>[],
  name: QName,
  from: number,
  to: number,
  most: number,
  found: ModelPosition<L>[],
): void {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].from < from) low = middle + 1;
    else high = middle;
  }
  for (let i = low; i < sorted.length && sorted[i].from < to && found.length < most; i++) {
    const { names } = sorted[i];
    if (!isConstraint(names) || allowsName(names, name)) found.push(sorted[i]);
  }
}
