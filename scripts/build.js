// Bundles src into dist: the library as ES modules, and the program as one script (see bin/load.js).
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
for (const stale of ["chunks", "program.js.cache"]) rmSync(`${root}dist/${stale}`, { recursive: true, force: true });

/** @type {import("esbuild").BuildOptions} */
const FOR_NODE = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
};

await Promise.all([
  build({
    ...FOR_NODE,
    entryPoints: ["src/index.ts"],
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  }),
  build({
    ...FOR_NODE,
    entryPoints: ["src/program.ts"],
    format: "cjs",
    banner: { js: '(function (require, __filename) { "use strict"; const module = {};' },
    footer: { js: "return module.exports; })" },
    // The sources use it only with createRequire, which also takes a path.
    define: { "import.meta.url": "__filename" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    lineLimit: 200,
  }),
]);

execFileSync(process.execPath, [`${root}scripts/code-cache.js`], { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
