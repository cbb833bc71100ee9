// Asking the system about a file costs about as much as reading a small one, so thousands are asked about in bulk.
import { readdirSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { statOrNothing } from "./read-files.js";

/** With fewer files than this, each is asked about. */
const MANY = 500;
/** Bytes of a folder's own size for each file wanted from it, up to which listing it is the cheaper way. */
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

  /** Whether a listing showed a regular file. False says nothing. */
  isPlainFile(path: string): boolean {
    return path !== "-" && this.plainFiles.has(path);
  }

  /** Good enough to plan threads and show progress by. */
  sizeOf(path: string): number {
    const mean = Math.ceil(this.measuredBytes / this.measured);
    if (this.asked++ % SAMPLE !== 0 && this.measured >= MANY && mean < SMALL) return mean;
    const size = statOrNothing(path)?.size ?? 0;
    this.measured++;
    this.measuredBytes += size;
    return size;
  }

  /** As `resolve` gives it for the path of a file, with the work done once for each folder. */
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
      if (statSync(folder || ".").size > wanted * LISTING_BYTES) return;
      for (const entry of readdirSync(folder || ".", { withFileTypes: true })) {
        if (entry.isFile()) this.plainFiles.add(folder + entry.name);
      }
    } catch {
      // Each path is then asked about by itself, which names the fault.
    }
  }
}

/** With its closing separator, or "". */
function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf(sep)) + 1);
}
