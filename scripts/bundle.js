// Bundles a TypeScript program for Node 20, which cannot strip types.
import { buildSync } from "esbuild";

/**
 * @param {Pick<import("esbuild").BuildOptions, "entryPoints" | "stdin">} input
 * @param {string} outfile inside the package, so that the bundle finds the dependencies and "xmlkit" itself
 */
export function bundleForNode(input, outfile) {
  buildSync({
    ...input,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["#xmlkit-page"],
    loader: { ".cjs": "copy" },
  });
}
