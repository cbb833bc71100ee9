// How the source becomes the ES modules in dist. scripts/build.js runs this, and then tsc for the types.
import manifest from "./package.json" with { type: "json" };

/**
 * Each file that a run loads costs time, and left alone the bundler makes a hundred. These groups keep what
 * commands share in a few chunks. The code of one command, or of one report, still loads only when it is used.
 */
const SHARED_CHUNKS = [
  {
    name: "base",
    test: /src[\\/](support[\\/](?!json|html)|node[\\/](host|atomic-write)\.|cli[\\/](inputs|progress)\.|load[\\/]languages\.)/,
  },
  { name: "xml", test: /src[\\/]xml[\\/](?!edit)/ },
  { name: "schema", test: /src[\\/](datatypes[\\/](?!compare)|(content|schema|wsdl)[\\/](?!xpath-library))/ },
  { name: "xsd", test: /src[\\/](xsd[\\/](?!write)|load[\\/](index|doctype)\.)/ },
  { name: "validate", test: /src[\\/]validate[\\/](?!files|dtd|relaxng|(grammars|validate|index)\.)/ },
];

/**
 * @param {string} folder where the chunks go, below dist
 * @param {Record<string, string>} input
 * @param {import("rolldown").OutputOptions["codeSplitting"]} [codeSplitting]
 * @returns {import("rolldown").BuildOptions}
 */
function bundle(folder, input, codeSplitting) {
  return {
    input,
    platform: "neutral",
    // jsonc-parser is built in, since its Node entry is UMD, which breaks the bundles of applications.
    external: [/^node:/, ...Object.keys(manifest.dependencies)],
    // The command loads the DTD and RELAX NG readers on demand. The library cannot, since it has blocking calls.
    checks: { ineffectiveDynamicImport: false },
    moduleTypes: { ".cjs": "copy" },
    resolve: { mainFields: ["module"] },
    transform: { target: "node20.19" },
    output: {
      dir: "dist",
      chunkFileNames: `${folder}/[name]-[hash].js`,
      assetFileNames: "[name][extname]",
      codeSplitting,
      comments: false,
      sourcemap: true,
      // The package holds src, which the maps point into.
      sourcemapExcludeSources: true,
    },
  };
}

export default [
  bundle("cli", { cli: "src/cli/main.ts", worker: "src/node/worker.ts" }, { groups: SHARED_CHUNKS }),
  bundle("library", { index: "src/index.ts" }),
  bundle("browser", { browser: "src/browser.ts" }),
  // One bundle, so that the runtime and the XPath engine share one copy of the datatypes.
  bundle("runtime", {
    runtime: "src/runtime/index.ts",
    "runtime-node": "src/node/runtime.ts",
    "runtime-xpath": "src/runtime/xpath.ts",
  }),
];
