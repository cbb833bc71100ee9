import { readdirSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { errorAt, startOf } from "./diagnostic.js";
import { FileError, fileError } from "./errors.js";
import { FileSurvey, statOrNothing } from "./file-survey.js";
import { compareText } from "./order.js";

export { statOrNothing };

export interface InputFile {
  /** `-` is standard input. */
  readonly path: string;
  /** 0 where it is not known, and an estimate among thousands of small files. */
  readonly size: number;
}

export interface DiscoverOptions {
  /** Keeps a named file that cannot be found, for callers that report it beside the others' results. */
  readonly keepMissing?: boolean;
}

/** What a folder is searched for: `.xml` and the common formats that are XML under another name. */
const XML_FILE =
  /\.(\w*xml|gpx|kml|gir|svg|xhtml|rss|atom|pom|xlf|xliff|xbrl|gml|tei|dita|ditamap|plist|tcx|osm|opml)(\.gz)?$/i;

/**
 * Expands files, folders and globs, in the order given and with each file once.
 * Rejects with FileError where one of them gives no file.
 */
export async function discoverFiles(inputs: readonly string[], options: DiscoverOptions = {}): Promise<InputFile[]> {
  const files = new Map<string, InputFile>();
  const survey = new FileSurvey(inputs);
  const add = (file: InputFile): void => {
    const key = file.path === "-" ? "-" : survey.absolute(file.path);
    if (!files.has(key)) files.set(key, file);
  };
  for (const input of inputs) {
    if (survey.isPlainFile(input)) add({ path: input, size: survey.sizeOf(input) });
    else (await expand(input, options)).forEach(add);
  }
  return [...files.values()];
}

async function expand(input: string, { keepMissing }: DiscoverOptions): Promise<InputFile[]> {
  if (input === "-") return [{ path: input, size: 0 }];
  let stats: Stats;
  try {
    stats = statSync(input);
  } catch (error) {
    if (/[*?[\]{}]/.test(input)) return expandGlob(input);
    if (keepMissing) return [{ path: input, size: 0 }];
    throw fileError("read", input, error);
  }
  if (!stats.isDirectory()) return [{ path: input, size: stats.size }];
  const hint = `for other extensions use a glob, such as '${join(input, "**", "*.ext")}'`;
  return sized(walk(input), input, `the folder ${input} holds no XML file`, hint);
}

async function expandGlob(pattern: string): Promise<InputFile[]> {
  const { glob } = await import("tinyglobby");
  const portable = process.platform === "win32" ? pattern.replaceAll("\\", "/") : pattern;
  // Leading folders that exist are meant as they stand, even with a name like "copy (2)".
  let split = portable.lastIndexOf("/") + 1;
  while (split > 1 && !statOrNothing(portable.slice(0, split))) split = portable.lastIndexOf("/", split - 2) + 1;
  const folder = portable.slice(0, split);
  const found = await glob(portable.slice(split), { cwd: resolve(folder), expandDirectories: false });
  const paths = found.map((path) => join(folder, path));
  return sized(paths, pattern, `no file matches ${pattern}`);
}

/** Hidden entries are left out, and links to folders are not followed, so the walk always ends. */
function walk(root: string): string[] {
  const found: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith(".")) continue;
        const path = join(folder, entry.name);
        if (entry.isDirectory()) folders.push(path);
        // A dangling link is kept, to be reported. A pipe is not: opening it could wait for ever.
        else if (XML_FILE.test(entry.name) && (entry.isFile() || (statOrNothing(path)?.isFile() ?? true)))
          found.push(path);
      }
    } catch (error) {
      throw fileError("read", folder, error);
    }
  }
  return found;
}

function sized(paths: string[], input: string, whenEmpty: string, hint?: string): InputFile[] {
  if (paths.length === 0) throw new FileError([errorAt(startOf(input), "no-input", whenEmpty, hint)]);
  const survey = new FileSurvey([]);
  return paths.sort(compareText).map((path) => ({ path, size: survey.sizeOf(path) }));
}
