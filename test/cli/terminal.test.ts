// Every command as a person meets it: built, in a shell, on a terminal.
import { execFileSync } from "node:child_process";
import { createWriteStream, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { openTerminal } from "../helpers/terminal.js";
import { xsd } from "../xsd/schemas.js";

const LINE = "<line>started the job</line>\n";
const log = (lines) => `<log>\n${LINE.repeat(lines)}</log>\n`;
const schema = (type, root = "log") =>
  xsd(`<xs:element name="${root}"><xs:complexType><xs:choice maxOccurs="unbounded">
    <xs:element name="line" type="${type}"/><xs:element name="code" type="xs:int"/>
  </xs:choice></xs:complexType></xs:element>`);
const FILES = {
  "a.xml": log(2),
  "bad.xml": "<log><code>x</code></log>",
  "a.xsd": schema("xs:string"),
  "narrow.xsd": schema("xs:int"),
  "moved.xsd": schema("xs:string").replace("<xs:schema", '<xs:schema targetNamespace="urn:new"'),
};
const MANY = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`many/${n}.xml`, log(1)]));
const COLOUR = /\[3[1-6]m/;

/** A named pipe, with a stream that writes into it. */
function pipeIn(cwd, name) {
  execFileSync("mkfifo", [name], { cwd });
  // Opened for reading too, so that opening never waits and a reader that has left is no error.
  const stream = createWriteStream(join(cwd, name), { flags: "r+" });
  onTestFinished(() => void stream.destroy());
  return stream;
}

describe.skipIf(lacks("tmux"))("on a terminal", () => {
  const shared = folderWith({ ...FILES, ...MANY, "large.xml": log(180_000) });

  test.each([
    ["cat a.xml | xmlkit infer -", 0],
    ["cat a.xml | xmlkit validate - --xsd a.xsd", 0],
    ["cat a.xml | xmlkit migrate - --from a.xsd --to moved.xsd", 0],
    ["cat a.xsd | xmlkit relax-choice -", 0],
    ["cat a.xsd | xmlkit model -", 0],
    ["cat a.xsd | xmlkit generate -", 0],
    ["cat a.xsd | xmlkit diff - narrow.xsd", 1],
    ["cat a.xsd | xmlkit convert -I xsd -O rnc - -", 0],
    ["xmlkit infer many", 0],
    ["xmlkit validate many bad.xml --xsd a.xsd", 1],
    ["xmlkit migrate many --from a.xsd --to moved.xsd -o out-many", 0],
    ["xmlkit convert -I xml -O dtd many -", 0],
    ["xmlkit infer large.xml", 0],
    ["xmlkit validate large.xml --xsd a.xsd", 0],
    ["xmlkit migrate large.xml --from a.xsd --to moved.xsd -o out-large", 0],
    ["xmlkit convert -O dtd large.xml -", 0],
  ])("%s shows what a pipe would get, in 40 columns", async (line, status) => {
    const terminal = await openTerminal(shared, { columns: 40, env: { NO_COLOR: "1" } });
    const shown = await terminal.run(line);
    await terminal.run(`${line} >piped 2>&1`);
    const piped = readFileSync(join(shared, "piped"), "utf8").replace(/ +$/gm, "");
    expect(piped).not.toContain("internal error");
    expect(shown).toMatchObject({ status, output: piped.trimEnd(), coloured: expect.not.stringMatching(COLOUR) });
    expect(terminal.hasCursor()).toBe(true);
  });

  test.each([
    ["", {}, true],
    ["--no-color", {}, false],
    ["--color=never", { FORCE_COLOR: "1" }, false],
    ["", { NO_COLOR: "1" }, false],
    ["", { FORCE_COLOR: "0" }, false],
    ["| cat", {}, false],
    ["--color | cat", { NO_COLOR: "1" }, true],
    ["| cat", { FORCE_COLOR: "1" }, true],
  ])("with %j and %j, colour is %s", async (words, env, isColoured) => {
    const terminal = await openTerminal(shared, { env });
    const { coloured } = await terminal.run(`xmlkit validate bad.xml --xsd a.xsd ${words}`);
    expect(COLOUR.test(coloured)).toBe(isColoured);
  });

  test.each([
    ["xmlkit infer - -o out.xsd <pipe", 100, ""],
    ["xmlkit validate pipe --xsd a.xsd", 40, "1 file: 1 valid"],
    ["stty cols 0; xmlkit validate pipe --xsd a.xsd", 100, "1 file: 1 valid"],
  ])("the progress of %s moves on one line, and leaves no trace", async (line, columns, output) => {
    const cwd = folderWith(FILES);
    const pipe = pipeIn(cwd, "pipe");
    const terminal = await openTerminal(cwd, { columns });
    await terminal.start(line);
    pipe.write(`<log>${LINE.repeat(10_000)}`);
    await terminal.waitFor(/^started\n. \w+ 0\.3 MB, [\d.]+ MB\/s$/);
    pipe.write(LINE.repeat(10_000));
    await terminal.waitFor(/^started\n. \w+ 0\.6 MB, [\d.]+ MB\/s$/);
    pipe.end("</log>");
    expect(await terminal.ended()).toMatchObject({ status: 0, output });
  });

  test("--quiet shows no progress, and nor does a document that is being typed", async () => {
    const terminal = await openTerminal(shared);
    await terminal.start("(echo '<log>'; sleep 1; echo '</log>') | script -qc 'xmlkit infer -q - -o typed.xsd' drawn");
    await terminal.ended();
    await terminal.start("script -aqc 'xmlkit infer - -o typed.xsd' drawn");
    terminal.type("<log>\n");
    await new Promise((resume) => setTimeout(resume, 1000));
    terminal.type("</log>\n\x04");
    expect((await terminal.ended()).status).toBe(0);
    expect(readFileSync(join(shared, "drawn"), "utf8")).not.toContain("Reading");
  });

  test("Ctrl-C erases the progress line", async () => {
    const cwd = folderWith(FILES);
    const pipe = pipeIn(cwd, "pipe");
    const terminal = await openTerminal(cwd);
    await terminal.start("xmlkit infer pipe -o out.xsd");
    pipe.write(`<log>${LINE}`);
    await terminal.waitFor(/Reading/);
    terminal.press("C-c");
    expect(await terminal.ended()).toMatchObject({ status: 130, output: "" });
    expect(terminal.hasCursor()).toBe(true);
    expect(readdirSync(cwd)).not.toContain("out.xsd");
  });

  // Nobody ever writes to `in` or reads from `out`, so only Ctrl-C can end these.
  test.each([
    "infer in",
    "infer - -o new.xsd",
    "infer a.xml -o out --save-profile new.json",
    "validate a.xml --xsd in",
    "validate a.xml --xsd a.xsd -o out",
    "relax-choice a.xsd -o new.xsd --report out",
    "model in",
    "generate a.xsd -o out",
    "diff a.xsd narrow.xsd --plan out",
    "migrate in --from a.xsd --to moved.xsd",
    "convert -O rnc a.xsd out",
  ])("Ctrl-C ends %s while it waits, with nothing written", async (line) => {
    const cwd = folderWith(FILES);
    execFileSync("mkfifo", ["in", "out"], { cwd });
    const before = readdirSync(cwd);
    const terminal = await openTerminal(cwd);
    await terminal.start(`xmlkit ${line}`);
    await new Promise((resume) => setTimeout(resume, 700));
    terminal.press("C-c");
    expect((await terminal.ended()).status).toBe(130);
    expect(terminal.hasCursor()).toBe(true);
    expect(readdirSync(cwd)).toEqual(before);
  });

  test("Ctrl-C in a migration on several threads leaves only whole files", async () => {
    const documents = Array.from({ length: 60 }, (_, n) => [`in/${n}.xml`, log(n % 10 === 9 ? 80_000 : 20_000)]);
    const cwd = folderWith({ ...FILES, ...Object.fromEntries(documents) });
    const terminal = await openTerminal(cwd);
    await terminal.start("xmlkit migrate in --from a.xsd --to moved.xsd -o out --jobs 2");
    await vi.waitFor(() => expect(readdirSync(join(cwd, "out")).length).toBeGreaterThan(1), 120_000);
    terminal.press("C-c");
    expect((await terminal.ended()).status).toBe(130);
    const written = readdirSync(join(cwd, "out"));
    expect(written.length).toBeLessThan(60);
    expect(written.filter((name) => !/^\d+\.xml$/.test(name))).toEqual([]);
    expect(xmlkit(["validate", "out", "--xsd", "moved.xsd"], { cwd }).status).toBe(0);
  });

  describe.each([
    ["bash", "bash --norc --noprofile"],
    ["zsh", "zsh -f +o promptsp"],
  ])("completion in %s", (name, shell) => {
    test.skipIf(lacks(name)).each([
      ["xmlkit val", "xmlkit validate"],
      ["xmlkit validate --max-err", "xmlkit validate --max-errors"],
      ["xmlkit validate a.xml --format sa", "xmlkit validate a.xml --format sarif"],
      ["xmlkit diff --fail-on=back", "xmlkit diff --fail-on=backward"],
      ["xmlkit infer --no-dat", "xmlkit infer --no-datatypes"],
      ["xmlkit validate --xsd narr", "xmlkit validate --xsd narrow.xsd"],
      ["xmlkit model mov", "xmlkit model moved.xsd"],
      ["xmlkit completion z", "xmlkit completion zsh"],
    ])("%j becomes %j", async (typed, completed) => {
      const terminal = await openTerminal(shared, { shell });
      expect(await terminal.run(`source <(xmlkit completion ${name})`)).toMatchObject({ status: 0, output: "" });
      terminal.type(`${typed}\t`);
      await terminal.waitFor(new RegExp(`\\$ ${completed}=?$`));
    });
  });
});
