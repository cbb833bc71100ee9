import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { BIN, folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { group, root, xsd } from "./schemas.js";

const SCHEMAS = { "v1.xsd": xsd(root("a*:int", "@fax?")), "v2.xsd": xsd(root("b*:int")) };
const document = (name, count = 1) =>
  `<r>\n${Array.from({ length: count }, (_, i) => `  <${name}>${i}</${name}>\n`).join("")}</r>\n`;
const [OLD, NEW] = [document("a"), document("b")];
const argumentsOf = (line) => ["migrate", ...line.split(" "), "--from", "v1.xsd", "--to", "v2.xsd"];

function project(files) {
  const cwd = folderWith({ ...SCHEMAS, ...files });
  return {
    cwd,
    run: (line, input) => xmlkit(argumentsOf(line), { cwd, input }),
    read: (path) => readFileSync(join(cwd, path), "utf8"),
  };
}

test("one document goes to standard output, and its drops to standard error, even when quiet", () => {
  expect(project().run("- --allow-loss -q", '<r fax="1"/>')).toEqual({
    status: 0,
    stdout: "<r/>",
    stderr: '<stdin>:1:4: dropped /r/@fax = "1"\n',
  });
});

const withEntity = (body) => `<!DOCTYPE r [<!ENTITY x SYSTEM "x.txt">]>${body.replace("</r>", "<a>&x;</a></r>")}`;

test.each([
  ["an unread entity", withEntity(OLD), ""],
  ["an unread entity in a large document", withEntity(document("a", 150_000)), ""],
  ["a passed limit", `<r>${"<a>".repeat(20)}`, " --max-depth 10"],
  ["an unsupported encoding", `<?xml version="1.0" encoding="x-unheard-of"?>${OLD}`, ""],
])("%s gives no verdict", (_, content, flags) => {
  const { status, stdout } = project({ "d.xml": content }).run(`d.xml -o out --format json${flags}`);
  expect([status, JSON.parse(stdout).files]).toMatchObject([2, [{ outcome: "failed", checked: false }]]);
});

test("a file that cannot be read gives no verdict", () => {
  const { status, stdout } = project({ "d.xml": OLD }).run("d.xml gone.xml -o out --format json");
  expect([status, JSON.parse(stdout).files[1]]).toMatchObject([2, { outcome: "failed", checked: false }]);
});

test("without --via, the last --plan counts", () => {
  const plan = JSON.stringify({ version: 1, steps: [{ drop: "@fax" }] });
  const { run } = project({ "first.json": "{", "last.json": plan });
  expect(run("- --plan first.json --plan last.json", '<r fax="1"/>')).toMatchObject({ status: 0, stdout: "<r/>" });
});

test("-o keeps the layout, goes on after bad documents, and can run again", () => {
  const { cwd, run, read } = project({
    "x/d.xml": OLD,
    "y/d.xml": NEW,
    "y/lossy.xml": '<r fax="1"/>',
    "y/torn.xml": "<r>",
  });
  for (const _ of [1, 2]) {
    const { status, stdout } = run(". -o out --format json");
    expect([status, JSON.parse(stdout).summary]).toEqual([
      1,
      { files: 4, migrated: 1, unchanged: 1, refused: 1, invalid: 1, failed: 0, dropped: 0 },
    ]);
  }
  expect([read("out/x/d.xml"), read("out/y/d.xml"), readdirSync(join(cwd, "out/y"))]).toEqual([NEW, NEW, ["d.xml"]]);
});

test.each([
  ["a.xml b.xml", "cannot all go to standard output"],
  ["a.xml --in-place --dry-run", "exclude each other"],
  ["a.xml -o .", "would replace the input"],
  ["a.xml --in-place --plan wrong.json", "wrong.json:1:37"],
])("%s is refused, and nothing is touched", (line, message) => {
  const { run, read } = project({
    "a.xml": OLD,
    "b.xml": OLD,
    "wrong.json": '{ "version": 1, "steps": [{ "drop": "aa" }] }',
  });
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(read("a.xml")).toBe(OLD);
});

test("a conversion that leaves no trace is written with -o, but never over its input", () => {
  const { run, read } = project({
    "v2.xsd": xsd(root("a*:decimal")),
    "d.xml": "<r><a>2000</a></r>",
    "p.json": '{ "version": 1, "steps": [{ "set": ".", "in": "a", "select": ". div 1000" }] }',
  });
  expect(run("d.xml --plan p.json --in-place")).toMatchObject({ status: 1, stderr: expect.stringContaining("-o DIR") });
  expect(run("d.xml --plan p.json -o out")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning[migrate-unstable]"),
  });
  expect([read("d.xml"), read("out/d.xml")]).toEqual(["<r><a>2000</a></r>", "<r><a>2</a></r>"]);
});

