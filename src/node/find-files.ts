// Turns the files, folders and globs that a user names into a list of files.
import type { Stats } from "node:fs";
import { dirname, join } from "node:path";
import { errorAt, noteAt, startOf } from "../support/diagnostic.js";
import { FileError, fileError } from "../support/errors.js";
import type { FindOptions, InputFile } from "../support/host.js";
import { compareText } from "../support/order.js";
import type { ExclusionTest } from "./exclusions.js";
import { type FolderEntry, listFolder, pathsDecodedAs, systemPath } from "./file-names.js";
import { FileSurvey } from "./file-survey.js";
import { fs } from "./fs.js";
import { statOrNothing } from "./read-files.js";

/** What a folder is searched for: `.xml` and the common formats that are XML under another name. */
const XML_FILE =
  /\.(\w*xml|gpx|kml|gir|svg|xhtml|rss|atom|pom|xlf|xliff|xbrl|gml|tei|dita|ditamap|plist|tcx|osm|opml)(\.gz)?$/i;

interface Search extends FindOptions {
  readonly isExcluded: ExclusionTest;
}

/** Keeps the order given, with each file once. Rejects with FileError where a folder or a glob gives no file. */
export async function findFiles(inputs: readonly string[], options: FindOptions = {}): Promise<InputFile[]> {
  const { exclude = [] } = options;
  const isExcluded = exclude.length > 0 ? (await import("./exclusions.js")).exclusionTest(exclude) : () => false;
  const search = { ...options, isExcluded };
  const files = new Map<string, InputFile>();
  const survey = new FileSurvey(inputs);
  const add = (file: InputFile): void => {
    const key = file.path === "-" ? "-" : survey.absolute(file.path);
    if (!files.has(key)) files.set(key, file);
  };
  for (const input of inputs) {
    const found = survey.isPlainFile(input)
      ? namedFile(input, survey.sizeOf(input), search)
      : await expand(input, search);
    found.forEach(add);
  }
  if (files.size === 0 && inputs.length > 0) throw noInput(inputs[0], "--exclude leaves no file");
  return [...files.values()];
}

function namedFile(path: string, size: number, { isExcluded }: Search): InputFile[] {
  return isExcluded(path, dirname(path)) ? [] : [{ path, size }];
}

async function expand(input: string, search: Search): Promise<InputFile[]> {
  if (input === "-") return [{ path: input, size: 0 }];
  let stats: Stats;
  try {
    stats = fs.statSync(systemPath(input));
  } catch (error) {
    const meant = input.includes("\ufffd") ? pathsDecodedAs(input).filter((path) => statOrNothing(path)) : [];
    if (meant.length > 0)
      return (await Promise.all(meant.sort(compareText).map((path) => expand(path, search)))).flat();
    if (/[*?[\]{}]/.test(input)) return expandGlob(input, search);
    if (search.keepMissing) return namedFile(input, 0, search);
    throw fileError("read", input, error);
  }
  return stats.isDirectory() ? expandFolder(input, search) : namedFile(input, stats.size, search);
}

async function expandGlob(pattern: string, { isExcluded }: Search): Promise<InputFile[]> {
  const { folder, paths } = await (await import("./glob.js")).matchGlob(pattern);
  if (paths.length === 0) throw noInput(pattern, `no file matches ${pattern}`);
  return withSizes(paths.filter((path) => !isExcluded(path, folder)));
}

function expandFolder(root: string, { isExcluded, onNote, onFolder }: Search): InputFile[] {
  let excludedAny = false;
  const isWanted = (path: string, { name }: FolderEntry): boolean => {
    if (isExcluded(path, root)) {
      excludedAny = true;
      return false;
    }
    // A project's node_modules holds other people's XML.
    if (name !== "node_modules") return true;
    if (onNote && holdsXml(path)) {
      onNote(noteAt(startOf(""), "passed-over", `the XML in ${path} is passed over`, "name that folder to read it"));
    }
    return false;
  };
  const others: string[] = [];
  const paths = [...xmlFilesBelow(root, isWanted, onFolder && ((path) => others.push(path)))];
  if (paths.length > 0)
    onFolder?.(
      root,
      paths,
      others.filter((path) => !isExcluded(path, root)),
    );
  if (paths.length > 0 || excludedAny) return withSizes(paths);
  const hint = `for other extensions use a glob, such as '${join(root, "**", "*.ext")}'`;
  throw noInput(root, `the folder ${root} holds no XML file`, hint);
}

function holdsXml(folder: string): boolean {
  try {
    return !xmlFilesBelow(folder, () => true).next().done;
  } catch {
    // A folder that is passed over anyway may as well be unreadable.
    return false;
  }
}

/** Hidden entries are left out, and links to folders are not followed, so the walk always ends. */
function* xmlFilesBelow(
  root: string,
  isWanted: (path: string, entry: FolderEntry) => boolean,
  onOther?: (path: string) => void,
): Generator<string> {
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.name.startsWith(".")) continue;
      if (!entry.isDirectory() && !XML_FILE.test(entry.name)) {
        onOther?.(join(folder, entry.name));
        continue;
      }
      const path = join(folder, entry.name);
      if (!isWanted(path, entry)) continue;
      if (entry.isDirectory()) folders.push(path);
      // A dangling link is kept, to be reported. A pipe is not: opening it could wait for ever.
      else if (entry.isFile() || (statOrNothing(path)?.isFile() ?? true)) yield path;
    }
  }
}

function entriesOf(folder: string): FolderEntry[] {
  try {
    return listFolder(folder);
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

function withSizes(paths: string[]): InputFile[] {
  const survey = new FileSurvey([]);
  return paths.sort(compareText).map((path) => ({ path, size: survey.sizeOf(path) }));
}

function noInput(input: string, message: string, hint?: string): FileError {
  return new FileError([errorAt(startOf(input), "no-input", message, hint)]);
}
