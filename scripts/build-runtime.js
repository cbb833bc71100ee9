// Bundles `xmlkit/runtime`: whole for Node, and under 30 KB gzipped for everything else.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {import("esbuild").BuildOptions} */
const RUNTIME = {
  absWorkingDir: root,
  entryPoints: ["src/runtime/index.ts"],
  bundle: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  logLevel: "warning",
};

/** @type {import("esbuild").BuildOptions} */
const FOR_BROWSERS = {
  ...RUNTIME,
  // Fields are assigned, not declared first, which is shorter.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  plugins: [
    {
      name: "browser",
      setup({ onResolve }) {
        const path = `${root}src/runtime/browser.ts`;
        onResolve({ filter: /\/(dtd\/parser|dtd\/open-entity|hints|iconv|short-text|shortcuts)\.js$/ }, () => ({
          path,
        }));
      },
    },
  ],
};

/** The files that declare every name that a generated module or its user sees. */
const PUBLIC_FILES = ["descriptor", "types", "errors"];
const BUILT_INS = `Array ArrayBuffer BigInt DataView Error Int32Array JSON Map Math Number Object RegExp Set
  String TextDecoder TextEncoder Uint8Array WeakMap`.split(/\s+/);
/** The fields of what built-ins take and give. */
const BUILT_IN_FIELDS = ["done", "groups", "index", "lastIndex", "stream"];

/**
 * The property names that can be shortened: those that the code reads with a dot or a pattern, and that are not public, not the
 * platform's, and never written as a string.
 * @param {string} code
 */
function privateNames(code) {
  const kept = new Set(BUILT_IN_FIELDS);
  for (const name of BUILT_INS) {
    const global = Reflect.get(globalThis, name);
    for (const start of [global, global.prototype]) {
      for (let at = start; at; at = Object.getPrototypeOf(at))
        for (const key of Object.getOwnPropertyNames(at)) kept.add(key);
    }
  }
  for (const file of PUBLIC_FILES) {
    const source = readFileSync(`${root}src/runtime/${file}.ts`, "utf8");
    for (const [, name] of source.matchAll(/(\w+)\??[:(]/g)) kept.add(name);
  }
  for (const [, name] of code.matchAll(/(?:"|\(\?<)(\w+)[">]/g)) kept.add(name);
  const reads = /(?<!\.\.)\.([a-zA-Z]\w+)|\b([a-zA-Z]\w+):(?=[\w$:,]*}(?:=|\)[{=]))/g;
  const read = new Set([...code.matchAll(reads)].map(([, dotted, destructured]) => dotted ?? destructured));
  return [...read].filter((name) => !kept.has(name));
}

/**
 * A bundler drops unused functions, but never methods. This relies on how esbuild lays out a class.
 * @param {string} code
 * @returns {string}
 */
function withoutUncalledMethods(code) {
  const called = new Set(["constructor", "toString", ...[...code.matchAll(/\.(\w+)/g)].map(([, name]) => name)]);
  const shaken = code.replace(/^ {2}(\w+)\(.*\) \{\n(?: {4}.*\n)* {2}\}\n/gm, (method, name) =>
    called.has(name) ? method : "",
  );
  return shaken === code ? code : withoutUncalledMethods(shaken);
}

export async function buildRuntime() {
  await build({ ...RUNTIME, outfile: "dist/runtime-node.js" });
  const [{ text }] = (await build({ ...FOR_BROWSERS, write: false })).outputFiles;
  const minified = (await transform(withoutUncalledMethods(text), { format: "esm", minify: true })).code;
  const mangleProps = new RegExp(`^(${privateNames(minified).join("|")})$`);
  const { code } = await transform(minified, { format: "esm", minify: true, mangleProps });
  writeFileSync(`${root}dist/runtime.js`, code);
}
