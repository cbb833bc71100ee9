// The built package inside other people's applications: bundled, required from CommonJS, and with threads forbidden.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { build as buildWithVite } from "vite";
import { expect, test } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";

/** A project that has xmlkit installed. */
function projectWith(files) {
  const cwd = folderWith(files);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/xmlkit"));
  return cwd;
}

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

/** Enough for two threads, and one file in Shift_JIS. */
const LOG = `<log>${"<line>started the job</line>".repeat(320_000)}</log>`;
const APPLICATION = {
  "in/a.xml": LOG,
  "in/b.xml": LOG,
  "in/c.xml": Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><log><\x96\xbc\x91\x4f/></log>', "latin1"),
  "app.mjs": `import { infer } from "xmlkit";
    infer("in/*.xml", { jobs: 2 }).then(({ schema }) => console.log(schema));`,
};

const withEsbuild = (format, outfile) => (absWorkingDir) =>
  buildSync({
    absWorkingDir,
    entryPoints: ["app.mjs"],
    bundle: true,
    platform: "node",
    format,
    outfile,
    logLevel: "error",
  });

test.each([
  ["esbuild, as an ES module", "out/app.mjs", withEsbuild("esm", "out/app.mjs")],
  ["esbuild, as CommonJS", "out/app.cjs", withEsbuild("cjs", "out/app.cjs")],
  [
    "Vite",
    "out/app.mjs",
    (root) =>
      buildWithVite({ root, logLevel: "error", ssr: { noExternal: true }, build: { ssr: "app.mjs", outDir: "out" } }),
  ],
])("an application that is bundled by %s works without node_modules", async (_, output, bundle) => {
  const cwd = projectWith(APPLICATION);
  await bundle(cwd);
  rmSync(join(cwd, "node_modules"), { recursive: true });
  expect(node(cwd, output)).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("名前") });
});

test("where threads are forbidden, one does the work", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const run = node(projectWith(APPLICATION), flag, "--allow-fs-read=*", "app.mjs");
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining("名前") });
});

test.each(["node16", "nodenext"])(
  "a CommonJS project with module %s requires both entries, with their types",
  (module) => {
    const cwd = projectWith({
      "package.json": "{}",
      "app.ts": `import { infer, type InferResult } from "xmlkit";
      import { ParseError } from "xmlkit/runtime";
      // @ts-expect-error: the types are real, so a number is no sample
      const wrong = () => infer(1);
      infer({ text: "<a/>" }).then(({ files }: InferResult) => console.log(files.length, ParseError.name));`,
    });
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    expect(node(cwd, tsc, "--strict", "--module", module, "--target", "es2022", "app.ts").stdout).toBe("");
    expect(readFileSync(join(cwd, "app.js"), "utf8")).toContain('require("xmlkit/runtime")');
    expect(node(cwd, "app.js").stdout).toBe("1 ParseError\n");
  },
);

test("a stack trace leads into the source", () => {
  const cwd = projectWith({ "app.mjs": 'import { diff } from "xmlkit"; diff();' });
  expect(node(cwd, "--enable-source-maps", "app.mjs").stderr).toMatch(/src\/support\/arguments\.ts:\d+/);
});
