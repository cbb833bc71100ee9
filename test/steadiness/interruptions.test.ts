import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";
import { capped, NOT_LINUX, start } from "./processes.js";

const OLD = "the old output";
/** So long that every output is larger than one block. */
const NAME = "e".repeat(2000);
const choiceOf = (...names) =>
  xsd(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
    ${names.map((name) => `<xs:element name="${name}"/>`).join("")}</xs:choice></xs:complexType></xs:element>`);
const INPUTS = { "r.xml": `<r><${NAME}/></r>`, "r.xsd": choiceOf("a", NAME), "new.xsd": choiceOf("a") };

/** Each writes files into out/, where `outputs` stand already. */
const WRITERS = [
  { line: "infer r.xml -o out/r.xsd --save-profile out/p.json", outputs: ["p.json", "r.xsd"] },
  { line: "relax-choice r.xsd -o out/r.xsd --report out/r.json", outputs: ["r.json", "r.xsd"] },
  { line: "diff r.xsd new.xsd --witnesses out", outputs: ["002-element-removed.backward.xml"] },
  { line: "migrate r.xml --from r.xsd --to r.xsd -o out", outputs: ["r.xml"] },
  { line: "generate r.xsd -o out/r.ts", outputs: ["r.ts"] },
  // It keeps Trang's exit codes.
  { line: "convert r.xsd out/r.rng", outputs: ["r.rng"], failure: 1 },
];

/** Preloaded into the command: it signals itself once half of the first file is on the disk. */
const SIGNAL_WHILE_WRITING = `
  const fs = require("node:fs");
  const write = fs.writeFileSync;
  fs.writeFileSync = (descriptor, content) => {
    fs.writeFileSync = write;
    write(descriptor, content.slice(0, content.length >> 1));
    process.kill(process.pid, process.env.SIGNAL);
    write(descriptor, content.slice(content.length >> 1));
  };`;

function prepare(outputs) {
  const old = Object.fromEntries(outputs.map((name) => [`out/${name}`, OLD]));
  return folderWith({ ...old, ...INPUTS, "signal.cjs": SIGNAL_WHILE_WRITING });
}

function contentsOf(cwd) {
  const read = (name) => [name, readFileSync(join(cwd, "out", name), "utf8")];
  return Object.fromEntries(readdirSync(join(cwd, "out")).map(read));
}

describe.skipIf(NOT_LINUX).each(WRITERS)("$line", ({ line, outputs, failure = 2 }) => {
  const untouched = Object.fromEntries(outputs.map((name) => [name, OLD]));
  const interrupt = async (SIGNAL) => {
    const cwd = prepare(outputs);
    const { ended } = start(line, { cwd, nodeFlags: ["--require", "./signal.cjs"], env: { ...process.env, SIGNAL } });
    expect((await ended).status).toBe(SIGNAL);
    return contentsOf(cwd);
  };

  test("a kill leaves the old output, and only a hidden .tmp file beside it", async () => {
    const left = await interrupt("SIGKILL");
    expect(left).toMatchObject(untouched);
    expect(Object.keys(left).filter((name) => !outputs.includes(name))).toEqual([expect.stringMatching(/^\..*\.tmp$/)]);
  });

  const signals = line.startsWith("infer") ? ["SIGINT", "SIGTERM", "SIGHUP"] : ["SIGINT"];
  test.each(signals)("%s waits until all outputs are whole", async (signal) => {
    const cwd = prepare(outputs);
    await start(line, { cwd }).ended;
    expect(Object.values(contentsOf(cwd))).not.toContain(OLD);
    expect(await interrupt(signal)).toEqual(contentsOf(cwd));
  });

  test("a write that runs out of room is an error, and leaves the old output alone", () => {
    const cwd = prepare(outputs);
    expect(capped(line, { cwd, fileBlocks: 1 })).toMatchObject({
      status: failure,
      stderr: expect.stringContaining("cannot-write"),
    });
    expect(contentsOf(cwd)).toEqual(untouched);
  });
});

test.skipIf(NOT_LINUX || lacks("libxmljs2")).each(["SIGINT", "SIGKILL"])(
  "%s leaves no folder of the libxml2 engine",
  async (signal) => {
    const TMPDIR = folderWith({ unrelated: "" });
    const cwd = folderWith({ "r.xsd": xsd('<xs:element name="r"/>') });
    const { child, ended } = start("validate - --xsd r.xsd --engine libxml2", {
      cwd,
      env: { ...process.env, TMPDIR },
      detached: true,
    });
    try {
      await vi.waitFor(() => expect(readdirSync(TMPDIR)).toHaveLength(2), 60_000);
    } finally {
      // To its whole process group, as a terminal sends it.
      process.kill(-child.pid, signal);
    }
    expect((await ended).status).toBe(signal);
    await vi.waitFor(() => expect(readdirSync(TMPDIR)).toEqual(["unrelated"]), 60_000);
  },
);

/** Preloaded: each worker takes a file and dies, and the main thread holds back until then. */
const DYING_WORKERS = `
  const threads = require("node:worker_threads");
  const { Worker } = threads;
  const DIE = \`
    const { workerData } = require("node:worker_threads");
    const fs = require("node:fs");
    const open = fs.openSync;
    fs.openSync = (path, ...rest) => {
      if (!String(path).endsWith(".xml")) return open(path, ...rest);
      Atomics.store(workerData.dying, 0, 1);
      Atomics.notify(workerData.dying, 0);
      process.exit(0);
    };
    import(workerData.entry);\`;
  const dying = new Int32Array(new SharedArrayBuffer(4));
  threads.Worker = function (entry, options) {
    const worker = new Worker(DIE, { ...options, eval: true, workerData: { ...options.workerData, entry, dying } });
    Atomics.wait(dying, 0, 0, 60000);
    return worker;
  };
  require("node:module").syncBuiltinESMExports();`;

test.each(["validate d --xsd r.xsd", "infer d -o out.xsd"])(
  "a worker that dies in %s is exit 2, with no result",
  async (line) => {
    const large = `<r>${" ".repeat(9 * 1024 * 1024)}</r>`;
    const files = {
      "d/a.xml": large,
      "d/b.xml": large,
      "r.xsd": xsd('<xs:element name="r"/>'),
      "die.cjs": DYING_WORKERS,
    };
    const cwd = folderWith(files);
    const { status, output } = await start(`${line} --jobs 2`, { cwd, nodeFlags: ["--require", "./die.cjs"] }).ended;
    expect([status, output]).toEqual([2, expect.stringMatching(/^error\[usage\]: a worker thread stopped/)]);
    expect(readdirSync(cwd)).not.toContain("out.xsd");
  },
);
