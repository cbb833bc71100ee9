import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { threadsFor } from "../../src/support/index.js";
import { bundle } from "../helpers/bundle.js";

// One program is both ends: the package.json beside it makes it the entry of its own workers.
const program = bundle(`
  import { isMainThread, parentPort, workerData } from "node:worker_threads";
  import { runInPool, WorkQueue } from "./src/support/index.js";

  async function job(fate, queue) {
    const taken = [];
    while (isMainThread && !queue.hasClaimed(1)) await new Promise((resume) => setTimeout(resume, 5));
    for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
      if (!isMainThread && fate === "exit") process.exit(0);
      if (!isMainThread && fate === "throw") throw new Error("broken");
      taken.push(item);
      queue.advance(1, 10);
    }
    return taken;
  }

  if (isMainThread) {
    const run = runInPool({ name: "", job, setup: process.argv[2], items: 5000, threads: 3 });
    console.log(JSON.stringify(await run.catch((error) => error.message)));
  } else {
    const { setup, counters, items, thread } = workerData;
    const result = await job(setup, new WorkQueue(counters, items, thread));
    const diagnostics = [{ severity: "error", message: "bad", file: "a.xml", line: 1, column: 2 }];
    parentPort.postMessage(setup === "refuse" ? { error: "DocumentError", diagnostics } : { result });
  }`);
writeFileSync(join(dirname(program), "package.json"), '{"type":"module","imports":{"#worker":"./program.js"}}');

const run = (fate) => JSON.parse(spawnSync(process.execPath, [program, fate], { timeout: 60_000 }).stdout);

test("every item is taken exactly once", () => {
  const results = run("finish");
  expect(results.length).toBeGreaterThan(1);
  expect(results.flat().sort((a, b) => a - b)).toEqual(Array.from({ length: 5000 }, (_, item) => item));
});

test.each([
  ["exit", "a worker thread stopped before it finished: exit code 0"],
  ["throw", "a worker thread stopped before it finished: broken"],
  ["refuse", "a.xml:1:2: bad"],
])("a worker's %s is an error, not a hang or a pass", (fate, message) => {
  expect(run(fate)).toBe(message);
});

test.each([
  { bytes: 1e6, items: 100, jobs: 8, threads: 1 },
  { bytes: 1e9, items: 1, jobs: 8, threads: 1 },
  { bytes: 1e9, items: 3, jobs: 8, threads: 3 },
  { bytes: 1e9, items: 100, jobs: 2, threads: 2 },
])("$bytes bytes in $items files with $jobs jobs get $threads threads", async ({ bytes, items, jobs, threads }) => {
  expect(await threadsFor(bytes, items, jobs)).toBe(threads);
});
