import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { refuseToReplaceInputs, writeFilesAtomically } from "../../src/node/atomic-write.js";
import { bundle } from "../helpers/bundle.js";
import { folderWith } from "../helpers/cli.js";

const read = (...path) => fs.readFileSync(join(...path), "utf8");
const posix = test.skipIf(process.platform === "win32");

describe("writeFilesAtomically", () => {
  test("makes folders, replaces files and leaves nothing else", async () => {
    const folder = folderWith({ old: "before" });
    await writeFilesAtomically([
      { path: join(folder, "old"), content: "after" },
      { path: join(folder, "a/b/new"), content: Buffer.from("é") },
    ]);
    expect([read(folder, "old"), read(folder, "a/b/new")]).toEqual(["after", "é"]);
    expect(fs.readdirSync(folder).sort()).toEqual(["a", "old"]);
  });

  test.each([
    ["sub", "it is a folder"],
    ["old/below", "a part of the path is not a folder"],
    ["new/", "it is a folder"],
  ])("writes nothing if %s fails", async (path, cause) => {
    const folder = folderWith({ old: "before", "sub/x": "" });
    const outputs = ["old", path].map((name) => ({ path: join(folder, name), content: "after" }));
    await expect(writeFilesAtomically(outputs)).rejects.toThrow(cause);
    expect(read(folder, "old")).toBe("before");
    expect(fs.readdirSync(folder).sort()).toEqual(["old", "sub"]);
  });

  posix("keeps the mode, and writes through links, dangling or not", async () => {
    const folder = folderWith({ real: "before" });
    fs.chmodSync(join(folder, "real"), 0o751);
    fs.symlinkSync("real", join(folder, "link"));
    fs.symlinkSync("unborn", join(folder, "dangling"));
    await writeFilesAtomically(["link", "dangling"].map((name) => ({ path: join(folder, name), content: name })));
    expect([read(folder, "real"), read(folder, "unborn")]).toEqual(["link", "dangling"]);
    expect(fs.statSync(join(folder, "real")).mode & 0o777).toBe(0o751);
  });

  test.skipIf(!fs.existsSync("/dev/full"))("a full disk leaves the old output", async () => {
    const folder = folderWith({ old: "before" });
    const outputs = [join(folder, "old"), "/dev/full"].map((path) => ({ path, content: "after" }));
    await expect(writeFilesAtomically(outputs)).rejects.toThrow("the disk is full");
    expect([fs.readdirSync(folder), read(folder, "old")]).toEqual([["old"], "before"]);
  });

  posix("Ctrl-C ends a loop of reads and writes at once, between two files", () => {
    const script = bundle(`
      import { writeFilesAtomically } from "./src/node/atomic-write.js";
      import "./src/node/host.js";
      import { readWhole } from "./src/support/source.js";
      for (let round = 1; round <= 100; round++) {
        await readWhole({ path: "file" });
        const writing = writeFilesAtomically([{ path: "file", content: String(round) }]);
        if (round === 3) process.kill(process.pid, "SIGINT");
        await writing;
      }`);
    const cwd = folderWith({ file: "0" });
    expect(spawnSync(process.execPath, [script], { cwd }).signal).toBe("SIGINT");
    expect([fs.readdirSync(cwd), read(cwd, "file")]).toEqual([["file"], "3"]);
  });
});

posix("refuseToReplaceInputs knows an input under any name", () => {
  const folder = folderWith({ input: "", other: "" });
  const at = (name) => join(folder, name);
  fs.symlinkSync("input", at("soft"));
  fs.linkSync(at("input"), at("hard"));
  for (const name of ["input", "soft", "hard"]) {
    expect(() => refuseToReplaceInputs([at(name)], [at("input")])).toThrow("would replace the input");
  }
  expect(() => refuseToReplaceInputs([at("other"), at("new")], [at("input"), at("gone")])).not.toThrow();
});
