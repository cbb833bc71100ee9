// Writes the program's V8 code cache. A cache holds only the functions that have run, so the usual commands run first.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const { program, script, cacheFile } = createRequire(import.meta.url)("../bin/load.js");
const folder = mkdtempSync(join(tmpdir(), "xmlkit-build-"));
const schema = join(folder, "sample.xsd");
const sample = "samples/order-1041.xml";

try {
  for (const command of [
    ["infer", sample, "-o", schema],
    ["validate", sample, "--xsd", schema],
  ]) {
    if ((await program.main([...command, "--quiet"])) !== 0) throw new Error(`xmlkit ${command[0]} failed`);
  }
  writeFileSync(cacheFile, script.createCachedData());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
