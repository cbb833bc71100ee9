// The Host for Node. Importing this file installs it.

import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { installHost } from "../support/host.js";
import { descriptorNamed } from "./descriptors.js";
import { realPathOf, systemPath } from "./file-names.js";
import { findFiles } from "./find-files.js";
import { fs } from "./fs.js";
import { gunzip, gunzipSync, gzip } from "./gzip.js";
import "./iconv.js";
import { runInPool } from "./pool.js";
import { readChunks, statOrNothing } from "./read-files.js";
import { spool } from "./spool.js";

// Taken now, so that the fake timers of an application's tests cannot stall a pause.
const { setImmediate } = globalThis;

/** V8's heap limit counts the space for new objects, where no data can stay. It is this large on Node 24. */
const YOUNG_GENERATION_BYTES = 192 * 1024 * 1024;

installHost({
  paths: { ...path, toFileUrl: (file) => pathToFileURL(file).href, fromFileUrl: fileURLToPath },
  stat(file) {
    const stats = statOrNothing(file);
    // Even if it leads to a file, /dev/stdout is no place for one: it has no folder, and cannot be replaced.
    if (stats && descriptorNamed(file) !== undefined) return { kind: "other", size: stats.size };
    return stats && { kind: stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other", size: stats.size };
  },
  realPath(file) {
    try {
      return realPathOf(file);
    } catch {
      return path.resolve(file);
    }
  },
  readFile: (file) => fs.readFileSync(systemPath(file)),
  readChunks,
  findFiles,
  gzip,
  gunzip,
  gunzipSync,
  spool,
  runJob: runInPool,
  // Twice, so that the event loop makes one whole round, from whichever phase this is called.
  pause: () => new Promise((resume) => setImmediate(() => setImmediate(resume))),
  memoryLimit() {
    const whole = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
    return Math.max(whole - YOUNG_GENERATION_BYTES, whole / 4);
  },
});
