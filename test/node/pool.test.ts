import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { threadsFor } from "../../src/node/pool.js";
import { bundle } from "../helpers/bundle.js";

// One program is both ends: the package.json beside it makes it the entry of its own workers.
const program = bundle(`
  import { isMainThread, parentPort, workerData } from "node:worker_threads";
  import { runInPool } from "./src/node/pool.js";
  import { WorkQueue } from "./src/support/work-queue.js";

  async function job(ending, queue) {
    const taken = [];
    while (isMainThread && ending !== "not start" && !queue.hasClaimed(1)) await new Promise((resume) => setTimeout(resume, 5));
    for (let item = queue.claim(); item !== undefined; item = queue.claim()) {
      if (!isMainThread && ending === "exit") process.exit(0);
      if (!isMainThread && ending === "throw") throw new Error("broken");
      taken.push(item);
      queue.advance(1, 10);
    }
    return taken;
  }

  if (isMainThread) {
    const run = runInPool({ name: "", job, setup: process.argv[2], items: 5000, bytes: 1e9, jobs: 3 }, { stayFree: process.argv[2] === "not start" });
    console.log(JSON.stringify(await run.catch((error) => error.message)));
  } else if (workerData.setup === "not start") throw new Error("broken");
  else {
    const { setup, counters, items, thread } = workerData;
    const result = await job(setup, new WorkQueue(counters, thread, { items }));
    const diagnostics = [{ severity: "error", message: "bad", file: "a.xml", line: 1, column: 2 }];
    parentPort.postMessage(setup === "refuse" ? { error: "DocumentError", diagnostics } : { result });
  }`);
writeFileSync(join(dirname(program), "package.json"), '{"type":"module","imports":{"#xmlkit-worker":"./program.js"}}');

const run = (ending) => JSON.parse(spawnSync(process.execPath, [program, ending], { timeout: 60_000 }).stdout);

test("every item is taken exactly once", () => {
  const results = run("finish");
  expect(results.length).toBeGreaterThan(1);
  expect(results.flat().sort((a, b) => a - b)).toEqual(Array.from({ length: 5000 }, (_, item) => item));
});

test("a worker that cannot start leaves its share to the others", () => {
  expect(run("not start").map((taken) => taken.length)).toEqual([5000]);
});

test.each([
  ["exit", "a worker thread stopped before it finished: exit code 0"],
  ["throw", "a worker thread stopped before it finished: broken"],
  ["refuse", "a.xml:1:2: bad"],
])("a worker's %s is an error, not a hang or a pass", (ending, message) => {
  expect(run(ending)).toBe(message);
});

test.each([
  { bytes: 1e6, items: 100, jobs: 8, threads: 1 },
  { bytes: 1e9, items: 1, jobs: 8, threads: 1 },
  { bytes: 1e9, items: 3, jobs: 8, threads: 3 },
  { bytes: 1e9, items: 100, jobs: 2, threads: 2 },
])("$bytes bytes in $items files with $jobs jobs get $threads threads", ({ bytes, items, jobs, threads }) => {
  expect(threadsFor({ bytes, items, jobs })).toBe(threads);
});
