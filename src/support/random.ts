// A seeded source of random numbers. It uses integer arithmetic alone, so a seed gives the same bytes everywhere.

export class Random {
  private state: number;

  /** @param seed a whole number, of any size that is exact */
  constructor(seed: number) {
    this.state = scramble(scramble(Math.floor(seed / 2 ** 32)) ^ seed);
  }

  /** A whole number from 0 to `bound - 1`. The state is a counter with a large odd step, as in SplitMix. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (scramble(this.state) >>> 0) % bound;
  }

  /** True about once in `times` calls. */
  onceIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      [result[i], result[other]] = [result[other], result[i]];
    }
    return result;
  }
}

/** The finalizer of MurmurHash3, in which each bit of the input affects each bit of the result. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
