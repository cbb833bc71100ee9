import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { bundleForNode } from "../../scripts/bundle.js";
import { ROOT } from "./environment.js";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Bundles a program that imports from "./src/…", for tests that need a process of their own. Gives its path. */
export function bundle(contents) {
  mkdirSync(join(ROOT, "dist"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "dist", "test-"));
  folders.push(folder);
  const outfile = join(folder, "program.js");
  bundleForNode({ stdin: { contents, resolveDir: ROOT } }, outfile);
  return outfile;
}
