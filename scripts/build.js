// Bundles src into dist: the library as ES modules, and each program as one script (see bin/load.js).
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildRuntime } from "./build-runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));
/** @type {string[]} */
const PROGRAMS = [...createRequire(import.meta.url)("../bin/load.js").STANDALONE, "program"];
for (const stale of ["chunks", ...PROGRAMS.map((name) => `${name}.js.cache`)]) {
  rmSync(`${root}dist/${stale}`, { recursive: true, force: true });
}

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

/**
 * Leaves out the code and the worker jobs of every other command.
 * @param {string} command
 * @returns {import("esbuild").Plugin}
 */
const only = (command) => ({
  name: "only",
  setup({ onResolve }) {
    onResolve({ filter: /(-run|\/job)\.js$/ }, ({ kind, path }) =>
      kind === "dynamic-import" && !path.startsWith(`./${command}`) ? { external: true } : undefined,
    );
  },
});

await Promise.all([
  buildRuntime(),
  build({
    ...FOR_NODE,
    entryPoints: ["src/index.ts"],
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  }),
  ...PROGRAMS.map((name) =>
    build({
      ...FOR_NODE,
      entryPoints: { [name]: "src/program.ts" },
      plugins: name === "program" ? [] : [only(name)],
      format: "cjs",
      banner: { js: '(function (require, __filename) { "use strict"; const module = {};' },
      footer: { js: "return module.exports; })" },
      // The sources use it only with createRequire, which also takes a path.
      define: { "import.meta.url": "__filename" },
      supported: { "dynamic-import": false },
      minifyWhitespace: true,
      lineLimit: 200,
    }),
  ),
]);

execFileSync(process.execPath, [`${root}scripts/code-cache.js`], { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
