import type { QName } from "../support/qname.js";
import { allowsNamespace, isConstraint, type Leaf } from "./particle.js";
import type { Position } from "./positions.js";

/** Finds the positions that match a name without a look at the others. */
export class PositionIndex<L extends Leaf> {
  private readonly elements = new Map<string, Map<string, Position<L>[]>>();
  private readonly wildcards: Position<L>[] = [];

  constructor(positions: readonly Position<L>[]) {
    for (const position of positions) {
      if (isConstraint(position.names)) {
        this.wildcards.push(position);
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
