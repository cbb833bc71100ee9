import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { statOrNothing } from "./discover.js";
import { fileError, UsageError } from "./errors.js";
import { holdSignals } from "./signals.js";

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
  // So that Ctrl-C strands no temporary file.
  holdSignals();
  try {
    for (const output of outputs) {
      current = output.path;
      if (current.endsWith("/") || current.endsWith(sep)) throw new Error("it is a folder");
      const entry = fs.lstatSync(current, { throwIfNoEntry: false });
      const existing = entry?.isSymbolicLink() ? statOrNothing(current) : entry;
      if (existing?.isDirectory()) throw new Error("it is a folder");
      if (existing && !existing.isFile()) {
        devices.push(output);
        continue;
      }
      const target = existing ? fs.realpathSync(current) : entry ? unbornTarget(current) : current;
      // Hidden and with its own extension: what a hard kill leaves behind never looks like a result.
      const name = `.${basename(target).slice(0, 50)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
      const temporary = join(dirname(target), name);
      const descriptor = create(temporary, existing?.mode);
      staged.push({ path: current, target, temporary });
      fill(descriptor, output.content, existing);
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

function fill(descriptor: number, content: string | Uint8Array, like: fs.Stats | undefined): void {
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

/** Its folder is mostly there already. */
function create(path: string, mode: number | undefined): number {
  try {
    return fs.openSync(path, "wx", mode);
  } catch {
    fs.mkdirSync(dirname(path), { recursive: true });
    return fs.openSync(path, "wx", mode);
  }
}

/** The file that a path with nothing behind it would make: a dangling link makes its target. */
function unbornTarget(path: string): string {
  let target = path;
  for (let hops = 0; fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); hops++) {
    if (hops === 40) throw Object.assign(new Error(), { code: "ELOOP" });
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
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
