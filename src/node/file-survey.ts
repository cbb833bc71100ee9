// Finds the kind and size of many files cheaply. A `stat` call costs about as much as reading a small file, so among
// thousands of files a folder listing gives the kinds, and a sample gives the sizes.

import { resolve, sep } from "node:path";
import { listFolder, systemPath } from "./file-names.js";
import { fs } from "./fs.js";
import { statOrNothing } from "./read-files.js";

/** With fewer files than this, each gets its own `stat`. */
const MANY = 500;
/** A folder's own size grows with its entries. Listing it pays up to this many of those bytes for each wanted file. */
const LISTING_BYTES = 100;
/** Among many files that average less than this, only one in `SAMPLE` is measured. */
const SMALL = 32 * 1024;
const SAMPLE = 32;

export class FileSurvey {
  private readonly plainFiles = new Set<string>();
  private readonly absoluteFolders = new Map<string, string>();
  private asked = 0;
  private measured = 0;
  private measuredBytes = 0;

  /** Lists each folder that holds many of the paths. */
  constructor(paths: readonly string[]) {
    const counts = new Map<string, number>();
    for (const folder of paths.map(folderOf)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
    for (const [folder, count] of counts) if (count >= MANY) this.list(folder, count);
  }

  /** Whether a listing showed a regular file. False may only mean that its folder was not listed. */
  isPlainFile(path: string): boolean {
    return path !== "-" && this.plainFiles.has(path);
  }

  /** The file's size, or an estimate that is good enough for planning threads and showing progress. */
  sizeOf(path: string): number {
    const mean = Math.ceil(this.measuredBytes / this.measured);
    if (this.asked++ % SAMPLE !== 0 && this.measured >= MANY && mean < SMALL) return mean;
    const size = statOrNothing(path)?.size ?? 0;
    this.measured++;
    this.measuredBytes += size;
    return size;
  }

  /** A file's absolute path. `resolve` is slow, so it is called once for each folder. */
  absolute(path: string): string {
    if (sep !== "/") return resolve(path);
    const folder = folderOf(path);
    let absolute = this.absoluteFolders.get(folder);
    if (absolute === undefined) {
      absolute = resolve(folder).replace(/\/?$/, "/");
      this.absoluteFolders.set(folder, absolute);
    }
    return absolute + path.slice(folder.length);
  }

  private list(folder: string, wanted: number): void {
    try {
      if (fs.statSync(systemPath(folder || ".")).size > wanted * LISTING_BYTES) return;
      for (const entry of listFolder(folder || ".")) {
        if (entry.isFile()) this.plainFiles.add(folder + entry.name);
      }
    } catch {
      // Each path is then asked about by itself, which names the fault.
    }
  }
}

/** The folder part of a path with its closing separator, or "" for a bare name. */
function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf(sep)) + 1);
}
