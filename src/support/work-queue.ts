// Work that several threads can share: numbered items, which each thread claims from one counter.

/** What all threads together have finished. */
export interface Progress {
  readonly files: number;
  readonly bytes: number;
}

/**
 * What each thread runs: it claims items until none is left and returns what it learned.
 * The setup and the result cross threads, so both are plain data.
 */
export type Job<Setup, Result> = (setup: Setup, queue: WorkQueue) => Promise<Result>;

export interface JobRun<Setup, Result> {
  /** The name under which a worker finds the job, in the table of node/worker.ts. */
  readonly name: string;
  /** What the calling thread runs. */
  readonly job: Job<Setup, Result>;
  readonly setup: Setup;
  readonly items: number;
  /** The size of all items together, which decides how many threads pay. 0 keeps the work on the calling thread. */
  readonly bytes: number;
  /** The most threads that the user allows. */
  readonly jobs?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

// The places of the shared counters. From CLAIMED on, each thread has a flag of its own.
const NEXT = 0;
const FILES = 1;
const BYTES = 2;
const CLAIMED = 3;

/** The size of the buffer that this many threads share. */
export function counterBytes(threads: number): number {
  return BigInt64Array.BYTES_PER_ELEMENT * (CLAIMED + threads);
}

/** Runs a job on the calling thread alone. */
export async function runOnThisThread<Setup, Result>(run: JobRun<Setup, Result>): Promise<Result[]> {
  return [await run.job(run.setup, new WorkQueue(new ArrayBuffer(counterBytes(1)), 0, run))];
}

/** One thread's view of the items that all threads share. */
export class WorkQueue {
  /** A job passes this to whatever it awaits. Only the calling thread has one: workers are simply terminated. */
  readonly signal: AbortSignal | undefined;
  private readonly counters: BigInt64Array;

  constructor(
    counters: ArrayBufferLike,
    /** 0 is the calling thread. */
    readonly thread: number,
    private readonly run: Pick<JobRun<never, unknown>, "items" | "onProgress" | "signal">,
  ) {
    this.counters = new BigInt64Array(counters);
    this.signal = run.signal;
  }

  /** The next item that no thread has taken. Items are handed out in order. */
  claim(): number | undefined {
    // Marked first, so that whoever sees the queue empty also sees who took from it.
    Atomics.store(this.counters, CLAIMED + this.thread, 1n);
    const item = Number(Atomics.add(this.counters, NEXT, 1n));
    return item < this.run.items ? item : undefined;
  }

  hasClaimed(thread: number): boolean {
    return Atomics.load(this.counters, CLAIMED + thread) === 1n;
  }

  /** Hands out no more items, to any thread. */
  stop(): void {
    Atomics.store(this.counters, NEXT, BigInt(this.run.items));
  }

  /** Adds to the work done, and reports the new total. */
  advance(files: number, bytes: number): void {
    const filesBefore = Atomics.add(this.counters, FILES, BigInt(files));
    const bytesBefore = Atomics.add(this.counters, BYTES, BigInt(bytes));
    this.run.onProgress?.({ files: Number(filesBefore) + files, bytes: Number(bytesBefore) + bytes });
  }
}
