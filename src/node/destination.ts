// Where an output path leads, and the temporary file from which a regular file is renamed into place.
import type { Stats } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { descriptorNamed } from "./descriptors.js";
import { nameFromBytes, realPathOf, systemPath } from "./file-names.js";
import { fs } from "./fs.js";
import { statOrNothing } from "./read-files.js";

export type Destination =
  /** The file that is made or replaced, after links. */
  | { readonly kind: "file"; readonly target: string; readonly existing: Stats | undefined }
  /** A file that the shell has opened for us, perhaps for appending. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  | { readonly kind: "device" };

export type FileDestination = Extract<Destination, { kind: "file" }>;

const MOST_LINKS = 40;

export function destinationOf(path: string): Destination {
  if (path.endsWith("/") || path.endsWith(sep)) throw new Error("it is a folder");
  const existing = statOrNothing(path);
  if (existing?.isDirectory()) throw new Error("it is a folder");
  let target = path;
  for (let hops = 0; fs.lstatSync(systemPath(target), { throwIfNoEntry: false })?.isSymbolicLink(); hops++) {
    if (descriptorNamed(resolve(target)) !== undefined) break;
    if (hops === MOST_LINKS) throw Object.assign(new Error(), { code: "ELOOP" });
    target = resolve(realPathOf(dirname(target)), nameFromBytes(fs.readlinkSync(systemPath(target), "buffer")));
  }
  const descriptor = descriptorNamed(resolve(target));
  // Opening a file anew would empty it, and a socket cannot be opened at all.
  if (descriptor !== undefined && (existing?.isFile() || existing?.isSocket()))
    return { kind: "descriptor", descriptor };
  return !existing || existing.isFile() ? { kind: "file", target, existing } : { kind: "device" };
}

/** A temporary file beside its target. A file that it replaces hands on its mode, and missing folders are made. */
export class StagedFile {
  readonly descriptor: number;
  private readonly temporary: string | Buffer;
  private isOpen = true;

  constructor(private readonly destination: FileDestination) {
    const { target, existing } = destination;
    // Hidden and with its own extension: what a hard kill leaves behind never looks like a result.
    const name = `.${basename(target).slice(0, 50)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
    this.temporary = systemPath(join(dirname(target), name));
    try {
      this.descriptor = fs.openSync(this.temporary, "wx", existing?.mode);
    } catch {
      // The folder is made only after a failure, since it is mostly there already.
      fs.mkdirSync(systemPath(dirname(target)), { recursive: true });
      this.descriptor = fs.openSync(this.temporary, "wx", existing?.mode);
    }
  }

  /** Call when all is written. */
  seal(): void {
    const { existing } = this.destination;
    if (existing) {
      if (process.getuid?.() === 0) fs.fchownSync(this.descriptor, existing.uid, existing.gid);
      fs.fchmodSync(this.descriptor, existing.mode);
      // Only a replacement can lose data in a power cut.
      fs.fsyncSync(this.descriptor);
    }
    this.close();
  }

  moveIntoPlace(): void {
    fs.renameSync(this.temporary, systemPath(this.destination.target));
  }

  discard(): void {
    this.close();
    if (fs.existsSync(this.temporary)) fs.unlinkSync(this.temporary);
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    fs.closeSync(this.descriptor);
  }
}
