// Reads a schema, with all that it includes, from a git revision: `HEAD~1:order.xsd`.
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import type { FileStore } from "../load/index.js";
import { fileError } from "../support/errors.js";
import { host } from "../support/host.js";
import { withSlashes } from "../support/paths.js";
import type { Source } from "../support/source.js";
import { withRevisionCatalogs } from "./git-catalog.js";
import { askGit, GitError, GitTree, git } from "./git-tree.js";
import { statOrNothing } from "./read-files.js";

/** Takes each file that was read, under the name that diagnostics give it. */
type FileSink = (name: string, source: Source) => void;

/** Undefined where the operand is not of the form `REVISION:PATH`. Throws FileError where git cannot find it. */
export function openRevision(operand: string, onRead: FileSink): GitRevision | undefined {
  const parts = splitRevision(operand);
  try {
    return parts && new GitRevision(onRead, ...parts);
  } catch (error) {
    throw error instanceof GitError ? fileError("read", operand, `it is not a file, and ${error.message}`) : error;
  }
}

/** `REVISION:PATH`. A colon inside braces, as in `main@{10:30}`, belongs to the revision. */
function splitRevision(operand: string): [string, string] | undefined {
  const match = /^((?:[^:{]|\{[^}]*\})*):(.+)$/s.exec(operand);
  const isDrive = process.platform === "win32" && match?.[1].length === 1;
  return match && !isDrive && !match[2].startsWith("//") ? [match[1], match[2]] : undefined;
}

class GitRevision {
  /** The schema that the operand names. */
  readonly main: Source;
  readonly store: FileStore = {
    read: (place) => this.resolve(place),
    catalogFor: (onDisk, paths) => withRevisionCatalogs(onDisk, paths, this.store.read),
  };
  private readonly top: string;
  private readonly tree: GitTree;
  /** What the loader takes for the top folder, so that relative locations resolve inside the revision. */
  private readonly prefix: string;

  constructor(
    private readonly onRead: FileSink,
    revision: string,
    path: string,
  ) {
    let folder = isAbsolute(path) ? dirname(path) : ".";
    while (!statOrNothing(folder)) folder = dirname(folder);
    const [isBare, up = ""] = git(folder, ["rev-parse", "--is-bare-repository", "--show-cdup"]).toString().split("\n");
    this.top = realpathSync(join(realpathSync(folder), isBare === "true" ? "" : up));
    if (revision.startsWith("-")) throw new GitError("a revision cannot start with -");
    // An empty revision is the index, as in git.
    const tree = revision && askGit(this.top, ["rev-parse", "--verify", "--quiet", `${revision}^{tree}`]);
    if (tree === undefined) throw new GitError(`git knows no revision ${revision}`);
    this.tree = new GitTree(this.top, tree);
    this.prefix = `${revision}:/`;
    this.main = this.readMain(path);
  }

  /** Git reads a path from the top of the repository unless it starts with a dot. The working folder is tried next. */
  private readMain(path: string): Source {
    const fromTop = posix.normalize(withSlashes(path));
    const local = this.inWorkTree(path) ?? fromTop;
    const isLocal = isAbsolute(path) || /^\.\.?[/\\]/.test(path);
    for (const file of new Set(isLocal ? [local] : [fromTop, local])) {
      const bytes = this.read(file);
      if (bytes) return { name: this.prefix + file, bytes };
    }
    throw new GitError(`that revision has no file ${local}`);
  }

  /**
   * Gives a schema file or an entity that the loader asks for. It leaves to the disk a file that a catalog or an
   * absolute path leads to, if the revision does not have it.
   */
  private resolve(place: string): Uint8Array | undefined {
    if (place.startsWith(this.prefix)) {
      const file = place.slice(this.prefix.length);
      if (file.startsWith("../")) throw new Error("it lies outside the repository");
      const bytes = this.read(file);
      if (!bytes) throw new Error("that revision has no such file");
      return bytes;
    }
    const file = /^[a-z][a-z0-9+.-]+:/i.test(place) ? undefined : this.inWorkTree(place);
    return file === undefined ? undefined : this.read(file);
  }

  /**
   * A path on the disk, as a path from the top of the repository. Links are followed only until they lead into the work
   * tree. From there on, the links of the revision count.
   */
  private inWorkTree(path: string): string | undefined {
    const parts = resolve(path).split(sep);
    for (let count = 1; count <= parts.length; count++) {
      const entry = relative(this.top, host.realPath(join(parts[0] + sep, ...parts.slice(1, count))));
      if (entry.split(sep)[0] !== ".." && !isAbsolute(entry))
        return posix.join(withSlashes(entry), ...parts.slice(count));
    }
    return undefined;
  }

  private read(file: string): Uint8Array | undefined {
    const bytes = this.tree.read(file);
    if (bytes) this.onRead(this.prefix + file, { bytes });
    return bytes;
  }
}
