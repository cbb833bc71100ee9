import { nameKey, type QName } from "../support/qname.js";
import { allowsNamespace, isConstraint, type Leaf } from "./particle.js";
import type { Position } from "./positions.js";

/** A position with more names than this looks them up in a set that all models share. */
const FEW_NAMES = 64;
/** Each search asks every such position, so a model has only so many. */
const MOST_LARGE = 16;

const keySets = new WeakMap<readonly QName[], ReadonlySet<string>>();

function keysOf(names: readonly QName[]): ReadonlySet<string> {
  const keys = keySets.get(names) ?? new Set(names.map(nameKey));
  keySets.set(names, keys);
  return keys;
}

/** Finds the positions that match a name without a look at the others. */
export class PositionIndex<L extends Leaf> {
  private readonly elements = new Map<string, Map<string, Position<L>[]>>();
  private readonly wildcards: Position<L>[] = [];
  private readonly large: { readonly position: Position<L>; readonly keys: ReadonlySet<string> }[] = [];

  constructor(positions: readonly Position<L>[]) {
    for (const position of positions) {
      if (isConstraint(position.names)) {
        this.wildcards.push(position);
        continue;
      }
      if (position.names.length > FEW_NAMES && this.large.length < MOST_LARGE) {
        this.large.push({ position, keys: keysOf(position.names) });
        continue;
      }
      for (const { namespace, local } of position.names) {
        const locals = this.elements.get(namespace) ?? new Map<string, Position<L>[]>();
        this.elements.set(namespace, locals);
        if (!locals.get(local)?.push(position)) locals.set(local, [position]);
      }
    }
  }

  /** The matches among the positions numbered from `from` up to `to`: elements in order, then wildcards. */
  find(name: QName, from = 0, to = Infinity, most = Infinity): Position<L>[] {
    const found: Position<L>[] = [];
    const elements = this.elements.get(name.namespace)?.get(name.local);
    if (elements) collect(elements, name, from, to, most, found);
    for (const { position, keys } of this.large) {
      if (position.from < from || position.from >= to || !keys.has(nameKey(name))) continue;
      found.push(position);
      found.sort((a, b) => a.from - b.from).splice(most);
    }
    collect(this.wildcards, name, from, to, most, found);
    return found;
  }
}

function collect<L extends Leaf>(
  sorted: readonly Position<L>[],
  name: QName,
  from: number,
  to: number,
  most: number,
  found: Position<L>[],
): void {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].from < from) low = middle + 1;
    else high = middle;
  }
  for (let i = low; i < sorted.length && sorted[i].from < to && found.length < most; i++) {
    const { names } = sorted[i];
    if (!isConstraint(names) || allowsNamespace(names, name.namespace)) found.push(sorted[i]);
  }
}
