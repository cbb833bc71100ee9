import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import type { Diagnostic } from "./diagnostic.js";
import { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./errors.js";
import { type Progress, WorkQueue } from "./work-queue.js";

/**
 * What each thread runs: it claims items until none is left and returns what it learned.
 * The setup and the result cross threads, so both are plain data.
 */
export type Job<Setup, Result> = (setup: Setup, queue: WorkQueue) => Promise<Result>;

export interface PoolRun<Setup, Result> {
  /** The job's name in the table of `src/worker.ts`. */
  readonly name: string;
  readonly job: Job<Setup, Result>;
  readonly setup: Setup;
  readonly items: number;
  /** This thread included; 1 starts no worker. */
  readonly threads: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface WorkerOrder {
  readonly name: string;
  readonly setup: unknown;
  readonly items: number;
  readonly counters: SharedArrayBuffer;
  readonly thread: number;
}

export type WorkerReply =
  { readonly result: unknown } | { readonly error: string; readonly diagnostics: readonly Diagnostic[] };

/** Below this much input for each thread, a worker costs more to start and warm up than it saves. */
const BYTES_PER_THREAD = 8 * 1024 * 1024;

/** While a thread warms up, its optimising compiler keeps a second core busy. From this much on, that is soon over. */
const BYTES_PER_CORE = 64 * 1024 * 1024;
const MOST_THREADS = 8;

/** How many threads pay for this much input. `jobs` is the user's ceiling. */
export async function threadsFor(bytes: number, items: number, jobs?: number): Promise<number> {
  const useful = Math.min(items, Math.floor(bytes / BYTES_PER_THREAD));
  if (useful < 2) return 1;
  if (jobs !== undefined) return Math.min(useful, jobs);
  const cores = (await import("node:os")).availableParallelism();
  return Math.min(useful, cores, MOST_THREADS, Math.floor(Math.max(1, cores / 2, bytes / BYTES_PER_CORE)));
}

/**
 * Runs a job on this thread and on `threads - 1` workers that share one queue, and gives each thread's result.
 * This thread starts at once, and never waits for a worker that came too late to claim anything.
 */
export async function runInPool<Setup, Result>(run: PoolRun<Setup, Result>): Promise<Result[]> {
  const { name, setup, items, threads } = run;
  const counters = WorkQueue.counters(threads);
  const queue = new WorkQueue(counters, items, 0, run.onProgress);
  if (threads <= 1) return [await run.job(setup, queue)];

  const { Worker } = await import("node:worker_threads");
  const entry = createRequire(import.meta.url).resolve("#worker");
  const workers = Array.from({ length: threads - 1 }, (_, index) => {
    const workerData: WorkerOrder = { name, setup, items, counters, thread: index + 1 };
    const worker = new Worker(entry, { workerData, execArgv: [] });
    const reply = replyOf<Result>(worker);
    reply.catch(() => queue.stop());
    return { worker, reply, thread: workerData.thread };
  });
  try {
    const own = await run.job(setup, queue);
    const busy = workers.filter(({ thread }) => queue.hasClaimed(thread));
    const results = [own, ...(await Promise.all(busy.map(({ reply }) => reply)))];
    // Only a worker's failure stops the queue behind the job's back; find it even if that worker claimed nothing.
    await Promise.race([...workers.map(({ reply }) => reply.then(() => new Promise(() => {}))), nextTurn()]);
    return results;
  } finally {
    for (const { worker } of workers) void worker.terminate();
  }
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

const ERRORS = { DocumentError, FileError, SchemaError, UsageError };

function replyOf<Result>(worker: Worker): Promise<Result> {
  return new Promise((resolve, reject) => {
    const died = (cause: string): void =>
      reject(new UsageError(`a worker thread stopped before it finished: ${cause}`, "run again with --jobs 1"));
    worker.once("message", (reply: WorkerReply) => {
      if ("result" in reply) resolve(reply.result as Result);
      else reject(new (ERRORS[reply.error as keyof typeof ERRORS] ?? XmlkitError)(reply.diagnostics));
    });
    worker.once("error", (error) => died(error.message));
    worker.once("exit", (code) => died(`exit code ${code}`));
  });
}
