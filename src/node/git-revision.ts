// Reads a schema, with all that it includes, from a git revision: `HEAD~1:order.xsd`.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import type { SchemaRequest } from "../load/index.js";
import { errorCode, type FileError, fileError } from "../support/errors.js";
import { withSlashes } from "../support/paths.js";
import type { Source } from "../support/source.js";
import { resolveLocation } from "../xml/location.js";
import { statOrNothing } from "./read-files.js";

/** Takes each file that was read, under the name that diagnostics give it. */
type FileSink = (name: string, source: Source) => void;

/** Undefined where the operand is not of the form `REVISION:PATH`. Throws FileError where git cannot find it. */
export function openRevision(operand: string, onRead: FileSink): GitRevision | undefined {
  const parts = splitRevision(operand);
  return parts && new GitRevision(operand, onRead, ...parts);
}

/** `REVISION:PATH`. A colon inside braces, as in `main@{10:30}`, belongs to the revision. */
function splitRevision(operand: string): [string, string] | undefined {
  const match = /^((?:[^:{]|\{[^}]*\})*):(.+)$/s.exec(operand);
  const isDrive = process.platform === "win32" && match?.[1].length === 1;
  return match && !isDrive && !match[2].startsWith("//") ? [match[1], match[2]] : undefined;
}

class GitRevision {
  /** The named schema's path, from the top of the work tree. */
  private readonly mainFile: string;
  private readonly top: string;
  private readonly tree: string;
  /** What the loader takes for the top folder, so that relative locations resolve inside the revision. */
  private readonly prefix: string;

  constructor(
    private readonly operand: string,
    private readonly onRead: FileSink,
    revision: string,
    path: string,
  ) {
    let folder = isAbsolute(path) ? dirname(path) : ".";
    while (!statOrNothing(folder)) folder = dirname(folder);
    const [isBare, up = ""] = this.git(folder, ["rev-parse", "--is-bare-repository", "--show-cdup"])
      .toString()
      .split("\n");
    this.top = realpathSync(join(folder, isBare === "true" ? "" : up));
    if (revision.startsWith("-")) throw this.failure("a revision cannot start with -");
    // An empty revision is the index, as in git.
    this.tree =
      revision &&
      this.git(
        this.top,
        ["rev-parse", "--verify", "--quiet", `${revision}^{tree}`],
        `git knows no revision ${revision}`,
      )
        .toString()
        .trim();
    this.prefix = `${revision}:/`;
    const local = this.inWorkTree(join(realpathSync(folder), relative(folder, path))) ?? path;
    // Git reads a path from the top of the repository unless it starts with a dot. The working folder is tried next.
    const isFromTop =
      !isAbsolute(path) &&
      !/^\.\.?[/\\]/.test(path) &&
      (local === path || this.read(posix.normalize(path)) !== undefined);
    this.mainFile = isFromTop ? posix.normalize(path) : local;
  }

  private nameOf(file: string): string {
    return this.prefix + file;
  }

  mainSource(): Source {
    const bytes = this.read(this.mainFile);
    if (!bytes) throw this.failure(`that revision has no file ${this.mainFile}`);
    return { name: this.nameOf(this.mainFile), bytes };
  }

  /** The loader's resolver. It leaves to the disk a file that git does not track, or that a catalog finds elsewhere. */
  resolve(place: string, { location, from = "" }: SchemaRequest): Uint8Array | undefined {
    const written = withSlashes(place);
    if (written.startsWith(this.prefix)) {
      const bytes = this.read(written.slice(this.prefix.length));
      if (!bytes) throw new Error("that revision has no such file");
      return bytes;
    }
    const climbs =
      location !== undefined &&
      withSlashes(from).startsWith(this.prefix) &&
      !isAbsolute(place) &&
      place === resolveLocation(location, from);
    if (climbs) throw new Error("it lies outside the repository");
    const file = /^[a-z][a-z0-9+.-]+:/i.test(place) ? undefined : this.inWorkTree(resolve(place));
    return file === undefined ? undefined : this.read(file);
  }

  private inWorkTree(path: string): string | undefined {
    const file = relative(this.top, path);
    return file.split(sep)[0] === ".." || isAbsolute(file) ? undefined : withSlashes(file);
  }

  private read(file: string): Uint8Array | undefined {
    if (/[\n\r]/.test(file)) return undefined;
    const answer = this.git(
      this.top,
      ["cat-file", "--batch", "--follow-symlinks"],
      undefined,
      `${this.tree}:${file}\n`,
    );
    const end = answer.indexOf("\n");
    const size = /^[0-9a-f]+ blob (\d+)$/.exec(answer.toString("latin1", 0, end))?.[1];
    if (size === undefined) return undefined;
    const bytes = answer.subarray(end + 1, end + 1 + Number(size));
    this.onRead(this.nameOf(file), { bytes });
    return bytes;
  }

  private git(cwd: string, args: readonly string[], meaning?: string, input?: string): Buffer {
    // A partial clone would fetch what it lacks. Older versions of git know only the second setting.
    const env = {
      ...process.env,
      GIT_NO_LAZY_FETCH: "1",
      GIT_ALLOW_PROTOCOL: "",
      GIT_TERMINAL_PROMPT: "0",
      LC_ALL: "C",
    };
    const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, input, maxBuffer: 2 ** 30 });
    if (errorCode(error) === "ENOENT") throw this.failure("git is not installed");
    if (status === 0) return stdout;
    const said = stderr
      ?.toString()
      .trim()
      .split("\n")
      .at(-1)
      ?.replace(/^fatal: /, "");
    throw this.failure(meaning ?? (said || error?.message || "git failed"));
  }

  private failure(cause: string): FileError {
    return fileError("read", this.operand, `it is not a file, and ${cause}`);
  }
}