test("the plan of diff --plan is usable as it is", () => {
  const { cwd, run, read } = project({ "d.xml": OLD });
  expect(xmlkit(["diff", "v1.xsd", "v2.xsd", "--plan", "plan.json"], { cwd }).stderr).toContain(
    "1 step, 2 open questions",
  );
  expect(read("plan.json")).toContain('{ "rename": "/r/a", "to": "b" }');
  expect(run("d.xml --plan plan.json").stdout).toBe(NEW);
});

test.skipIf(lacks("patch"))("--dry-run writes nothing, and prints a diff that patch applies", () => {
  const padded = (name) =>
    `\ufeff${document(name, 500)
      .replace(/(?<=0<\/\w>)/g, "\n<!-- -->".repeat(9))
      .trimEnd()}`;
  const { cwd, run, read } = project({ "d e.xml": padded("a") });
  const { stdout } = run(". --dry-run");
  expect(read("d e.xml")).toBe(padded("a"));
  expect(spawnSync("patch", ["-p0", "--fuzz=0"], { cwd, input: stdout }).status).toBe(0);
  expect(read("d e.xml")).toBe(padded("b"));
});

test("a killed --in-place run leaves each file whole, and a second one finishes on two threads", {
  timeout: 120_000,
}, async () => {
  const [before, after] = ["a", "b"].map((name) => `${document(name, 20)}<!--${" ".repeat(20_000)}-->`);
  const names = Array.from({ length: 300 }, (_, i) => `in/${String(i).padStart(3, "0")}.xml`);
  const { cwd, run, read } = project(Object.fromEntries(names.map((name) => [name, before])));
  chmodSync(join(cwd, names[0]), 0o640);
  const { mode } = statSync(join(cwd, names[0]));
  const child = spawn(process.execPath, [BIN, ...argumentsOf("in --in-place -j 1")], { cwd, stdio: "ignore" });
  const ended = once(child, "exit");
  while (read(names[2]) === before && child.exitCode === null) await pause(1);
  child.kill("SIGKILL");
  await ended;
  expect(new Set(names.map(read))).toEqual(new Set([before, after]));

  writeFileSync(join(cwd, "in/.299.xml.1-abcdef.tmp"), "<r><b>");
  expect(run("in --in-place -j 2").status).toBe(0);
  expect(new Set(names.map(read))).toEqual(new Set([after]));
  expect(statSync(join(cwd, names[0])).mode).toBe(mode);
});

/** Preloaded: the command is killed as soon as it has replaced one file. */
const KILL_AFTER_ONE = `
  const fs = require("node:fs");
  const rename = fs.renameSync;
  fs.renameSync = (...paths) => { rename(...paths); process.kill(process.pid, "SIGKILL"); };`;

const runUnder = (flags, line, cwd) =>
  spawnSync(process.execPath, [...flags, BIN, ...argumentsOf(line)], { cwd, encoding: "utf8" });

