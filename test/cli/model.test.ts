// `xmlkit model`: its output file, and the options of the page.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dataOf, SHOP, SHOP_SAMPLES, schemaOf } from "../explore/schemas.js";
import { folderWith, xmlkit } from "../helpers/cli.js";

const cwd = folderWith({
  "a.xsd": schemaOf(SHOP.join("\n")),
  "docs/1.xml": SHOP_SAMPLES[0],
  "docs/2.xml": SHOP_SAMPLES[1],
  "docs/invalid.xml": "<shop/>",
  "malformed.xml": "<shop>",
});
const run = (line) => xmlkit(["model", "a.xsd", ...line.split(" ")], { cwd });

test.each(["text", "json", "mermaid", "html"])("-o writes what --format %s prints", (format) => {
  expect(run(`--format ${format} -o out.${format}`)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(join(cwd, `out.${format}`), "utf8")).toBe(run(`--format ${format}`).stdout);
});

test("an invalid sample is counted with a warning, unless it is excluded", () => {
  const all = run("--format html --samples docs");
  expect(dataOf(all.stdout).samples).toEqual({ documents: 3, invalid: 1 });
  expect(all).toMatchObject({ status: 0, stderr: expect.stringContaining("invalid.xml") });
  const { stdout } = run("--format html --samples docs --exclude invalid.xml");
  expect(dataOf(stdout).samples).toEqual({ documents: 2, invalid: 0 });
});

test("a malformed sample is an error, and nothing is written", () => {
  const { status, stderr } = run("--format html --samples malformed.xml -o never.html");
  expect([status, existsSync(join(cwd, "never.html"))]).toEqual([1, false]);
  expect(stderr).toContain("malformed.xml:1");
});

test.each([
  ["-o a.xsd", "input"],
  ["--format html --samples docs -o docs/1.xml", "input"],
  ["--samples docs", "--format html"],
  ["--format html --relax", "leave out --relax"],
  ["--format html --depth 1", "--format mermaid"],
])("%s is refused", (line, message) => {
  expect(run(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
