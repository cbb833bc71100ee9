// The entry of every worker thread: runs one job of the table below and posts the result.
import { parentPort, workerData } from "node:worker_threads";
import { type Job, type WorkerOrder, type WorkerReply, WorkQueue, XmlkitError } from "./support/index.js";

const JOBS: Readonly<Record<string, () => Promise<Job<never, unknown>>>> = {
  infer: async () => (await import("./infer/collect/job.js")).collectJob,
  migrate: async () => (await import("./migrate/files/job.js")).migrationJob,
  validate: async () => (await import("./validate/files/job.js")).validationJob,
};

async function work({ name, setup, items, counters, thread }: WorkerOrder): Promise<WorkerReply> {
  const job = await JOBS[name]();
  const queue = new WorkQueue(counters, items, thread);
  try {
    return { result: await job(setup as never, queue) };
  } catch (error) {
    if (error instanceof XmlkitError) return { error: error.name, diagnostics: error.diagnostics };
    throw error;
  }
}

parentPort?.postMessage(await work(workerData));
