import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Contender } from "./suite.js";

/** GNU time, which gives a child's CPU time and peak memory. Node has no call for those. */
export const GNU_TIME = "/usr/bin/time";

/** Less Node's own settings: NODE_EXTRA_CA_CERTS alone adds tens of milliseconds to every start, `node -e 0` too. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

export interface Measurement {
  /** Seconds. */
  readonly wall: number;
  readonly cpu: number;
  readonly megabytes: number;
  readonly verdict: string | undefined;
}

/**
 * Runs the contenders in turns, so that a slow spell of the machine falls on all alike.
 * Gives each one's median times and its highest peak of memory.
 */
export function measureInTurns(contenders: readonly Contender[], runs: number): Measurement[] {
  const samples = contenders.map((): Measurement[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) samples[index].push(measure(contender));
  }
  return samples.map((taken, index) => {
    const { verdict } = taken[0];
    if (taken.some((sample) => sample.verdict !== verdict)) {
      throw new Error(`${contenders[index].name} changed its verdict between runs`);
    }
    return {
      wall: median(taken.map(({ wall }) => wall)),
      cpu: median(taken.map(({ cpu }) => cpu)),
      megabytes: Math.max(...taken.map(({ megabytes }) => megabytes)),
      verdict,
    };
  });
}

function measure({ name, command, cwd, offline, verdict, seconds }: Contender): Measurement {
  const folder = mkdtempSync(join(tmpdir(), "xmlkit-measure-"));
  const read = (file: string): string => readFileSync(join(folder, file), "utf8");
  // Files, not pipes, so that no contender waits for us to read its output.
  const outputs = ["stdout", "stderr"].map((file) => openSync(join(folder, file), "w"));
  try {
    const args = ["-f", "%U %S %M", "-o", join(folder, "usage"), ...(offline ? withoutNetwork(command) : command)];
    const start = performance.now();
    const { status, error } = spawnSync(GNU_TIME, args, { cwd, env: ENVIRONMENT, stdio: ["ignore", ...outputs] });
    const wall = (performance.now() - start) / 1000;
    if (status === null) throw error ?? new Error(`${name} was killed`);
    const run = { status, stdout: read("stdout"), stderr: read("stderr") };
    if (status !== 0 && !verdict) throw new Error(`${name} exited ${status}: ${run.stderr.slice(0, 2000)}`);
    const [user, system, kilobytes] = read("usage").trim().split(/\s+/).slice(-3).map(Number);
    return { wall: seconds?.(run) ?? wall, cpu: user + system, megabytes: kilobytes / 1024, verdict: verdict?.(run) };
  } finally {
    for (const descriptor of outputs) closeSync(descriptor);
    rmSync(folder, { recursive: true });
  }
}

let unshareFlag: string | undefined;

/** The command in a network namespace of its own. */
export function withoutNetwork(command: readonly string[]): string[] {
  unshareFlag ??= ["-n", "-rn"].find((flag) => spawnSync("unshare", [flag, "true"]).status === 0);
  if (!unshareFlag) throw new Error(`cannot run ${command[0]} offline: unshare is missing or not permitted`);
  return ["unshare", unshareFlag, ...command];
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
