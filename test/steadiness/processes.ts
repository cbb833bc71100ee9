import { spawn, spawnSync } from "node:child_process";
import { BIN } from "../helpers/cli.js";

/** The caps, signals and odd file names of these tests are those of Linux. */
export const NOT_LINUX = process.platform !== "linux";

const words = (line) => (typeof line === "string" ? line.split(" ") : line);

/**
 * Runs the built command, which the kernel stops once it passes a cap. The cap on time counts CPU time, so a busy
 * machine does not fail the test. `fileBlocks` caps the size of each file that it writes.
 */
export function capped(line, { megabytes = 400, seconds = 10, fileBlocks = "unlimited", ...options } = {}) {
  const script = `ulimit -c 0 && ulimit -d ${megabytes * 1024} && ulimit -t ${seconds} && ulimit -f ${fileBlocks} && exec "$@"`;
  const command = ["-c", script, "sh", process.execPath, BIN, ...words(line)];
  const run = spawnSync("sh", command, { encoding: "utf8", maxBuffer: 1 << 28, timeout: 200_000, ...options });
  return { status: run.status ?? run.signal, stdout: run.stdout, stderr: run.stderr, output: run.stdout + run.stderr };
}

/** Starts the built command without blocking. `ended` gives its exit code or signal, and all that it printed. */
export function start(line, { nodeFlags = [], ...options } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, BIN, ...words(line)], options);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) => resolve({ status: code ?? signal, output })),
  );
  return { child, ended };
}
