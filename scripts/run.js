// Runs a TypeScript script: node scripts/run.js SCRIPT [ARGUMENT…]
import { rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundleForNode } from "./bundle.js";

const [script] = process.argv.splice(2, 1);
const outfile = fileURLToPath(new URL(`../dist/scripts/${process.pid}.js`, import.meta.url));
bundleForNode({ entryPoints: [script] }, outfile);
process.on("exit", () => rmSync(outfile, { force: true }));
await import(pathToFileURL(outfile).href);
