// The files of one revision of a git repository, through its symbolic links and into its submodules.
import { spawnSync } from "node:child_process";
import { join, posix, resolve } from "node:path";
import { errorCode } from "../support/errors.js";
import { lazy, remember } from "../support/memo.js";
import { statOrNothing } from "./read-files.js";

/** Git failed, or lacks what was asked for. The message completes a sentence. */
export class GitError extends Error {}

/** Runs git, and gives its output. Throws GitError. */
export function git(cwd: string, args: readonly string[], input?: string): Buffer {
  // A partial clone would fetch what it lacks. Older versions of git know only the second setting.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" };
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, input, maxBuffer: 2 ** 30 });
  if (errorCode(error) === "ENOENT") throw new GitError("git is not installed");
  if (status === 0) return stdout;
  const said = stderr?.toString().trim().split("\n").at(-1);
  throw new GitError(said?.replace(/^fatal: /, "") || error?.message || "git failed");
}

/** Git's output without its last line end, or nothing if it fails. */
export function askGit(cwd: string, args: readonly string[]): string | undefined {
  try {
    return git(cwd, args).toString().replace(/\n$/, "");
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

const SYMBOLIC_LINK = "120000";
const SUBMODULE = "160000";
/** As on Linux, a longer chain of links is taken for a loop. */
const MOST_LINKS = 40;

interface TreeEntry {
  readonly mode: string;
  /** The blob that holds a link's target, or the commit of a submodule. */
  readonly id: string;
}

export class GitTree {
  /** The links and submodules, by path. Listing them reads the whole tree, so it waits until a file is not found. */
  private readonly detours = lazy(() => this.listDetours());
  private readonly submodules = new Map<string, GitTree>();

  /**
   * @param folder the top of the work tree, which for a submodule need not exist
   * @param tree the id of a tree or a commit, or "" for the index
   * @param repository where git runs, with the arguments that choose the repository
   */
  constructor(
    private readonly folder: string,
    private readonly tree: string,
    private readonly repository: { readonly cwd: string; readonly args: readonly string[] } = { cwd: folder, args: [] },
  ) {}

  /** A file, by its path from the top, with `/` between the parts. Throws GitError if it is in a missing submodule. */
  read(file: string, linksLeft = MOST_LINKS): Uint8Array | undefined {
    if (/[\n\r]/.test(file) || file.startsWith("../") || linksLeft === 0) return undefined;
    const bytes = this.blob(`${this.tree}:${file}`);
    if (bytes) return bytes;
    // Git follows links, but stops at a submodule. So walk the path here, as far as the first link or submodule.
    const parts = file.split("/");
    for (let count = 1; count <= parts.length; count++) {
      const [path, rest] = [parts.slice(0, count).join("/"), parts.slice(count).join("/")];
      const entry = this.detours().get(path);
      if (!entry) continue;
      if (entry.mode === SUBMODULE)
        return remember(this.submodules, path, () => this.openSubmodule(path, entry.id)).read(rest);
      const target = new TextDecoder().decode(this.blob(entry.id));
      return posix.isAbsolute(target)
        ? undefined
        : this.read(posix.join(posix.dirname(path), target, rest), linksLeft - 1);
    }
    return undefined;
  }

  private run(args: readonly string[], input?: string): Buffer {
    return git(this.repository.cwd, [...this.repository.args, ...args], input);
  }

  private ask(args: readonly string[]): string | undefined {
    return askGit(this.repository.cwd, [...this.repository.args, ...args]);
  }

  private blob(name: string): Uint8Array | undefined {
    const answer = this.run(["cat-file", "--batch", "--follow-symlinks"], `${name}\n`);
    const end = answer.indexOf("\n");
    const size = /^[0-9a-f]+ blob (\d+)$/.exec(answer.toString("latin1", 0, end))?.[1];
    return size === undefined ? undefined : answer.subarray(end + 1, end + 1 + Number(size));
  }

  private listDetours(): Map<string, TreeEntry> {
    const listing = this.run(
      this.tree ? ["ls-tree", "-r", "-z", "--full-tree", this.tree] : ["ls-files", "--stage", "-z"],
    );
    const detours = new Map<string, TreeEntry>();
    for (const line of listing.toString().split("\0")) {
      // A tree gives "MODE TYPE ID", and the index "MODE ID STAGE". A tab and the path follow.
      const [, mode, id, path] = /^(\d+) (?:blob |commit )?([0-9a-f]+)(?: \d)?\t(.*)$/s.exec(line) ?? [];
      if (mode === SYMBOLIC_LINK || mode === SUBMODULE) detours.set(path, { mode, id });
    }
    return detours;
  }

  /** A submodule's repository is in its work tree. If it has since been moved or removed, it is in `.git/modules`. */
  private openSubmodule(path: string, commit: string): GitTree {
    const { cwd } = this.repository;
    const folder = join(this.folder, path);
    for (const gitDir of [join(folder, ".git"), this.storedModule(path)]) {
      if (gitDir === undefined || !statOrNothing(gitDir)) continue;
      // The work tree is named because git refuses to start where the one in the repository's settings is gone.
      const submodule = new GitTree(folder, commit, { cwd, args: ["--git-dir", gitDir, "--work-tree", cwd] });
      if (submodule.ask(["cat-file", "-e", commit]) !== undefined) return submodule;
    }
    throw new GitError(
      `the submodule ${path} lacks its commit ${commit.slice(0, 12)}; fetch it, or run git submodule update --init`,
    );
  }

  private storedModule(path: string): string | undefined {
    const settings = this.ask([
      "config",
      "-z",
      "--blob",
      `${this.tree}:.gitmodules`,
      "--get-regexp",
      "^submodule\\..*\\.path$",
    ]);
    const setting = settings?.split("\0").find((each) => each.endsWith(`.path\n${path}`));
    const name = setting?.slice("submodule.".length, -`.path\n${path}`.length);
    // As in git, a name may not lead out of that folder.
    if (name === undefined || name.split(/[/\\]/).includes("..")) return undefined;
    const stored = this.ask(["rev-parse", "--git-path", `modules/${name}`]);
    return stored && resolve(this.repository.cwd, stored);
  }
}
