// What people type because other tools take it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { xsd } from "../xsd/schemas.js";

const FILES = {
  "a.xsd": xsd('<xs:element name="a" type="xs:int"/>'),
  "data/good.xml": "<a>1</a>",
  "data/drafts/bad.xml": "<a>one</a>",
  "build/report.xml": "<testsuite/>",
  "node_modules/icons/icon.svg": "<svg/>",
  "tools/node_modules/plain/index.js": "",
};
const cwd = folderWith(FILES);
const run = (line, options) => xmlkit(line.split(" "), { cwd, ...options });
const checked = (words) =>
  JSON.parse(run(`validate ${words} --xsd a.xsd --format json`).stdout).files.map(({ file }) => file);

test("--schema is --xsd", () => {
  expect(run("validate data --schema a.xsd")).toEqual(run("validate data --xsd a.xsd"));
  expect(run("validate data --shema a.xsd").stderr).toContain("did you mean --schema?");
});

describe("validate -o", () => {
  test.each([
    ["out/r.sarif", "", "--format sarif"],
    ["out/r.JSON", "", "--format json"],
    ["out/r.txt", "", "--format text"],
    ["out/r.json", " --format junit", "--format junit"],
  ])("%s%s holds what %s prints", (path, flags, format) => {
    const saved = run(`validate data --xsd a.xsd -o ${path}${flags}`);
    expect(saved).toEqual({
      status: 1,
      stdout: "",
      stderr: `2 files: 1 valid, 1 invalid; 1 error. The report is in ${path}\n`,
    });
    expect(readFileSync(join(cwd, path), "utf8")).toBe(run(`validate data --xsd a.xsd ${format}`).stdout);
  });

  test("a text report in a file has no colour, and also what prevented a verdict", () => {
    expect(run("validate data gone.xml --xsd a.xsd -o out/all.txt --color").status).toBe(2);
    const report = readFileSync(join(cwd, "out/all.txt"), "utf8");
    expect(report).toMatch(/"one".*cannot read gone\.xml/s);
    expect(report).not.toContain("\x1b");
  });

  test("an earlier JUnit report in the folder is replaced, and not checked", () => {
    const options = { cwd: folderWith(FILES) };
    const line = "validate data --xsd a.xsd --format junit -o data/junit.xml";
    const first = run(line, options);
    expect(first.status).toBe(1);
    expect(run(line, options)).toEqual(first);
  });

  test.each(["data/good.xml", "a.xsd", "included.xsd"])("never replaces %s", (path) => {
    const files = { ...FILES, "included.xsd": xsd("") };
    const folder = folderWith(files);
    expect(run(`validate data --xsd a.xsd -o ${path}`, { cwd: folder }).status).toBe(2);
    expect(readFileSync(join(folder, path), "utf8")).toBe(files[path]);
  });
});

describe("node_modules", () => {
  test("is passed over below a folder, with a note only where it holds XML", () => {
    const { stderr } = run("validate . --xsd a.xsd --exclude out");
    expect(stderr.match(/the XML in .* is passed over/g)).toEqual(["the XML in node_modules is passed over"]);
    expect(checked(". --exclude out")).toEqual(["build/report.xml", "data/drafts/bad.xml", "data/good.xml"]);
  });

  test("is read when it is named", () => {
    expect(checked("node_modules")).toEqual(["node_modules/icons/icon.svg"]);
  });
});

describe("--exclude", () => {
  test.each([
    "data build --exclude build/** --exclude drafts",
    "data --exclude drafts/",
    "data --exclude drafts/*.xml", // from the named folder
    "data --exclude ./data/drafts",
    "data --exclude /drafts",
    "data --exclude b*.xml",
    "data/**/*.xml --exclude **/drafts/**",
    "data/good.xml data/drafts/bad.xml --exclude bad.xml",
    `data --exclude ${join(cwd, "data/drafts")}`,
  ])("%s leaves one file", (words) => {
    expect(checked(words)).toEqual(["data/good.xml"]);
  });

  test("works outside the working folder", () => {
    const { stdout } = run(`validate ${join(cwd, "data")}/**/*.xml --xsd ${cwd}/a.xsd --exclude drafts`, {
      cwd: folderWith(),
    });
    expect(stdout).toBe("1 file: 1 valid\n");
  });

  test("does not match the folders above a named one", () => {
    const { stdout } = run("validate ../data --xsd ../a.xsd --exclude data", { cwd: join(cwd, "build") });
    expect(stdout).toContain("2 files: 1 valid, 1 invalid");
  });

  test("refuses a negation, which would leave out everything else", () => {
    expect(run("validate data --xsd a.xsd --exclude !good.xml")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("negated"),
    });
  });

  test("that leaves nothing is an error", () => {
    expect(run("validate data --xsd a.xsd --exclude *.xml")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--exclude leaves no file"),
    });
  });

  test("works on every command that takes documents", () => {
    expect(run("infer data --exclude drafts").stdout).toContain('type="xs:integer"');
    expect(run("convert -I xml -O rnc data --exclude drafts -").stdout).toContain("xsd:integer");
    expect(run("migrate data --exclude drafts --from a.xsd --to a.xsd -o out/moved").status).toBe(0);
    expect(existsSync(join(cwd, "out/moved/drafts"))).toBe(false);
  });
});

test.each([
  ["--color validate data --xsd a.xsd", true],
  ["convert --color gone.rng out.xsd", true],
  ["validate --color=always --wrong", true],
  ["validate data --xsd a.xsd --color --no-color", false],
  ["validate data --xsd a.xsd --color=auto", false],
  ["validate --color never data --xsd a.xsd", false],
  ["validate data --xsd a.xsd --color --format json", false],
])("in a pipe, %s is coloured: %s", (line, isColoured) => {
  const { stdout, stderr } = run(line, { env: { ...process.env, FORCE_COLOR: "" } });
  expect((stdout + stderr).includes("\x1b[31m")).toBe(isColoured);
});

test.each([
  ["/bin/zsh", "completion", /^#compdef xmlkit/],
  ["/bin/bash", "completion", /^complete .* xmlkit$/m],
  ["/bin/zsh", "completion bash", /^complete .* xmlkit$/m],
])("under %s, %s picks the script", (SHELL, line, pattern) => {
  expect(run(line, { env: { ...process.env, SHELL } }).stdout).toMatch(pattern);
});

test("a home folder that cannot be written is no error", () => {
  const env = { ...process.env, HOME: join(cwd, "a.xsd"), XDG_CACHE_HOME: "" };
  expect(run("validate data/good.xml --xsd a.xsd", { env })).toEqual({
    status: 0,
    stdout: "1 file: 1 valid\n",
    stderr: "",
  });
});
