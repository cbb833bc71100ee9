// Runs a job on worker threads. All threads claim items from one counter, and the calling thread starts at once, so a
// worker that starts late, or cannot start at all, costs nothing.
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "../support/errors.js";
import { unlessAborted } from "../support/turns.js";
import { counterBytes, type JobRun, runOnThisThread, WorkQueue } from "../support/work-queue.js";
import { writers } from "./signals.js";

/** What a worker is given as it starts. */
export interface WorkerOrder {
  readonly name: string;
  readonly setup: unknown;
  readonly items: number;
  readonly counters: SharedArrayBuffer;
  readonly writers: Int32Array;
  readonly thread: number;
}

export type WorkerReply =
  { readonly result: unknown } | { readonly error: string; readonly diagnostics: readonly Diagnostic[] };

/** Below this much input for each thread, a worker costs more to start and warm up than it saves. */
const BYTES_PER_THREAD = 8 * 1024 * 1024;

/** While a thread warms up, its optimising compiler keeps a second core busy. From this much on, that is soon over. */
const BYTES_PER_CORE = 64 * 1024 * 1024;
const MOST_THREADS = 8;

/** How often the progress of workers is reported while the calling thread only waits. */
const REPORT_MS = 100;

/** How many threads pay for this much input. */
export function threadsFor({ bytes, items, jobs }: Pick<JobRun<never, unknown>, "bytes" | "items" | "jobs">): number {
  const useful = Math.min(items, Math.floor(bytes / BYTES_PER_THREAD));
  if (useful < 2) return 1;
  if (jobs !== undefined) return Math.min(useful, jobs);
  const cores = availableParallelism();
  return Math.min(useful, cores, MOST_THREADS, Math.floor(Math.max(1, cores / 2, bytes / BYTES_PER_CORE)));
}

/**
 * Gives the result of each thread that took part, the calling thread's first.
 * @param stayFree leaves the items to workers, so that the calling thread can draw progress and hear Ctrl-C
 */
export async function runInPool<Setup, Result>(
  run: JobRun<Setup, Result>,
  { stayFree = false } = {},
): Promise<Result[]> {
  const workerCount = threadsFor(run) - (stayFree ? 0 : 1);
  if (workerCount === 0) return runOnThisThread(run);

  const { name, setup, items, signal } = run;
  const counters = new SharedArrayBuffer(counterBytes(1 + workerCount));
  const queue = new WorkQueue(counters, 0, run);
  const started = await startWorkers(workerCount, { name, setup, items, counters, writers });
  const workers = started.map((worker, index) => ({ reply: replyOf<Result>(worker), thread: index + 1 }));
  // A worker that fails before it claims an item leaves all its share to the others.
  for (const { reply, thread } of workers) reply.catch(() => queue.hasClaimed(thread) && queue.stop());
  const reporter = setInterval(() => queue.advance(0, 0), REPORT_MS);
  try {
    if (stayFree) await unlessAborted(Promise.allSettled(workers.map(({ reply }) => reply)), signal);
    const own = await run.job(setup, queue);
    const replies = workers.filter(({ thread }) => queue.hasClaimed(thread)).map(({ reply }) => reply);
    return [own, ...(await unlessAborted(Promise.all(replies), signal))];
  } finally {
    clearInterval(reporter);
    for (const worker of started) void worker.terminate();
  }
}

/** Starts fewer, or none, where threads are forbidden or the library was bundled without its worker file. */
async function startWorkers(count: number, order: Omit<WorkerOrder, "thread">): Promise<Worker[]> {
  const workers: Worker[] = [];
  try {
    const { Worker } = await import("node:worker_threads");
    const entry = createRequire(import.meta.url).resolve("#xmlkit-worker");
    for (let thread = 1; thread <= count; thread++) {
      // A worker's spool file must stay open after the worker has ended.
      workers.push(new Worker(entry, { workerData: { ...order, thread }, execArgv: [], trackUnmanagedFds: false }));
    }
  } catch {
    // The calling thread then takes every item itself.
  }
  return workers;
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
