import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { descendants, parseDocument, textContent } from "../../src/xml/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";

const schema = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
const SCHEMA = schema(`<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>`);
const OK = "<r><n>1</n></r>";
const BAD = "<r>\n  <n>x</n><n>y</n></r>";
const cwd = folderWith({
  "r.xsd": SCHEMA,
  "typo.xsd": schema('<xs:element name="r" type="xs:strng"/>'),
  "remote.xsd": schema('<xs:include schemaLocation="http://example.org/r.xsd"/>'),
  "my catalog.xml":
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><rewriteURI uriStartString="http://example.org/" rewritePrefix="./"/></catalog>',
  "ok.xml": OK,
  "bad.xml": BAD,
  "bad.xml.gz": gzipSync(BAD),
  "malformed.xml": "<r><n>1</r>",
  "entity.xml": '<!DOCTYPE r [<!ENTITY e SYSTEM "http://example.org/seven.txt">]><r><n>&e;</n></r>',
  "seven.txt": "7",
  "empty.xml": "",
  "deep.xml": `${"<r>".repeat(9)}${"</r>".repeat(9)}`,
  "list.txt": Buffer.from("\ufeffok.xml\r\n\r\nbad.xml\r\n", "utf16le"),
});
const run = (line, options) =>
  xmlkit(["validate", ...(Array.isArray(line) ? line : line.split(" "))], { cwd, ...options });

test.each([
  ["ok.xml --xsd r.xsd", 0, /^1 file: 1 valid\n$/],
  ["ok.xml --xsd r.xsd -q", 0, /^$/],
  ["bad.xml.gz --xsd r.xsd", 1, / 2│ {3}<n>x<\/n>.*\n1 file: 1 invalid; 2 errors\n$/s],
  ["bad.xml --xsd r.xsd --max-errors 1", 1, /1 error \(--max-errors stopped/],
  ["empty.xml --xsd r.xsd", 1, /1 invalid/],
  ["- --xsd r.xsd", 1, /<stdin>:1:1/],
  ["gone.xml malformed.xml ok.xml --xsd r.xsd", 2, /3 files: 1 valid, 1 invalid, 1 unreadable/],
  ["--files-from list.txt --xsd r.xsd", 1, /2 files: 1 valid, 1 invalid/],
  ["--files-from - --xsd r.xsd", 2, /is empty/],
  ["*.none --xsd r.xsd", 2, /no file matches/],
  ["--xsd r.xsd", 2, /no input/],
  ["ok.xml", 2, /--xsd/],
  ["ok.xml --xsd gone.xsd", 2, /cannot read gone.xsd/],
  ["ok.xml --xsd typo.xsd", 3, /typo.xsd:2:\d+.*xs:string.*does not compile/s],
  ["ok.xml --xsd remote.xsd", 3, /<uri name="http:\/\/example.org\/r.xsd"/],
  ["deep.xml --xsd r.xsd --max-depth 8", 2, /the depth limit is 8/],
  ["--schema-only --xsd r.xsd", 0, /^the schema compiles\n$/],
  ["--schema-only --xsd r.xsd ok.xml", 2, /no document/],
])("validate %s exits %i", (line, status, output) => {
  const result = run(line);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringMatching(output)]);
});

test("standard input is quoted too, and may be the schema", () => {
  expect(run("- --xsd r.xsd", { input: BAD }).stdout).toContain("<stdin>:2:3  /r/n\n 2│   <n>x</n>");
  expect(run("bad.xml --xsd -", { input: SCHEMA }).stdout).toContain("declared at <stdin>:3:3");
});

test("catalogs come from the flag and the environment, and serve external entities on request", () => {
  const env = { ...process.env, XML_CATALOG_FILES: "my catalog.xml" };
  expect(run(["ok.xml", "--xsd", "remote.xsd", "--catalog", "my catalog.xml"]).status).toBe(0);
  expect(run("entity.xml --xsd remote.xsd", { env }).status).toBe(2);
  expect(run("entity.xml --xsd remote.xsd --load-external", { env }).status).toBe(0);
});

