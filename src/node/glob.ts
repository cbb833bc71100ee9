// Matches a glob against the file system, as a shell does: `**` follows no link, and parentheses are plain characters.
import { join, relative, resolve, sep } from "node:path";
import type { GlobOptions } from "tinyglobby";
import { withSlashes } from "../support/paths.js";
import { type FolderEntry, listFolder } from "./file-names.js";
import { requireGlob } from "./lazy-require.cjs";
import { statOrNothing } from "./read-files.js";

/** An extended glob such as `@(a|b)` or `!(a)`, a set, an escaped character, or else a parenthesis by itself. */
const PARENTHESES = /[@!]\([^()]*\)|[*?+]\([^()|]*\|[^()]*\)|\[[^\]/]+\]|\\.|([()])/g;

/** Escapes the parentheses that are part of a name, as in `copy (2)` and `*(1).xml`. */
export function withPlainParentheses(glob: string): string {
  return glob.replace(PARENTHESES, (whole, parenthesis?: string) => (parenthesis ? `[${parenthesis}]` : whole));
}

/** The files that match, and the folder in which the search started. */
export async function matchGlob(pattern: string): Promise<{ folder: string; paths: string[] }> {
  // tinyglobby's ES module fails in an application that is bundled as CommonJS, and its CommonJS form in the others.
  const { glob } = await import("tinyglobby").catch(requireGlob);
  const portable = withSlashes(pattern);
  // Leading folders that exist are meant as they stand, even with a name like "data [old]".
  let split = portable.lastIndexOf("/") + 1;
  while (split > 1 && !statOrNothing(portable.slice(0, split))) split = portable.lastIndexOf("/", split - 2) + 1;
  const [folder, rest] = [portable.slice(0, split), portable.slice(split)];
  const cwd = resolve(folder);
  const fs = folderReader((link) => isFollowed(relative(cwd, link).split(sep), rest.split("/")));
  const found = await glob(withPlainParentheses(rest), { cwd, expandDirectories: false, fs });
  return { folder, paths: found.map((path) => join(folder, path)) };
}

/**
 * Whether a glob leads through a link to a folder. Both are given as segments. After a `**`, the glob has to name the
 * link, and then passes it only once, so the search always ends.
 */
function isFollowed(link: readonly string[], glob: readonly string[]): boolean {
  const globstar = glob.findIndex((segment) => segment.includes("**"));
  if (globstar < 0 || link.length <= globstar) return true;
  const name = link[link.length - 1];
  return glob.slice(globstar, -1).includes(name) && !link.slice(globstar, -1).includes(name);
}

/**
 * What tinyglobby lists folders with. By itself it follows every link or drops every link. Here a link to a file is a
 * file, and a link to a folder is a folder only where `follows` says so.
 */
function folderReader(follows: (link: string) => boolean): GlobOptions["fs"] {
  const followed = (folder: string, link: FolderEntry): FolderEntry => {
    const path = join(folder, link.name);
    const target = statOrNothing(path);
    const isFolder = target?.isDirectory() === true && follows(path);
    return {
      name: link.name,
      isFile: () => target?.isFile() === true,
      isDirectory: () => isFolder,
      isSymbolicLink: () => false,
    };
  };
  const readdir = (
    folder: string,
    _options: unknown,
    done: (error: unknown, entries?: FolderEntry[]) => void,
  ): void => {
    Promise.resolve()
      .then(() => listFolder(folder).map((entry) => (entry.isSymbolicLink() ? followed(folder, entry) : entry)))
      .then((entries) => done(null, entries), done);
  };
  return { readdir } as GlobOptions["fs"];
}
