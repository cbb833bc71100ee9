// All that the core needs from the platform. Code that reads files or starts threads asks `host`, and so runs
// unchanged in Node (node/host.ts) and in a browser (browser.ts). Each entry point installs its host as it loads.
import type { Diagnostic } from "./diagnostic.js";
import type { JobRun } from "./work-queue.js";

export interface Host {
  /** Use these through paths.ts. */
  readonly paths: PathFunctions;

  /** What a path leads to, after links. Undefined where it leads nowhere. "other" is a pipe or a device. */
  stat(path: string): { readonly kind: "file" | "folder" | "other"; readonly size: number } | undefined;
  /** An absolute path that is the same for every way to name one file. The file need not exist. */
  realPath(path: string): string;
  /** A whole file. Throws an error that `fileError` can explain. */
  readFile(path: string): Uint8Array;
  /** A file in chunks, each valid until the next is asked for. Throws as `readFile` does. */
  readChunks(path: string): Iterator<Uint8Array> | AsyncIterator<Uint8Array>;
  /** Expands files, folders and globs, in the order given and with each file once. Rejects with FileError. */
  findFiles(inputs: readonly string[], options?: FindOptions): Promise<InputFile[]>;

  gzip(bytes: Uint8Array): Promise<Uint8Array>;
  /** Absent where data can only be unpacked asynchronously. Throws RangeError once it gives more than `most` bytes. */
  gunzipSync?(packed: Uint8Array, most: number): Uint8Array;
  /** Throws whatever `packed` throws, and an Error where the data is damaged. */
  gunzip(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;

  /** Keeps text outside memory until the process ends. Absent where there is no place for it. */
  readonly spool?: Spool;

  /** Runs a job on as many threads as pay, and gives the result of each thread. */
  runJob<Setup, Result>(run: JobRun<Setup, Result>): Promise<Result[]>;
  /** Resolves once the timers and events that are waiting have had their turn. */
  pause(): Promise<void>;
  /** The bytes of the JavaScript heap that lasting data may fill. */
  memoryLimit(): number;
}

export interface Spool {
  put(text: string): SpooledText;
  get(spooled: SpooledText): string;
}

/** Where a text is kept: in a stretch of an open file, or else packed in memory. Any thread can `get` it. */
export type SpooledText =
  { readonly descriptor: number; readonly offset: number; readonly length: number } | Uint8Array;

/** The functions of `node:path` and `node:url` that the core needs. */
interface PathFunctions {
  readonly sep: string;
  basename(path: string, suffix?: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
  toFileUrl(path: string): string;
  fromFileUrl(url: string): string;
}

export interface InputFile {
  /** `-` is standard input. */
  readonly path: string;
  /** In bytes. 0 where the size is not known, and an estimate among thousands of small files. */
  readonly size: number;
}

export interface FindOptions {
  /** Globs for the files and folders to leave out. */
  readonly exclude?: readonly string[];
  /** Keeps a named file that cannot be found, for callers that report it beside the results of the others. */
  readonly keepMissing?: boolean;
  /** Takes a note for each `node_modules` folder that holds XML and was passed over. */
  readonly onNote?: (note: Diagnostic) => void;
  /** Is told, for each folder that was named, which files below it were taken and which have another extension. */
  readonly onFolder?: (folder: string, taken: readonly string[], passedOver: readonly string[]) => void;
}

export let host: Host;

export function installHost(platform: Host): void {
  host = platform;
}

/** Whether a path leads to a regular file, which unlike a pipe can be read twice. */
export function isFile(path: string): boolean {
  return host.stat(path)?.kind === "file";
}
