export function remember<K, V>(table: Map<K, V>, key: K, make: () => V): V {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as V;
  const made = make();
  table.set(key, made);
  return made;
}

export function append<K, V>(table: Map<K, V[]>, key: K, value: V): void {
  if (!table.get(key)?.push(value)) table.set(key, [value]);
}

export function lazy<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Makes one key of several parts, of which objects count by identity. */
export class Keys {
  private readonly numbers = new Map<unknown, number>();

  of(parts: readonly unknown[]): string {
    let key = "";
    for (const part of parts) key += `${remember(this.numbers, part, () => this.numbers.size)},`;
    return key;
  }
}
