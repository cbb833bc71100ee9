// Loads the bundled program. This folder is CommonJS, and the program one script with a V8 code cache, because on a
// small file starting up is most of the run, and ES modules can have no such cache on Node 20.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "..", "dist", "program.js");
const cacheFile = `${filename}.cache`;

function readCache() {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

// V8 ignores a cache that another version of it made.
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readCache() });

module.exports = { program: script.runInThisContext()(require, filename), script, cacheFile };
