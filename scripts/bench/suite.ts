import { resolve } from "node:path";
import { bundleForNode } from "../bundle.js";

/** npm runs scripts from the package's root. */
export const ROOT = resolve(".");

export interface Finished {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** One whole process. */
export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  readonly cwd?: string;
  /** Runs it without a network. For Java, which has no switch for that. */
  readonly offline?: boolean;
  /** What it concluded, which must be the same for all of a row. Without this, it must exit 0. */
  readonly verdict?: (run: Finished) => string;
  /** For a process that times itself: the seconds that stand in for its wall time. */
  readonly seconds?: (run: Finished) => number;
}

interface Peer extends Contender {
  /** The most that our time may be, over this peer's: 0.25 is "four times faster". */
  readonly target?: number;
  /** Whether our peak memory must be below this peer's. */
  readonly lessMemory?: boolean;
}

export interface Row {
  readonly work: string;
  readonly ours: Contender;
  readonly peers: readonly Peer[];
  /** Our peak memory must stay below this. */
  readonly megabytes?: number;
  /** Multiplies the number of runs: more for work so short that noise would decide, fewer for work of many seconds. */
  readonly repeat?: number;
}

export interface Suite {
  readonly name: string;
  /** Commands, and absolute paths of data. The suite is skipped where one is missing. */
  readonly needs: readonly string[];
  /** `scale` is 1 for the real sizes, and less for a trial. A generator prepares each row's data when it is due. */
  rows(scale: number): Iterable<Row>;
}

export function xmlkit(...args: readonly string[]): string[] {
  return [process.execPath, resolve(ROOT, "bin/xmlkit.js"), ...args];
}

/** The command that runs a file of scripts/bench/programs. It is bundled now, so that bundling is not measured. */
export function program(name: string, ...args: readonly string[]): string[] {
  const outfile = resolve(ROOT, `dist/bench/${name}.js`);
  bundleForNode({ entryPoints: [resolve(ROOT, `scripts/bench/programs/${name}.ts`)] }, outfile);
  return [process.execPath, outfile, ...args];
}
