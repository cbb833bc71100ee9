import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { CHOICES, load } from "../model/schemas.js";

/** As a user's bundler would, through the package's exports. It fails on any import of Node's. */
function bundle(contents) {
  const stdin = { contents, loader: "ts", resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", platform: "browser", write: false })
    .outputFiles[0].text;
}

test("the runtime bundles for a browser in under 30 KB, gzipped", () => {
  const bundled = bundle('export * from "xmlkit/runtime";');
  expect(bundled).not.toMatch(/\b(getBuiltinModule|Buffer|require|import)\b/);
  expect(gzipSync(bundled).length).toBeLessThan(30 * 1024);
  expect(gzipSync(readFileSync(join(ROOT, "dist/runtime.js"))).length).toBeLessThan(30 * 1024);
});

test.skipIf(lacks("chromium"))("a round trip runs in Chromium", () => {
  const folder = folderWith();
  const script = bundle(`${generate(load(CHOICES), { relax: true })}
    const root = parse(new TextEncoder().encode('<many><B AttrOfB="7">é</B><A>x</A></many>'));
    document.title = encodeURIComponent(serialize(root));`);
  const page = join(folder, "page.html");
  writeFileSync(page, `<!doctype html><meta charset="utf-8"><script type="module">${script}</script>`);
  const flags = [
    ..."--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(" "),
    ..."--disable-component-update --disable-sync --dump-dom".split(" "),
    `--user-data-dir=${join(folder, "profile")}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const { stdout } = spawnSync("chromium", [...flags, pathToFileURL(page).href], {
    encoding: "utf8",
    timeout: 120_000,
  });
  expect(decodeURIComponent(/<title>(.*)<\/title>/.exec(stdout)?.[1])).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<many>\n  <A>x</A>\n  <B AttrOfB="7">é</B>\n</many>\n',
  );
});
