/** What all threads together have finished. */
export interface Progress {
  readonly files: number;
  readonly bytes: number;
}

const NEXT = 0;
const FILES = 1;
const BYTES = 2;
const CLAIMED = 3;

/** One thread's view of the numbered items that all threads share. */
export class WorkQueue {
  private readonly counters: BigInt64Array;

  static counters(threads: number): SharedArrayBuffer {
    return new SharedArrayBuffer(8 * (CLAIMED + Math.max(1, threads)));
  }

  constructor(
    counters: SharedArrayBuffer,
    private readonly items: number,
    /** 0 is the main thread. */
    readonly thread: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.counters = new BigInt64Array(counters);
  }

  /** The next item that no thread has taken. Items are handed out in order. */
  claim(): number | undefined {
    // Marked first, so that whoever sees the queue empty also sees who took from it.
    Atomics.store(this.counters, CLAIMED + this.thread, 1n);
    const item = Number(Atomics.add(this.counters, NEXT, 1n));
    return item < this.items ? item : undefined;
  }

  hasClaimed(thread: number): boolean {
    return Atomics.load(this.counters, CLAIMED + thread) === 1n;
  }

  /** Hands out no more items, to any thread. */
  stop(): void {
    Atomics.store(this.counters, NEXT, BigInt(this.items));
  }

  /** Adds to the work done. */
  advance(files: number, bytes: number): void {
    const filesBefore = Atomics.add(this.counters, FILES, BigInt(files));
    const bytesBefore = Atomics.add(this.counters, BYTES, BigInt(bytes));
    this.onProgress?.({ files: Number(filesBefore) + files, bytes: Number(bytesBefore) + bytes });
  }
}
