// The rules that keep the layers of src apart can fail: each is shown a source that breaks it.
import { spawnSync } from "node:child_process";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./helpers/cli.js";
import { ROOT } from "./helpers/environment.js";

function cruise(from, statement, to) {
  const specifier = to.startsWith("node:") ? to : `./${relative(dirname(from), to)}.js`;
  const cwd = folderWith({ [`src/${from}.ts`]: `${statement} "${specifier}";`, [`src/${to}.ts`]: "export {};" });
  const args = ["src", "--config", join(ROOT, ".dependency-cruiser.js")];
  return spawnSync(join(ROOT, "node_modules/.bin/depcruise"), args, { cwd, encoding: "utf8" });
}

test.each([
  ["xml/a", "import", "dtd/b", "layer-xml"],
  ["validate/a", "import type { B } from", "convert/index", "layer-validate"],
  ["diff/a", "import", "migrate/plan", "other-command-only-through-its-index"],
  ["infer/a", "import", "node:fs", "node-modules-only-in-node-and-cli"],
  ["cli/a", "import", "misc/b", "folder-in-no-layer"],
  ["library/a", "import", "node/host", "browser-entry-without-node"],
])("%s may not %s %s", (from, statement, to, rule) => {
  expect(cruise(from, statement, to)).toMatchObject({ status: 1, stdout: expect.stringContaining(rule) });
});

test("a command may use another through its index", () => {
  expect(cruise("convert/a", "import", "infer/index").status).toBe(0);
});
