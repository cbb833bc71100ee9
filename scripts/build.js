// Builds dist: ES modules with source maps, and their types.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import config from "../rolldown.config.js";
import { buildPage } from "./build-page.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

// The bundles import the page, so it comes first.
buildPage();
await build(config);
cpSync("node_modules/jsonc-parser/LICENSE.md", "dist/LICENSE.jsonc-parser.md");

const types = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "."], { stdio: ["ignore", 2, 2] });
if (types.status !== 0) process.exit(1);

// A CommonJS project may `require` ES modules, but TypeScript's node16 mode takes only types that are marked CommonJS.
cpSync("dist/types", "dist/types-cjs", { recursive: true });
writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
