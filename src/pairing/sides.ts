// Values that exist once for the old schema and once for the new, so that one piece of code serves both directions.

/** 0 is the old schema and 1 the new. */
export type Side = 0 | 1;
/** The old schema's value, then the new schema's. */
export type Both<T> = readonly [T, T];

export const SIDES: Both<Side> = [0, 1];

export function opposite(side: Side): Side {
  return side === 0 ? 1 : 0;
}

export function both<T>(make: (side: Side) => T): Both<T> {
  return [make(0), make(1)];
}

/** Puts `ours` on the given side and `theirs` on the other. */
export function placed<T>(side: Side, ours: T, theirs: T): Both<T> {
  return side === 0 ? [ours, theirs] : [theirs, ours];
}

/** For each side, the values of its table whose keys the other side's table lacks. */
export function unsharedValues<K, V>(tables: Both<ReadonlyMap<K, V>>): Both<Set<V>> {
  return both((side) => {
    const values = new Set<V>();
    for (const [key, value] of tables[side]) if (!tables[opposite(side)].has(key)) values.add(value);
    return values;
  });
}
