// The command line of the fuzzer, `npm run fuzz`; docs/safety.md says how to use it. This file is also the entry point
// of the worker thread that runs the inputs.
import "../../src/node/host.js";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { fuzz } from "./fuzz.js";
import { runRounds } from "./rounds.js";
import type { Target } from "./target.js";
import { TARGETS } from "./targets/index.js";

const OPTIONS = {
  seconds: { type: "string" },
  runs: { type: "string" },
  seed: { type: "string", default: "1" },
  from: { type: "string", default: "0" },
  shared: { type: "string", default: "../shared" },
  "own-seeds": { type: "boolean" },
  out: { type: "string", default: "dist/fuzz" },
} as const;

function load(name: string): Promise<Target> {
  const loader = TARGETS.get(name);
  if (!loader) throw new Error(`there is no target ${name}; there are ${[...TARGETS.keys()].join(", ")}`);
  return loader();
}

function wholeNumber(flag: string, text: string | undefined, fallback = 0): number {
  if (text !== undefined && !/^\d{1,9}$/.test(text)) throw new Error(`--${flag} takes a whole number`);
  return text === undefined ? fallback : Number(text);
}

async function main(): Promise<number> {
  const { values: options, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
  const names = positionals.length > 0 ? positionals : [...TARGETS.keys()];
  const targets = await Promise.all(names.map(load));
  const first = wholeNumber("from", options.from);
  const plan = {
    entry: new URL(import.meta.url),
    seed: wholeNumber("seed", options.seed),
    first,
    end: first + wholeNumber("runs", options.runs, 1e9),
    seconds: wholeNumber("seconds", options.seconds, options.runs ? Number.POSITIVE_INFINITY : 10),
    hangSeconds: 5,
    shared: !options["own-seeds"] && existsSync(options.shared) ? options.shared : undefined,
  };
  let failures = 0;
  for (const [index, target] of targets.entries()) {
    failures += await fuzz(target, { ...plan, target: names[index] }, options.out);
  }
  return failures === 0 ? 0 : 1;
}

if (isMainThread) {
  process.exitCode = await main().catch((error) => {
    console.error(`fuzz: ${error.message}`);
    return 2;
  });
} else await runRounds(await load(workerData.target), workerData, (message) => parentPort?.postMessage(message));
