import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TARGETS } from "../../scripts/fuzz/targets/index.js";
import { bundle } from "../helpers/bundle.js";
import { folderWith } from "../helpers/cli.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { XERCES } from "../helpers/judges.js";

const RUN = { cwd: ROOT, encoding: "utf8", timeout: 280_000 };
const fuzzer = bundle('import "./scripts/fuzz/main.js";');

test.for([...TARGETS.keys()])("a quick round of %s finds nothing", async (name, { skip }) => {
  // Without the second judge, each of libxml2's own mistakes would be a finding.
  skip((await TARGETS.get(name)()).appeal !== undefined && lacks(...XERCES));
  const { status, stdout } = spawnSync(process.execPath, [fuzzer, name, "--runs", "400", "--own-seeds"], RUN);
  expect(stdout).toMatch(/^\S+ 400 inputs .*; 0 failed$/m);
  expect(status).toBe(0);
  const accepted = Number(/(\d+) accepted/.exec(stdout)[1]);
  expect(accepted, "the inputs should be on both sides of the line").toSatisfy((count) => count > 20 && count < 380);
});

test("a crash, a hang, a dead thread and a disagreement are each saved, and can be made again from the seed", () => {
  const program = bundle(`
    import { isMainThread, parentPort, workerData } from "node:worker_threads";
    import { fuzz } from "./scripts/fuzz/fuzz.js";
    import { runRounds } from "./scripts/fuzz/rounds.js";

    const spin = () => { for (;;); };
    const FATES = [
      () => ({ accepted: true }),
      () => null.field,
      spin,
      (ask) => ask(spin),
      () => ({ accepted: true, disagreement: "known" }),
      () => ({ accepted: true, disagreement: "new" }),
      () => process.exit(7),
    ];
    const target = {
      generator: () => (random) => ({ "input.txt": Buffer.from(String(random.below(1e9))) }),
      check: (_, ask) => FATES[workerData.board[0]](ask),
      explanations: [{ said: /known/, reason: "a reason" }],
    };
    const [out, first, end] = process.argv.slice(2);
    const plan = { entry: new URL(import.meta.url), target: "t", seed: 5, first: +first, end: +end, seconds: 1e6, hangSeconds: 0.5 };
    if (isMainThread) await fuzz(target, plan, out);
    else await runRounds(target, workerData, (message) => parentPort.postMessage(message));`);
  const [all, again] = [folderWith(), folderWith()];
  const { stdout } = spawnSync(process.execPath, [program, all, "0", "7"], RUN);
  expect(stdout).toMatch(
    /^t: 7 inputs .*; 4 failed\n {2}1 explained: the judge gave no verdict.*\n {2}1 explained: a reason/,
  );
  const read = (...path) => readFileSync(join(...path), "utf8");
  const kinds = readdirSync(all).map((name) => `${name} ${read(all, name, "finding.txt").split(":")[0]}`);
  expect(kinds).toEqual(["t-5-1 crash", "t-5-2 hang", "t-5-5 disagreement", "t-5-6 crash"]);

  spawnSync(process.execPath, [program, again, "5", "6"], RUN);
  expect(read(again, "t-5-5", "input.txt")).toBe(read(all, "t-5-5", "input.txt"));
  expect(read(all, "t-5-1", "input.txt")).not.toBe(read(all, "t-5-5", "input.txt"));
});