test("a killed --in-place run has listed what it dropped, and a whole one lists it once", () => {
  const { cwd, run, read } = project({ "a.xml": '<r fax="1"/>', "b.xml": '<r fax="2"/>', "kill.cjs": KILL_AFTER_ONE });
  const line = "a.xml b.xml --in-place --allow-loss -q";
  const { stdout } = runUnder(["--require", "./kill.cjs"], line, cwd);
  expect([stdout, read("a.xml")]).toEqual(['a.xml:1:4: dropped /r/@fax = "1"\n', "<r/>"]);
  expect(run(line).stdout).toBe('b.xml:1:4: dropped /r/@fax = "2"\n');
});

test("a document that has to be held whole and is too large for the heap fails, and the others go on", () => {
  const cwd = folderWith({
    "v1.xsd": xsd(root(group("choice", "*", "a", "b"))),
    "v2.xsd": xsd(root("a*", "b*")),
    "plan.json": JSON.stringify({ version: 1, steps: [{ reorder: "/r" }] }),
    "a.xml": `<r>${"<b>1</b><a>1</a>".repeat(150_000)}</r>`,
    "b.xml": "<r><b/><a/></r>",
  });
  const result = runUnder(["--max-old-space-size=100"], "a.xml b.xml -o out --plan plan.json", cwd);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/migrate-too-large.*memory limit/) });
  expect(readdirSync(join(cwd, "out"))).toEqual(["b.xml"]);
});

test("a large document needs little memory, from a file, from gzip and from standard input", () => {
  const [before, after] = ["a", "b"].map((name) => document(name, 200_000));
  const { cwd, read } = project({ "a.xml": before, "z.xml.gz": gzipSync(before) });
  expect(runUnder(["--max-old-space-size=64"], "a.xml z.xml.gz --in-place", cwd).status).toBe(0);
  expect(read("a.xml") === after).toBe(true);
  expect(gunzipSync(readFileSync(join(cwd, "z.xml.gz"))).toString() === after).toBe(true);
  const piped = spawnSync(process.execPath, [BIN, ...argumentsOf("-")], { cwd, input: before, maxBuffer: Infinity });
  expect(piped.stdout.toString() === after).toBe(true);
});

test("XPath that reads only its record and what lies beside the records needs little memory", () => {
  const documentOf = (name, factor) =>
    `<r><rate>3</rate>${Array.from({ length: 60_000 }, (_, i) => `\n<${name}>${i * factor}</${name}>${" ".repeat(30)}`).join("")}</r>`;
  const steps = [
    { set: ".", in: "a[. > 0]", select: ". * ../rate" },
    { rename: "a", to: "b" },
  ];
  const { cwd, read } = project({
    "v1.xsd": xsd(root("rate:int", "a*:int")),
    "v2.xsd": xsd(root("rate:int", "b*:int")),
    "plan.json": JSON.stringify({ version: 1, steps }),
    "a.xml": documentOf("a", 1),
  });
  expect(runUnder(["--max-old-space-size=64"], "a.xml --in-place --plan plan.json", cwd)).toMatchObject({ status: 0 });
  expect(read("a.xml") === documentOf("b", 3)).toBe(true);
});

test("a guess is reported once for the run, even when quiet, and --no-guess refuses it", () => {
  const { run } = project({ "a.xml": document("a", 2), "b.xml": document("a", 3) });
  expect(run("a.xml b.xml -o out -q").stderr).toBe(
    "a.xml:2:3: warning[migrate-guess]: guessed: rename <a> to <b> in <r> (5 times, first here)\n" +
      '  = to confirm it, add to the plan: { "rename": "/r/a", "to": "b" }\n',
  );
  expect(JSON.parse(run("a.xml b.xml -o out --format json").stdout).guesses).toMatchObject([
    { count: 5, file: "a.xml" },
  ]);
  expect(run("a.xml --no-guess")).toMatchObject({ status: 1, stdout: "" });
});
