import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";

const CASES = `set	group	kind	expected	schemas	instance
s	right	schema	valid	a.xsd	-
s	right	instance	invalid	a.xsd	b.xml
s	wrong	schema	invalid	a.xsd	-
`;

function run(known, files = { "a.xsd": xsd('<xs:element name="a"/>'), "b.xml": "<b/>" }) {
  const folder = folderWith({ ...files, "cases.tsv": CASES, "known.tsv": `case\treason\n${known}` });
  const args = [
    "scripts/run.js",
    "scripts/conformance/main.ts",
    "--suite",
    folder,
    "--known",
    join(folder, "known.tsv"),
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  return [status, stdout.trim().split("\n").at(-1)];
}

// The instance counts twice: once for the validator, and once for the generated module.
test.each([
  ["a known failure", "s/wrong\twhy\n", 0, "conformance: 3 passed, 0 failed, 1 skipped"],
  ["a new failure", "", 1, "conformance: 3 passed, 1 failed, 0 skipped"],
  ["stale entries", "s/wrong\twhy\ns/right\twhy\ns/gone\twhy\n", 1, "conformance: 2 passed, 2 failed, 1 skipped"],
  ["an entry with no reason", "s/wrong\n", 2, ""],
])("%s", (_, known, status, summary) => {
  expect(run(known)).toEqual([status, summary]);
});

test("missing data is no pass", () => {
  expect(run("s/wrong\twhy\n", {})).toEqual([2, ""]);
});
