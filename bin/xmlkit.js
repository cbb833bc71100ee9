#!/usr/bin/env node
import module from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";

// From version 22, Node can keep compiled code between runs, and compiling is much of a short run.
try {
  module.enableCompileCache?.(join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "xmlkit"));
} catch {
  // A user with no home folder does without. Node itself passes over a folder that cannot be written.
}

// Imported only now, since the cache serves only what is loaded after it.
const { main } = await import("../dist/cli.js");

process.exitCode = await main(process.argv.slice(2));
