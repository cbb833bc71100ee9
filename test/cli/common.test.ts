import { spawnSync } from "node:child_process";
import { existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.js";
import { diagnosticLines } from "../../src/cli/diagnostic-lines.js";
import { jsonPieces } from "../../src/cli/json.js";
import { describeProgress } from "../../src/cli/progress.js";
import { defuseCommands, oneLine } from "../../src/support/safe-text.js";
import { bundle } from "../helpers/bundle.js";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";

describe("arguments", () => {
  const SPECS = {
    xsd: { type: "strings", describe: "" },
    output: { type: "string", alias: "o", describe: "" },
    format: { type: "string", choices: ["text", "json"], default: "text", describe: "" },
    jobs: { type: "count", least: 1, describe: "" },
    datatypes: { type: "boolean", default: true, describe: "" },
    check: { type: "boolean", alias: "c", describe: "" },
  };

  test.each([
    ["", [], { xsd: [], output: undefined, format: "text", datatypes: true, check: false }],
    ["- 007 1e3", ["-", "007", "1e3"], {}],
    ["--xsd a b --xsd=c d", ["b", "d"], { xsd: ["a", "c"] }],
    ["--check true --no-datatypes", ["true"], { check: true, datatypes: false }],
    ["-co - --jobs 2", [], { check: true, output: "-", jobs: 2 }],
    ["-o=x", [], { output: "x" }],
    ["--output=-x -- --check -o", ["--check", "-o"], { output: "-x", check: false }],
  ])("%j", (line, operands, options) => {
    expect(parseArguments(line.split(" ").filter(Boolean), SPECS)).toMatchObject({ operands, options });
  });

  test.each([
    ["--fromat json", "unknown option --fromat", "did you mean --format?"],
    ["-xsd a", "unknown option -xsd", "did you mean --xsd?"],
    ["--no-datatype", "unknown option --no-datatype", "did you mean --no-datatypes?"],
    ["--no-output", "unknown option --no-output", "did you mean --output?"],
    ["--constructor", "unknown option --constructor", undefined],
    ["--format jsno", '--format must be text or json, not "jsno"', "did you mean json?"],
    ["--xsd", "--xsd needs a value", undefined],
    ["--xsd --check", "--xsd needs a value", "if --check is the value, write --xsd=--check"],
    ["--check=1", "--check takes no value", undefined],
    ["--jobs 0", '--jobs must be a whole number of at least 1, not "0"', undefined],
    ["--jobs -2", '--jobs must be a whole number of at least 1, not "-2"', undefined],
  ])("%j is refused", async (line, message, hint) => {
    const error = await (async () => parseArguments(line.split(" "), SPECS))().catch((thrown) => thrown);
    expect([error.name, error.message, error.diagnostics[0].hint]).toEqual(["UsageError", message, hint]);
  });
});

describe("a diagnostic's frame", () => {
  async function framed(content, ...places) {
    const file = join(folderWith({ "a.xml": content }), "a.xml");
    const all = places.map(([line, column, more]) => ({
      code: "c",
      severity: "error",
      message: "m",
      file,
      line,
      column,
      ...more,
    }));
    const text = (line) =>
      [line]
        .flat()
        .map((part) => part.text ?? part)
        .join("");
    return [...(await diagnosticLines(all))].map((line) => text(line).replace(file, "a.xml"));
  }

  test("has every part", async () => {
    const more = {
      path: "/order/qty",
      hint: "did you mean <quantity>?",
      schema: { file: "o.xsd", line: 31, column: 9 },
    };
    expect(await framed(`${"\n".repeat(13)}    <qty>3</qty>\n`, [14, 5, more])).toEqual([
      "error[c]: m",
      "  ┌─ a.xml:14:5  /order/qty",
      "14│     <qty>3</qty>",
      "  │     ^^^^^",
      "  = did you mean <quantity>?",
      "  = declared at o.xsd:31:9",
      "",
    ]);
  });

  const TEXT = '<r>\n<é a="1"/>';
  test.each([
    ["UTF-8 with a BOM and CRLF", `\ufeff${TEXT.replace("\n", "\r\n")}`],
    ["CR alone", TEXT.replace("\n", "\r")],
    ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["Latin-1", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${TEXT}`, "latin1")],
    ["gzip", gzipSync(TEXT)],
  ])("quotes %s", async (_, content) => {
    expect((await framed(content, [2, 4])).slice(2, 4)).toEqual([' 2│ <é a="1"/>', "  │    ^^^^^"]);
  });

  test.each([
    ["\t<a>", 2, "    <a>", "    ^^^"],
    ["日本😀e\u0301<名>", 6, "日本😀e\u0301<名>", "       ^^^^"],
    ["\x1b[2J\u202e<a>", 6, "\\u001b[2J\\u202e<a>", "               ^^^"],
    ["<a>", 4, "<a>", "   ^"],
  ])("lines the carets up under %j", async (content, column, source, carets) => {
    expect((await framed(content, [1, column])).slice(2, 4)).toEqual([` 1│ ${source}`, `  │ ${carets}`]);
  });

  test.each([
    [{ endLine: 1, endColumn: 7 }, "     ^"],
    [{ endLine: 2, endColumn: 1 }, "     ^^^^^^"],
  ])("underlines up to the end %j", async (end, carets) => {
    expect((await framed('{"a":1,"b":\n2}', [1, 6, end]))[3]).toBe(`  │ ${carets}`);
  });

  test("finds line 70,000, whatever the order and the chunk boundaries", async () => {
    const content = Array.from({ length: 70_000 }, (_, index) => `<n${index + 1}/>`).join("\r\n");
    const lines = await framed(content, [70_000, 1], [3, 1], [80_000, 1]);
    expect(lines.filter((line) => /^ *\d+│/.test(line))).toEqual(["70000│ <n70000/>", " 3│ <n3/>"]);
  });

  test("clips one line of many megabytes around each place", async () => {
    const filler = "<é>😀</é>".repeat(300_000);
    const lines = await framed(`${filler}<x>${filler}<y>`, [1, 2_400_001], [1, 4_800_004], [1, 1]);
    expect(lines[2]).toMatch(/^ 1│ ….{65}<x>.{42}…$/u);
    expect(lines[7]).toMatch(/^ 1│ ….{65}<y>$/u);
    expect(lines[12]).toMatch(/^ 1│ <é>.{107}…$/u);
  });
});

test.each([
  ["  ::error::x", "  \\::error::x"],
  ["a\n::stop-commands::x\r", "a\\n::stop-commands::x\\u000d"],
  ["a ##[error]b ##vso[task.complete]", "a ##\\[error]b ##vso\\[task.complete]"],
  ["\x9b2J\u2066", "\\u009b2J\\u2066"],
  ["##any a::b", "##any a::b"],
])("%j is printed as %j, and survives in JSON", (text, shown) => {
  expect(defuseCommands(oneLine(text))).toBe(shown);
  const json = [...jsonPieces({ [text]: [text].values(), none: [].values(), gone: undefined })].join("");
  expect(json).toMatch(/^(?!.*##\w*\[)[\n -~]*$/s);
  expect(JSON.parse(json)).toEqual({ [text]: [text], none: [] });
});

test("progress gives files, speed and time left", () => {
  const details = describeProgress({ files: 2, bytes: 10e6 }, { files: 9, bytes: 500e6 }, 2);
  expect(details).toEqual(["2/9 files", "5.0 MB/s", "1 min 38 s left"]);
});

describe("the process", () => {
  const program = bundle(`
    import { runCommandLine } from "./src/cli/dispatch.js";
    import "./src/node/host.js";
    import { styled } from "./src/cli/lines.js";
    import { printNotes, writeOutput } from "./src/cli/terminal.js";
    import * as errors from "./src/support/errors.js";

    const diagnostics = [{ code: "c", severity: "error", message: "m", file: "", line: 1, column: 1 }];
    const command = (name, run, raw) => ({ name, usage: "X", describe: "d", options: {}, examples: [["xmlkit x", "y"]], raw, run });
    const commands = [
      command("throw", async ([name]) => { throw errors[name] ? new errors[name](diagnostics) : new RangeError("a\\nb"); }),
      command("flood", async () => { writeOutput("x".repeat(5e6)); writeOutput("!"); return 1; }),
      command("echo", async (operands) => { writeOutput(operands.join()); return 0; }, true),
      command("note", async () => { await printNotes([styled("done", "green")]); return 0; }),
    ];
    process.exitCode = await runCommandLine(process.argv.slice(2), commands);`);
  const run = (line, options) =>
    spawnSync(process.execPath, [program, ...line.split(" ").filter(Boolean)], {
      encoding: "utf8",
      maxBuffer: 1e7,
      ...options,
    });

  test.each([
    ["throw DocumentError", 1, "stderr", /^error\[c\]: m\n$/],
    ["throw FileError", 2, "stderr", /^error\[c\]: m\n$/],
    ["throw SchemaError", 3, "stderr", /^error\[c\]: m\n$/],
    ["throw UsageError", 2, "stderr", /usage: xmlkit throw X/],
    ["throw other", 2, "stderr", /^xmlkit: internal error: a\\nb.*\n$/],
    ["flod", 2, "stderr", /did you mean flood\?/],
    ["", 2, "stderr", /Commands:/],
    ["--help", 0, "stdout", /xmlkit flood/],
    ["help flood", 0, "stdout", /Examples:\n {2}# y\n {2}xmlkit x\n$/],
    ["--version", 0, "stdout", /^\d+\.\d+\.\d+\n$/],
    ["echo -I rng -- x", 0, "stdout", /^-I,rng,--,x$/],
    ["note", 0, "stderr", /^done\n$/],
    ["note --quiet", 0, "stderr", /^$/],
  ])("%j exits %i", (line, status, stream, pattern) => {
    expect(run(line)).toMatchObject({ status, [stream]: expect.stringMatching(pattern) });
  });

  test("large output arrives whole", () => {
    expect(run("flood").stdout.length).toBe(5e6 + 1);
  });

  test.skipIf(lacks("bash"))("a closed pipe is no error, and keeps the exit code", () => {
    const line = 'set -o pipefail; "$0" "$1" flood | head -c 1';
    const piped = spawnSync("bash", ["-c", line, process.execPath, program], { encoding: "utf8" });
    expect(piped).toMatchObject({ status: 1, stdout: "x", stderr: "" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is", () => {
    const { status, stderr } = run("flood", { stdio: ["ignore", openSync("/dev/full", "w"), "pipe"] });
    expect([status, stderr]).toEqual([2, "error[cannot-write]: cannot write standard output: the disk is full\n"]);
  });
});
