// Small helpers for caches and tables.

interface MapLike<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The entry of a Map or WeakMap for `key`, which `make` supplies the first time. */
export function remember<K, V>(table: MapLike<K, V>, key: K, make: () => NoInfer<V>): V {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as V;
  const made = make();
  table.set(key, made);
  return made;
}

/** Caches a function of an object. In a graph with shared parts, a pass without a cache could take exponential time. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => remember(known, key, () => compute(key));
}

/** Adds a value to the list that the table has for `key`, and starts the list if there is none. */
export function append<K, V>(table: Map<K, V[]>, key: K, value: V): void {
  const list = table.get(key);
  if (list) list.push(value);
  else table.set(key, [value]);
}

/** A function that calls `make` once, when its result is first needed. */
export function lazy<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Makes one string key out of several parts. Objects among the parts are compared by identity. */
export class Keys {
  private readonly numbers = new Map<unknown, number>();

  of(parts: readonly unknown[]): string {
    let key = "";
    for (const part of parts) key += `${remember(this.numbers, part, () => this.numbers.size)},`;
    return key;
  }
}
