import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { folderWith } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";

/** What a strict `tsc` says of the files, given the runtime's declarations, and neither Node's nor a browser's. */
export function compilerErrors(files) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    noEmit: true,
    target: "es2020",
    lib: ["es2020"],
    module: "nodenext",
    types: [],
    paths: { "xmlkit/runtime": ["./types/runtime/index.d.ts"], "xmlkit/runtime/xpath": ["./types/runtime/xpath.d.ts"] },
  };
  const tsconfig = JSON.stringify({ compilerOptions, files: Object.keys(files) });
  const cwd = folderWith({ ...files, "package.json": '{ "type": "module" }', "tsconfig.json": tsconfig });
  const tsc = (...args) => {
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [join(ROOT, "node_modules/typescript/bin/tsc"), ...args],
      { cwd, encoding: "utf8" },
    );
    return status === 0 ? "" : `exit ${status}: ${stdout}${stderr}`;
  };
  return tsc("-p", ROOT, "--noCheck", "--outDir", join(cwd, "types")) + tsc("-p", ".");
}
