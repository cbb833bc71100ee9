import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { statOrNothing } from "./discover.js";
import { fileError, UsageError } from "./errors.js";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/**
 * Writes every file whole, or none: all are staged beside their targets before the first is renamed into place.
 * A file that is replaced keeps its mode, and a symbolic link is written through. Missing folders are made.
 */
export function writeFilesAtomically(outputs: readonly OutputFile[]): void {
  const staged: { path: string; target: string; temporary: string }[] = [];
  const devices: OutputFile[] = [];
  let current = "";
  // A listener defers the signal until this blocking call is over, so Ctrl-C strands no temporary file.
  holdSignals();
  try {
    for (const output of outputs) {
      current = output.path;
      const existing = statOrNothing(current);
      if (existing?.isDirectory()) throw new Error("it is a folder");
      if (existing && !existing.isFile()) {
        devices.push(output);
        continue;
      }
      const target = existing ? fs.realpathSync(current) : current;
      fs.mkdirSync(dirname(target), { recursive: true });
      // Hidden and with its own extension: what a hard kill leaves behind never looks like a result.
      const name = `.${basename(target).slice(0, 50)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
      const temporary = join(dirname(target), name);
      staged.push({ path: current, target, temporary });
      stage(temporary, output.content, existing);
    }
    for (const { path, content } of devices) {
      current = path;
      fs.writeFileSync(path, content);
    }
    for (const { path, target, temporary } of staged) {
      current = path;
      fs.renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    throw fileError("write", current, error);
  }
}

function stage(path: string, content: string | Uint8Array, like: fs.Stats | undefined): void {
  const descriptor = fs.openSync(path, "wx", like?.mode);
  try {
    fs.writeFileSync(descriptor, content);
    if (!like) return;
    if (process.getuid?.() === 0) fs.fchownSync(descriptor, like.uid, like.gid);
    fs.fchmodSync(descriptor, like.mode);
    // Only a replacement can lose data in a power cut.
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
let holding = false;

function holdSignals(): void {
  if (holding) return;
  holding = true;
  const release = (): void => {
    holding = false;
    for (const signal of SIGNALS) process.off(signal, deliver);
  };
  const deliver = (signal: NodeJS.Signals): void => {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, deliver);
  // Two turns, so that the event loop polls for a pending signal in between.
  setImmediate(() => setImmediate(release));
}

/** Throws UsageError where an output is one of the inputs, under any name. */
export function refuseToReplaceInputs(outputs: readonly string[], inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = statOrNothing(path);
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const existing = new Map(outputs.map((path) => [identity(path), path]));
  existing.delete(undefined);
  if (existing.size === 0) return;
  for (const input of inputs) {
    const output = existing.get(identity(input));
    if (output !== undefined) {
      throw new UsageError(`the output ${output} would replace the input ${input}`, "choose another output path");
    }
  }
}
