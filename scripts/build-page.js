// Bundles the script and the style of the schema page into dist/page.js, a module that holds each as a string.
import { mkdirSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

/** @param {string} entry */
function minified(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [`src/explore/page/${entry}`],
    bundle: true,
    format: "iife",
    minify: true,
    write: false,
    // It also keeps "</script" and "</style" out of the output, which is what lets the page hold it inline.
    platform: "browser",
    // By MDN's compatibility data, the first with CSS subgrid, with :has() and with DecompressionStream, in that order.
    target: ["chrome117", "firefox121", "safari16.4"],
  });
  return JSON.stringify(outputFiles[0].text);
}

export function buildPage() {
  mkdirSync("dist", { recursive: true });
  const lines = [
    `export const script = ${minified("main.ts")};`,
    `export const style = ${minified("styles/index.css")};`,
  ];
  writeFileSync("dist/page.js", `${lines.join("\n")}\n`);
}
