import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";

const GOOD = "<r><n>1</n></r>";
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("the samples give a schema that accepts them, with a repeated choice", () => {
  const { status, stdout, stderr } = xmlkit(["infer", "samples/*.xml"], { cwd: ROOT });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/"LinesType">\s*<xs:choice maxOccurs="unbounded">/);
  const schema = join(folderWith({ "s.xsd": stdout }), "s.xsd");
  expect(xmlkit(["validate", "samples/*.xml", "--xsd", schema], { cwd: ROOT }).status).toBe(0);
});

test("--tolerate lists what it refuses, even with --quiet, and --report has it too", () => {
  const cwd = folderWith({ "a.xml": `<r>${"<n>1</n>".repeat(200)}</r>`, "b.xml": "<r><n>x</n></r>" });
  const { status, stderr } = xmlkit(["infer", ".", "-q", "--tolerate", "1%", "--report", "r.json"], { cwd });
  expect([status, stderr]).toEqual([0, "The schema refuses 1 sample:\n  b.xml\n"]);
  expect(JSON.parse(read(cwd, "r.json")).refused).toMatchObject([{ file: "b.xml", diagnostic: { line: 1 } }]);
  expect(xmlkit(["infer", "a.xml", "--report", "a.xml"], { cwd }).status).toBe(2);
});

test("the files that a folder's filter passes over are counted", () => {
  const cwd = folderWith({ "in/a.xml": GOOD, "in/b.config": GOOD, "in/c.config": GOOD });
  expect(xmlkit(["infer", "in"], { cwd }).stderr).toContain("passed over: 2 .config");
});

test("--extend keeps the files of a schema together, in their encoding", () => {
  const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
  const main = Buffer.from(`\ufeff${xsd('<xs:include schemaLocation="parts/r.xsd"/>')}`, "utf16le");
  const cwd = folderWith({
    "s.xsd": main,
    "parts/r.xsd": xsd('<xs:element name="r" type="xs:int"/>'),
    "a.xml": "<r>1.5</r>",
  });
  const extend = (output) => xmlkit(["infer", "a.xml", "--extend", "s.xsd", "-o", output], { cwd }).status;
  expect([extend("beside.xsd"), extend("new/s.xsd")]).toEqual([2, 0]);
  expect(readFileSync(join(cwd, "new/s.xsd"))).toEqual(main);
  expect(read(cwd, "parts/r.xsd")).toContain("xs:int");
  expect(extend("s.xsd")).toBe(0);
  for (const part of ["new/parts/r.xsd", "parts/r.xsd"]) expect(read(cwd, part)).toContain("xs:decimal");
});

test("a file, a folder, gzip and standard input give the same", () => {
  const cwd = folderWith({ "a.xml": GOOD, "packed/a.xml.gz": gzipSync(GOOD) });
  const [expected, ...others] = ["a.xml", "packed", "-"].map((input) => xmlkit(["infer", input], { cwd, input: GOOD }));
  expect(expected.stdout).toContain("xs:integer");
  expect(others).toEqual([expected, expected]);
});

