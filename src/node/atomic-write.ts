// Writes outputs whole or not at all, and never over an input.
import type { Stats } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileError, UsageError } from "../support/errors.js";
import { fs } from "./fs.js";
import { statOrNothing } from "./read-files.js";
import { protectingWrites, uninterrupted } from "./signals.js";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

interface Destination extends OutputFile {
  /** The file that is made or replaced: `path`, after links. */
  readonly target: string;
  readonly existing: Stats | undefined;
}

/**
 * Writes every file whole, or none: all are staged beside their targets before the first is renamed into place.
 * A file that is replaced keeps its mode, and a symbolic link is written through. Missing folders are made.
 */
export async function writeFilesAtomically(outputs: readonly OutputFile[]): Promise<void> {
  const files: Destination[] = [];
  for (const destination of outputs.map((output) => withFileError(output, () => destinationOf(output)))) {
    const { path, content, existing } = destination;
    if (!existing || existing.isFile()) files.push(destination);
    // A pipe may keep us waiting, so it is written while Ctrl-C still has nothing to clean up.
    else await fs.promises.writeFile(path, content).catch((error) => Promise.reject(fileError("write", path, error)));
  }
  if (files.length > 0) await protectingWrites(() => uninterrupted(() => replaceAll(files)));
}

/** Runs one step of writing an output, and turns its failure into a FileError. */
function withFileError<Result>({ path }: OutputFile, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function destinationOf({ path, content }: OutputFile): Destination {
  if (path.endsWith("/") || path.endsWith(sep)) throw new Error("it is a folder");
  const entry = fs.lstatSync(path, { throwIfNoEntry: false });
  const existing = entry?.isSymbolicLink() ? statOrNothing(path) : entry;
  if (existing?.isDirectory()) throw new Error("it is a folder");
  const target = existing?.isFile() ? fs.realpathSync(path) : entry && !existing ? danglingTarget(path) : path;
  return { path, content, target, existing };
}

function replaceAll(files: readonly Destination[]): void {
  const staged: string[] = [];
  try {
    for (const file of files) {
      // Hidden and with its own extension: what a hard kill leaves behind never looks like a result.
      const name = `.${basename(file.target).slice(0, 50)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
      const temporary = join(dirname(file.target), name);
      const descriptor = withFileError(file, () => create(temporary, file.existing?.mode));
      staged.push(temporary);
      withFileError(file, () => fill(descriptor, file.content, file.existing));
    }
    for (const [index, file] of files.entries()) withFileError(file, () => fs.renameSync(staged[index], file.target));
  } catch (error) {
    for (const temporary of staged) fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function fill(descriptor: number, content: string | Uint8Array, like: Stats | undefined): void {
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

/** Makes the folder only after a failure, since it is mostly there already. */
function create(path: string, mode: number | undefined): number {
  try {
    return fs.openSync(path, "wx", mode);
  } catch {
    fs.mkdirSync(dirname(path), { recursive: true });
    return fs.openSync(path, "wx", mode);
  }
}

/** The missing file that a dangling link points to. Writing through the link makes that file. */
function danglingTarget(path: string): string {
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
