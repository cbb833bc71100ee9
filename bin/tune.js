// V8's defaults suit a server, and most runs of a command last under a second. Flags come and go between versions of
// V8, so these are set only on the one that they were measured on (Node 20). The library sets none.
const { STANDALONE } = require("./load.js");

/** @param {string} command */
function tune(command) {
  if (!process.versions.v8.startsWith("11.3.")) return;
  // Node's own code cache stops fitting once a flag changes, so what every run needs of it is loaded first.
  void require("node:util").parseArgs;
  const { setFlagsFromString } = require("node:v8");
  // Optimised code arrives sooner, and less of it is thrown away when the reader goes from schemas to documents.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=250");
  // The commands that stream keep little, so a larger young generation would only be more fresh pages to touch.
  setFlagsFromString(`--semi-space-growth-factor=${STANDALONE.includes(command) ? 1 : 2}`);
}

/** Set once the program has loaded, so that its code cache, which other commands share, still fits. */
function afterLoading(/** @type {string} */ command) {
  if (!["diff", "convert"].includes(command) || !process.versions.v8.startsWith("11.3.")) return;
  // Much code runs here, but little of it for long enough to repay optimising it.
  const { setFlagsFromString } = require("node:v8");
  setFlagsFromString("--interrupt-budget=1000000");
  if (command !== "convert") return;
  // Nearly all that is read stays in use, so small collections only copy it, and threads for them cost more than they save.
  setFlagsFromString("--semi-space-growth-factor=16");
  setFlagsFromString("--no-parallel-scavenge");
}

module.exports = Object.assign(tune, { afterLoading });
