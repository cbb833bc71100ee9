// Runs a TypeScript script on Node 20, which cannot strip types: node scripts/run.js SCRIPT [ARGUMENT…]
import { rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const [script] = process.argv.splice(2, 1);
// Inside the package, so that the bundle finds the dependencies and "xmlkit" itself.
const outfile = fileURLToPath(new URL(`../dist/script-${process.pid}.js`, import.meta.url));
await build({ entryPoints: [script], outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
process.on("exit", () => rmSync(outfile, { force: true }));
await import(pathToFileURL(outfile).href);
