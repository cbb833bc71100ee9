// What CI systems need of a report.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { xsd } from "../xsd/schemas.js";

const LIST = `<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" minOccurs="0" maxOccurs="unbounded"/><xs:element name="end"/>
</xs:sequence></xs:complexType></xs:element>`;
const BAD = "<r><n>x</n><end/></r>";

function run(cwd, line, env = {}) {
  const outsideCi = { ...process.env, GITHUB_WORKSPACE: "", CI_PROJECT_DIR: "" };
  return xmlkit(["validate", ...line.split(" ")], { cwd, env: { ...outsideCi, ...env } });
}

describe("paths start at the root of the repository", () => {
  const files = { "r.xsd": xsd(LIST), "data/a.xml": BAD };
  const repository = folderWith({ ...files, ".git": "gitdir: elsewhere" });

  test.each([
    ["sarif", /"uri": "data\/a\.xml".*"uri": "r\.xsd"/s],
    ["github", /^::error file=data\/a\.xml,.*declared at r\.xsd:/],
    ["junit", /file="data\/a\.xml".*>data\/a\.xml:1:4/s],
    ["json", /"file": "a\.xml"/],
  ])("in %s", (format, output) => {
    expect(run(join(repository, "data"), `a.xml --xsd ../r.xsd --format ${format}`).stdout).toMatch(output);
  });

  test("or of the CI's workspace", () => {
    const folder = folderWith(files);
    const { stdout } = run(join(folder, "data"), "a.xml --xsd ../r.xsd --format github", { GITHUB_WORKSPACE: folder });
    expect(stdout).toContain("file=data/a.xml,");
  });
});

test.each(["json", "sarif", "junit", "github"])("the schema's warnings are in the %s report", (format) => {
  const cwd = folderWith({ "r.xsd": xsd(`<xs:include schemaLocation="gone.xsd"/>${LIST}`), "a.xml": "<r><end/></r>" });
  expect(run(cwd, `a.xml --xsd r.xsd --format ${format}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("gone.xsd"),
  });
  expect(run(cwd, `a.xml --xsd r.xsd --format ${format} -o out`).status).toBe(0);
  expect(readFileSync(join(cwd, "out"), "utf8")).toContain("gone.xsd");
});

test("a file without a verdict has checked: false", () => {
  const cwd = folderWith({
    "r.xsd": xsd(LIST),
    "bad.xml": BAD,
    "deep.xml": "<r><end><a><a><a><a><a/></a></a></a></a></end></r>",
  });
  const { status, stdout } = run(cwd, "bad.xml deep.xml gone.xml --xsd r.xsd --max-depth 6 --format json");
  expect([status, ...JSON.parse(stdout).files.map(({ checked }) => checked)]).toEqual([2, undefined, false, false]);
});

describe("a flood of errors", () => {
  const COUNT = 26_000;
  const rows = Array.from({ length: COUNT }, (_, n) => `<n>x${n}</n>\n`).join("");
  // That the root is incomplete is found last, and is reported first.
  const cwd = folderWith({ "r.xsd": xsd(LIST), "a.xml": `<r>\n${rows}</r>`, "tmp/.keep": "" });

  test.each(["tmp", "missing"])("keeps its order, with the temporary folder %s", (folder) => {
    const { stdout } = run(cwd, "a.xml --xsd r.xsd --format json", { TMPDIR: join(cwd, folder) });
    const lines = JSON.parse(stdout).files[0].diagnostics.map(({ line }) => line);
    expect(lines).toEqual(Array.from({ length: COUNT + 1 }, (_, n) => n + 1));
    expect(readdirSync(join(cwd, "tmp"))).toEqual([".keep"]);
  });

  test("has each line of source in the text report", () => {
    const { stdout } = run(cwd, "a.xml --xsd r.xsd");
    expect(stdout.match(/^ *\d+│ </gm)).toHaveLength(COUNT + 1);
    expect(stdout).toContain(`1 invalid; ${COUNT + 1} errors`);
  });

  test("is cut to what GitHub takes in SARIF", () => {
    const { stdout, stderr } = run(cwd, "a.xml --xsd r.xsd --format sarif");
    const [{ results, tool, invocations }] = JSON.parse(stdout).runs;
    expect(results).toHaveLength(25_000);
    for (const said of [stderr, invocations[0].toolExecutionNotifications[0].message.text])
      expect(said).toContain("25000 of 26001");
    expect(tool.driver.rules.map((rule) => [rule.shortDescription.text, Object.keys(rule)])).toEqual([
      [expect.stringContaining("Content"), ["id", "shortDescription", "fullDescription", "help"]],
      [expect.stringContaining("Invalid value"), ["id", "shortDescription", "fullDescription", "help"]],
    ]);
  });

  test("crosses from worker threads", () => {
    const padded = `<r>\n${rows.slice(0, rows.indexOf("<n>x2000<"))}${"<n>1</n>".repeat(600_000)}</r>`;
    const folder = folderWith({
      "r.xsd": xsd(LIST),
      ...Object.fromEntries([..."abcdef"].map((name) => [`${name}.xml`, padded])),
    });
    const [one, two] = [1, 2].map((jobs) => run(folder, `. --xsd r.xsd --format github --jobs ${jobs}`).stdout);
    expect(two === one).toBe(true);
    expect(two.match(/^::error/gm)).toHaveLength(6 * 2001);
  });
});
