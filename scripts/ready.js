// Makes a fresh clone runnable: installs the dependencies if they are missing, and builds if dist is stale.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} command */
function run(command) {
  // Standard output is kept clear for the command that follows.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} path */
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync(join(root, "node_modules/rolldown"))) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");

// The build writes this file last.
const built = modified("dist/types-cjs/package.json");
const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" });
if (sources.some((file) => modified(join("src", file)) > built)) await import("./build.js");
