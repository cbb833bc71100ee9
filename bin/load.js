// Loads a bundled program. This folder is CommonJS, and a program one script with a V8 code cache, because on a
// small file starting up is most of the run, and ES modules can have no such cache on Node 20.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** The commands that scripts run over and over. Each has a program that holds no other, and so loads sooner. */
const STANDALONE = ["infer", "validate"];

/** @param {string} cacheFile */
function readCache(cacheFile) {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

/** @param {string} command */
function load(command) {
  const filename = join(__dirname, "..", "dist", `${STANDALONE.includes(command) ? command : "program"}.js`);
  const cacheFile = `${filename}.cache`;
  // V8 ignores a cache that another version of it made, or one with other flags.
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readCache(cacheFile) });
  return { program: script.runInThisContext()(require, filename), script, cacheFile };
}

module.exports = { load, STANDALONE };
