// The entry of every worker thread: runs one job of the table below and posts the result.
import { parentPort, workerData } from "node:worker_threads";
import { XmlkitError } from "../support/errors.js";
import { type Job, WorkQueue } from "../support/work-queue.js";
import "./host.js";
import type { WorkerOrder, WorkerReply } from "./pool.js";
import { shareWriters } from "./signals.js";

const JOBS: Readonly<Record<string, () => Promise<Job<never, unknown>>>> = {
  infer: async () => (await import("../infer/collect/job.js")).collectJob,
  migrate: async () => (await import("./migrate-files.js")).migrationJob,
  validate: async () => (await import("../validate/files/job.js")).validationJob,
};

async function work({ name, setup, items, counters, writers, thread }: WorkerOrder): Promise<WorkerReply> {
  shareWriters(writers);
  const job = await JOBS[name]();
  try {
    return { result: await job(setup as never, new WorkQueue(counters, thread, { items })) };
  } catch (error) {
    if (error instanceof XmlkitError) return { error: error.name, diagnostics: error.diagnostics };
    throw error;
  }
}

parentPort?.postMessage(await work(workerData));
