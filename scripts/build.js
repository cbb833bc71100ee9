// Builds dist: ES modules with source maps by esbuild, and their types by tsc.
import { execSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });

/** Each group is split into chunks by itself, so that a short command loads few files. */
const ENTRY_GROUPS = [
  { cli: "src/cli/main.ts", worker: "src/node/worker.ts" },
  { index: "src/index.ts" },
  { browser: "src/browser.ts" },
  { runtime: "src/runtime/index.ts" },
  { "runtime-node": "src/node/runtime.ts" },
];

await Promise.all(
  ENTRY_GROUPS.map((entryPoints) =>
    build({
      entryPoints,
      outdir: "dist",
      chunkNames: `${Object.keys(entryPoints)[0]}/[name]-[hash]`,
      bundle: true,
      splitting: true,
      external: Object.keys(dependencies),
      mainFields: ["module", "main"],
      loader: { ".cjs": "copy" },
      format: "esm",
      platform: "node",
      target: "node20.19",
      sourcemap: true,
      // The package holds src, which the maps point into.
      sourcesContent: false,
      logLevel: "warning",
    }),
  ),
);

execSync("node node_modules/typescript/bin/tsc -p .", { stdio: ["ignore", 2, 2] });

// A CommonJS project may `require` ES modules, but TypeScript's node16 mode takes only types that are marked CommonJS.
cpSync("dist/types", "dist/types-cjs", { recursive: true });
writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