describe("formats", () => {
  test("json", () => {
    const at = { file: "bad.xml", line: 2, column: 3, path: "/r/n", schema: { file: "r.xsd", line: 3, column: 3 } };
    expect(JSON.parse(run("ok.xml bad.xml --xsd r.xsd --format json").stdout)).toEqual({
      valid: false,
      files: [
        { file: "ok.xml", valid: true, diagnostics: [] },
        { file: "bad.xml", valid: false, diagnostics: [expect.objectContaining(at), expect.anything()] },
      ],
    });
  });

  test.each([
    ["json", /^\{\n {2}"valid": false.*"file": "typo.xsd"/s],
    ["sarif", /"executionSuccessful": false.*"uri": "typo.xsd"/s],
    ["junit", /errors="1".*<error .*typo.xsd:2/s],
    ["github", /^::error file=typo.xsd,line=2/],
  ])("a schema's errors come as %s too", (format, output) => {
    const expected = { status: 3, stdout: expect.stringMatching(output), stderr: "" };
    expect(run(`ok.xml --xsd typo.xsd --format ${format}`)).toEqual(expected);
  });

  describe.skipIf(process.platform === "win32")("with a hostile name and value", () => {
    const NAME = "a,b: 100%\n::stop-commands::\x1b[2J<&.xml";
    const VALUE = "{0} [a](b) ##[error]]]&gt;\u009b\u202e&#10;::error::x";
    const report = (format) => {
      const folder = folderWith({ "r.xsd": SCHEMA, [NAME]: `<r><n>${VALUE}</n></r>` });
      const { stdout } = run([NAME, "--xsd", "r.xsd", "--format", format], { cwd: folder });
      expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}|\u202e|##\[/u);
      expect(stdout.match(/^\s*::/gm) ?? []).toHaveLength(format === "github" ? 1 : 0);
      return stdout;
    };

    test("text", () => {
      expect(report("text")).toContain("a,b: 100%\\n::stop-commands::\\u001b[2J<&.xml:1:4");
    });

    test("json", () => {
      expect(JSON.parse(report("json")).files[0].file).toBe(NAME);
    });

    test("sarif", () => {
      const { version, runs } = JSON.parse(report("sarif"));
      const [{ ruleId, ruleIndex, message, locations }] = runs[0].results;
      const { artifactLocation, region } = locations[0].physicalLocation;
      expect([version, runs[0].tool.driver.rules[ruleIndex].id]).toEqual(["2.1.0", ruleId]);
      expect([decodeURIComponent(artifactLocation.uri), region]).toEqual([
        NAME,
        { startLine: 1, startColumn: 4, endLine: 1, endColumn: 7 },
      ]);
      expect(artifactLocation.uri).toMatch(/^[\w%.-]+$/);
      expect(message.text).toContain("{{0}} \\[a\\](b)");
    });

    test("junit", () => {
      const failure = [...descendants(parseDocument(report("junit")).root)].find(({ local }) => local === "failure");
      expect(textContent(failure)).toMatch(/<&\.xml:1:4: error.*\]\]>/);
    });

    test("github", () => {
      expect(report("github")).toMatch(
        /^::error file=a%2Cb%3A 100%25\\n%3A%3Astop[^:,]*,line=1,col=4,title=cvc[^:]*::.*\n1 file.*\n$/,
      );
    });
  });
});

test("the report is the same on any number of threads", () => {
  const padding = "<n>1</n>".repeat(130_000);
  const files = Array.from({ length: 25 }, (_, n) => [`d/${n}.xml`, `<r>${padding}${n % 3 ? "" : `<n>x${n}</n>`}</r>`]);
  const folder = folderWith({ ...Object.fromEntries(files), "r.xsd": SCHEMA });
  const [one, three] = [1, 3].map((jobs) => run(`d --xsd r.xsd --format json --jobs ${jobs}`, { cwd: folder }));
  expect(three).toEqual(one);
  expect(JSON.parse(one.stdout).files.filter(({ valid }) => !valid)).toHaveLength(9);
});

describe("in an install with no optional package, and without the help's and the terminal's libraries", () => {
  const bare = (...args) => {
    const copy = folderWith({ "package.json": readFileSync(join(ROOT, "package.json")) });
    const filter = (path) => !/[\\/]dist[\\/]test-/.test(path);
    for (const folder of ["bin", "dist"]) cpSync(join(ROOT, folder), join(copy, folder), { recursive: true, filter });
    const command = [join(copy, "bin/xmlkit.js"), "validate", "bad.xml", "--xsd", "r.xsd", ...args];
    return spawnSync(process.execPath, command, { cwd, encoding: "utf8", env: { ...process.env, NODE_PATH: "" } });
  };

  test("validation loads none of them", () => {
    expect(bare()).toMatchObject({ status: 1, stderr: "" });
  });

  test("--engine libxml2 says how to install it", () => {
    expect(bare("--engine", "libxml2")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("npm install libxmljs2"),
    });
  });
});
