import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import { ROOT } from "./environment.js";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Bundles a program that imports from "./src/…", for tests that need a process of their own. Gives its path. */
export function bundle(contents) {
  // Inside the package, so that the bundle finds the dependencies.
  mkdirSync(join(ROOT, "dist"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "dist", "test-"));
  folders.push(folder);
  const outfile = join(folder, "program.js");
  const stdin = { contents, resolveDir: ROOT };
  buildSync({
    stdin,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    loader: { ".cjs": "copy" },
  });
  return outfile;
}
