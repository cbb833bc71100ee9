// The temporary folder that holds libxml2's copies of the schemas.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "../../support/errors.js";

/** The program of the second process. Its standard input closes when this process ends, however that happens. */
const SWEEPER = `
  const [fs, path, [, parent, prefix]] = [require("node:fs"), require("node:path"), process.argv];
  process.stdin.resume().on("close", () => {
    for (const name of fs.readdirSync(parent)) {
      if (name.startsWith(prefix)) fs.rmSync(path.join(parent, name), { recursive: true, force: true });
    }
  });`;

let prefix: string | undefined;

/**
 * A temporary folder that does not outlive this process. A signal listener could not promise that: it would make
 * Ctrl-C wait for libxml2, which blocks, and would miss a kill or a crash in native code. So a second process sweeps.
 */
export function makeScratchFolder(): string {
  if (prefix === undefined) {
    prefix = `xmlkit-libxml2-${randomUUID()}-`;
    // Detached, so that Ctrl-C does not reach it too.
    spawn(process.execPath, ["--eval", SWEEPER, tmpdir(), prefix], {
      detached: true,
      windowsHide: true,
      stdio: ["pipe", "ignore", "ignore"],
    })
      .on("error", () => {})
      .unref();
  }
  try {
    return mkdtempSync(join(tmpdir(), prefix));
  } catch (error) {
    throw fileError("write", tmpdir(), error);
  }
}
