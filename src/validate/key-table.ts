/** A Map holds about 16 million entries, and a large document can have more keys than that. */
const SHARD_SIZE = 1 << 23;

/** The IDs or keys seen so far, each with the line of its first use. */
export class KeyTable {
  size = 0;
  private readonly shards = [new Map<string, number>()];

  lineOf(key: string): number | undefined {
    for (const shard of this.shards) {
      const line = shard.get(key);
      if (line !== undefined) return line;
    }
    return undefined;
  }

  /** Adds a key, or gives the line where it came before. */
  add(key: string, line: number): number | undefined {
    const earlier = this.lineOf(key);
    if (earlier !== undefined) return earlier;
    if (this.shards[0].size === SHARD_SIZE) this.shards.unshift(new Map());
    this.shards[0].set(key, line);
    this.size++;
    return undefined;
  }

  delete(key: string): void {
    if (this.shards.some((shard) => shard.delete(key))) this.size--;
  }

  *entries(): Generator<[key: string, line: number]> {
    for (const shard of this.shards) yield* shard;
  }
}
