import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, isAbsolute, join } from "node:path";

// By the package's name, since the fuzzer runs this file from a bundle.
export const ROOT = dirname(createRequire(import.meta.url).resolve("xmlkit/package.json"));
const SHARED = join(ROOT, "..", "shared");
export const CORPUS = join(SHARED, "corpus");

export function present(need: string): boolean {
  if (need === "libxmljs2")
    return spawnSync(process.execPath, ["--require", need, "-e", "0"], { cwd: ROOT }).status === 0;
  if (isAbsolute(need)) return existsSync(need);
  return findCommand(need) !== undefined;
}

export function findCommand(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/**
 * For `skipIf`: whether a judge (a command, or "libxmljs2") or public data (an absolute path) is missing.
 * Says what is skipped, and fails instead under XMLKIT_REQUIRE_ALL, which .ci/run sets.
 */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter((need) => !present(need));
  if (missing.length === 0) return false;
  if (process.env.XMLKIT_REQUIRE_ALL) throw new Error(`missing: ${missing.join(", ")}`);
  console.warn(`skipped the tests that need ${missing.join(", ")}`);
  return true;
}
