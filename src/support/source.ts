import { closeSync, openSync, readSync } from "node:fs";
import { errorAt, startOf } from "./diagnostic.js";
import { DocumentError, errorCode, fileError, UsageError } from "./errors.js";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "./limits.js";
import { signalsReleased } from "./signals.js";

/** Where a document comes from. `name` is what diagnostics call it. Gzip is recognised by its content. */
export type Source = { readonly name?: string } & (
  | { readonly path: string }
  | { readonly text: string }
  | { readonly bytes: Uint8Array }
  | { readonly stream: AsyncIterable<Uint8Array | string> }
);

/** Takes a chunk, which is valid only during the call. A string is text that is already decoded. */
export type ChunkSink = (chunk: Uint8Array | string) => void;

const CHUNK_SIZE = 256 * 1024;
const GZIP_ALLOWANCE = 32 * 1024 * 1024;

export function sourceName(source: Source): string {
  if (!isSource(source)) throw new UsageError("a source must be { path }, { text }, { bytes } or { stream }");
  return source.name ?? ("path" in source ? source.path : "<input>");
}

/** Callers in plain JavaScript have no compiler to tell them. */
function isSource(source: unknown): boolean {
  if (typeof source !== "object" || source === null) return false;
  if ("text" in source) return typeof source.text === "string";
  if ("bytes" in source) return ArrayBuffer.isView(source.bytes);
  if ("stream" in source) return typeof source.stream === "object" && source.stream !== null;
  return "path" in source && typeof source.path === "string";
}

/** Feeds a source to `sink` chunk by chunk, in constant memory. Rejects with FileError if it cannot be read. */
export async function readChunks(source: Source, sink: ChunkSink, limits: Limits = DEFAULT_LIMITS): Promise<void> {
  const name = sourceName(source);
  if ("text" in source) return sink(source.text);
  if ("bytes" in source) return isGzip(source.bytes) ? gunzip([source.bytes], name, sink, limits) : sink(source.bytes);
  if ("stream" in source) return readStream(source.stream, name, sink, limits);
  // These reads block, so a loop that reads and writes files would otherwise never hear Ctrl-C.
  if (signalsReleased()) await signalsReleased();
  const file = new OpenFile(source.path);
  try {
    const first = file.read();
    if (first && isGzip(first)) return await gunzip(copies(first, file), name, sink, limits);
    for (let chunk = first; chunk; chunk = file.read()) sink(chunk);
  } finally {
    file.close();
  }
}

/** The whole of a source: a string if it was given as text, else bytes. */
export async function readWhole(source: Source, limits: Limits = DEFAULT_LIMITS): Promise<Uint8Array | string> {
  const texts: string[] = [];
  const parts: Uint8Array[] = [];
  const keep: ChunkSink = (chunk) => (typeof chunk === "string" ? texts.push(chunk) : parts.push(Buffer.from(chunk)));
  await readChunks(source, keep, limits);
  return texts.length > 0 ? texts.join("") : parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes.length > 1 && bytes[0] === 0x1f && bytes[1] === 0x8b;
}

let spareBuffer: Uint8Array | undefined;

/** Blocking reads into one reused buffer: for many small files, several times faster than streams. */
class OpenFile {
  private readonly buffer = spareBuffer ?? new Uint8Array(CHUNK_SIZE);
  private descriptor: number | undefined;

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw fileError("read", path, error);
    }
    spareBuffer = undefined;
  }

  /** The next chunk, valid until the next call. Nothing at the end, or once it is closed. */
  read(): Uint8Array | undefined {
    const { descriptor, buffer } = this;
    try {
      const size = descriptor === undefined ? 0 : readSync(descriptor, buffer, 0, CHUNK_SIZE, null);
      return size === 0 ? undefined : buffer.subarray(0, size);
    } catch (error) {
      throw fileError("read", this.path, error);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    spareBuffer = this.buffer;
  }
}

function* copies(first: Uint8Array, file: OpenFile): Generator<Uint8Array> {
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = file.read()) yield chunk.slice();
}

type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

async function readStream(stream: Chunks, name: string, sink: ChunkSink, limits: Limits): Promise<void> {
  const chunks = withWholeSignature(stream, name);
  let first = true;
  for await (const chunk of chunks) {
    if (first && typeof chunk !== "string" && isGzip(chunk)) {
      return await gunzip(streamCopies(chunk, chunks), name, sink, limits);
    }
    first = false;
    sink(chunk);
  }
}

/** The stream's chunks, joined so that the first is long enough to show a gzip signature. */
async function* withWholeSignature(stream: Chunks, name: string): AsyncGenerator<Uint8Array | string> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  try {
    for await (const chunk of stream) {
      if (!head || typeof chunk === "string") {
        yield chunk;
        continue;
      }
      head = Buffer.concat([head, chunk]);
      if (head.length < 2) continue;
      yield head;
      head = undefined;
    }
  } catch (error) {
    throw fileError("read", name, error);
  }
  if (head?.length) yield head;
}

/** The unpacker reads ahead, and a producer may reuse its buffer. */
async function* streamCopies(head: Uint8Array, rest: Chunks): AsyncGenerator<Uint8Array> {
  yield head;
  for await (const chunk of rest) yield Buffer.from(chunk);
}

async function gunzip(packed: Chunks, name: string, sink: ChunkSink, limits: Limits): Promise<void> {
  const [{ createGunzip }, { pipeline, Readable }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  const unpacker = createGunzip({ chunkSize: CHUNK_SIZE });
  // A failure also destroys the unpacker, so it surfaces in the loop below.
  pipeline(Readable.from(packed), unpacker, () => {});
  let size = 0;
  try {
    for await (const chunk of unpacker as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > GZIP_ALLOWANCE && size > unpacker.bytesWritten * limits.gzipRatio) {
        const what = "the gzip data unpacks to too many times its size";
        throw new DocumentError([limitExceeded(startOf(name), "gzipRatio", limits, what)]);
      }
      sink(chunk);
    }
  } catch (error) {
    if (!(error instanceof Error && String(errorCode(error)).startsWith("Z_"))) throw error;
    throw new DocumentError([errorAt(startOf(name), "bad-gzip", `the gzip data is damaged: ${error.message}`)]);
  }
}