test("-o writes one file for each namespace; without it, roots in two namespaces exit 2", () => {
  const cwd = folderWith({ "a.xml": '<a xmlns="urn:a"/>', "b.xml": '<b:b xmlns:b="urn:b"/>' });
  expect(xmlkit(["infer", "."], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("-o"),
  });
  expect(xmlkit(["infer", ".", "-o", "out/my schema.xsd"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["my schema-b.xsd", "my schema.xsd"]);
  expect(xmlkit(["validate", "a.xml", "b.xml", "--xsd", "out/my schema.xsd"], { cwd }).status).toBe(0);
});

test("-o replaces the files that it wrote beside the schema, and no others", () => {
  const cwd = folderWith({
    "a.xml": '<a xmlns:b="urn:b" xml:lang="en"><b:b/></a>',
    "more.xml": '<a xmlns:b="urn:b" xml:lang="en_GB"><b:b>1</b:b></a>',
    "own/xml.xsd": "mine",
    "own/s-b.xsd": "mine",
  });
  const run = (...args) => expect(xmlkit(args, { cwd })).toMatchObject({ status: 0 });
  const listing = (folder) => readdirSync(join(cwd, folder)).sort();
  run("infer", "a.xml", "-o", "own/s.xsd");
  run("infer", "a.xml", "more.xml", "-o", "own/s.xsd");
  expect(listing("own")).toEqual(["s-b.xsd", "s-b2.xsd", "s-xml.xsd", "s.xsd", "xml.xsd"]);
  expect([read(cwd, "own/xml.xsd"), read(cwd, "own/s-b.xsd")]).toEqual(["mine", "mine"]);
  run("validate", "a.xml", "more.xml", "--xsd", "own/s.xsd");

  run("infer", "a.xml", "-o", "both/one.xsd");
  run("infer", "more.xml", "-o", "both/two.xsd");
  expect(listing("both")).toEqual(["one-b.xsd", "one.xsd", "two-b.xsd", "two-xml.xsd", "two.xsd", "xml.xsd"]);
  run("validate", "a.xml", "--xsd", "both/one.xsd");
});

test("a malformed file gives its place, exit 1 and no output, unless --keep-going", () => {
  const cwd = folderWith({ "a.xml": GOOD, "b.xml": "<r>\n<n></r>" });
  const stopped = xmlkit(["infer", ".", "-o", "s.xsd", "--save-profile", "p.json"], { cwd });
  expect(stopped).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("b.xml:2:4") });
  expect(readdirSync(cwd).sort()).toEqual(["a.xml", "b.xml"]);
  const kept = xmlkit(["infer", ".", "--keep-going", "--quiet"], { cwd });
  expect(kept).toEqual({ ...xmlkit(["infer", "a.xml"], { cwd }), stderr: "Skipped 1 malformed file:\n  b.xml\n" });
  expect(xmlkit(["infer", "b.xml", "--keep-going"], { cwd })).toMatchObject({ status: 1, stdout: "" });
});

test("a file in an unsupported encoding is exit 2, and is not called malformed", () => {
  const cwd = folderWith({ "a.xml": GOOD, "b.xml": '<?xml version="1.0" encoding="x-unheard-of"?><r/>' });
  expect(xmlkit(["infer", "."], { cwd })).toMatchObject({ status: 2, stdout: "" });
  const kept = xmlkit(["infer", ".", "--keep-going", "--quiet"], { cwd });
  expect(kept).toMatchObject({ status: 0, stderr: "Skipped 1 file:\n  b.xml\n" });
});

test("a profile grows in place", () => {
  const cwd = folderWith({ "a.xml": GOOD, "b.xml": "<r><n>1.5</n><m/></r>" });
  xmlkit(["infer", "a.xml", "--save-profile", "p.json"], { cwd });
  xmlkit(["infer", "b.xml", "--profile", "p.json", "--save-profile", "p.json"], { cwd });
  expect(xmlkit(["infer", "--profile", "p.json"], { cwd })).toEqual(xmlkit(["infer", "a.xml", "b.xml"], { cwd }));
});

test("--load-external reads a local entity", () => {
  const cwd = folderWith({ "a.xml": '<!DOCTYPE r [<!ENTITY e SYSTEM "e.ent">]><r>&e;</r>', "e.ent": "<inner/>" });
  expect(xmlkit(["infer", "a.xml"], { cwd }).stdout).not.toContain("inner");
  expect(xmlkit(["infer", "a.xml", "--load-external"], { cwd }).stdout).toContain("inner");
});

test.each([
  [[], "no input"],
  [["missing.xml"], "no such file"],
  [["a.xml", "-o", "a.xml"], "would replace the input"],
  [["a.xml", "--save-profile", "a.xml"], "would replace the input"],
  [["a.xml", "-o", "x", "--save-profile", "./x"], "both be written"],
  [["--profile", "a.xml"], "the profile is not JSON"],
  [["a.xml", "--enums", "999"], "from 0 to 256"],
])("%j exits 2", (args, message) => {
  const cwd = folderWith({ "a.xml": GOOD });
  expect(xmlkit(["infer", ...args], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(read(cwd, "a.xml")).toBe(GOOD);
});

test("threads change neither the schema, the profile nor what is skipped", () => {
  const document = (n) =>
    `<r>${`<e${n % 5} k="${n % 3}">${"text ".repeat(20)}</e${n % 5}>`.repeat(4000)}${n % 9 ? "</r>" : ""}`;
  const cwd = folderWith(Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`in/${n}.xml`, document(n)])));
  const run = (jobs) => [
    xmlkit(["infer", "in", "--keep-going", "-j", jobs, "--save-profile", "p.json"], { cwd }),
    read(cwd, "p.json"),
  ];
  const alone = run("1");
  expect(alone[0]).toMatchObject({ status: 0, stderr: expect.stringContaining("Skipped 7") });
  expect(run("3")).toEqual(alone);
});
