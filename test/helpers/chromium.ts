import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith } from "./cli.js";

/** Opens a page in headless Chromium, and gives what its scripts put in the title with `encodeURIComponent`. */
export function titleInChromium(html) {
  const folder = folderWith({ "page.html": html });
  const flags = [
    ..."--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(" "),
    ..."--disable-component-update --disable-sync --dump-dom".split(" "),
    `--user-data-dir=${join(folder, "profile")}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const { stdout } = spawnSync("chromium", [...flags, pathToFileURL(join(folder, "page.html")).href], {
    encoding: "utf8",
    timeout: 120_000,
  });
  return decodeURIComponent(/<title>(.*?)<\/title>/.exec(stdout)?.[1]);
}
