// Writes each program's V8 code cache. A cache holds only the functions that have run, so usual commands run first.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const require = createRequire(import.meta.url);
const tune = require("../bin/tune.js");
const { load } = require("../bin/load.js");

const folder = mkdtempSync(join(tmpdir(), "xmlkit-build-"));
const inferred = join(folder, "sample.xsd");
const sample = "samples/order-1041.xml";
const choices = "samples/choice/choice.xsd";
const converted = (/** @type {string} */ name) => join(folder, name);

/** By program. The last cache marks the build as complete. */
const REHEARSALS = {
  infer: [["infer", sample, "-o", inferred]],
  validate: [
    ["validate", sample, "--xsd", inferred],
    ["validate", "samples/choice/items.xml", "--xsd", choices, "--format", "json"],
  ],
  program: [
    ["model", inferred],
    ["diff", inferred, inferred],
    ["relax-choice", choices, "-o", join(folder, "relaxed.xsd")],
    ["generate", choices, "-o", join(folder, "generated.ts")],
    ["migrate", sample, "--from", inferred, "--to", inferred, "-o", join(folder, "migrated")],
    // Each syntax is written once and read once.
    ["convert", choices, converted("first.rng")],
    ["convert", converted("first.rng"), converted("second.dtd")],
    ["convert", converted("second.dtd"), converted("third.rnc")],
    ["convert", converted("third.rnc"), converted("fourth.xsd")],
  ],
};

try {
  for (const [name, commands] of Object.entries(REHEARSALS)) {
    tune(name);
    const { program, script, cacheFile } = load(name);
    for (const command of commands) {
      if ((await program.main([...command, "--quiet"])) !== 0) throw new Error(`xmlkit ${command[0]} failed`);
    }
    writeFileSync(cacheFile, script.createCachedData());
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
