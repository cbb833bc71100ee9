// Reads a Source, the library's name for a file, a text, bytes or a stream. Gzip is unpacked on the way.
import { concatenate, copyOf } from "./bytes.js";
import { errorAt, startOf } from "./diagnostic.js";
import { causeOf, DocumentError, FileError, fileError, UsageError, XmlkitError } from "./errors.js";
import { host, isFile } from "./host.js";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "./limits.js";
import { takeTurn, unlessAborted } from "./turns.js";

/** Where a document comes from. `name` is what diagnostics call it. Gzip is recognised by its content. */
export type Source = { readonly name?: string } & (
  | { readonly path: string }
  | { readonly text: string }
  | { readonly bytes: Uint8Array }
  | { readonly stream: AsyncIterable<Uint8Array | string> }
);

/** A source that can be read without waiting. */
export type BlockingSource = Exclude<Source, { readonly stream: unknown }>;

/** Bytes as they were stored, or text that is already decoded. */
export type Content = Uint8Array | string;

/** Takes a chunk, which is valid only during the call. */
export type ChunkSink = (chunk: Content) => void;

type Chunks = Iterator<Content> | AsyncIterator<Content>;

/** A sink gets at most this much at once, so that the thread is never busy for long. */
const SLICE = 64 * 1024;

/** Up to this size, gzip data may unpack to any multiple of itself. */
const GZIP_ALLOWANCE = 32 * 1024 * 1024;

export function sourceName(source: Source): string {
  if (!isSource(source)) throw new UsageError("a source must be { path }, { text }, { bytes } or { stream }");
  return source.name ?? ("path" in source ? source.path : "<input>");
}

/** Callers in plain JavaScript have no compiler to check their sources. */
export function isSource(source: unknown): source is Source {
  if (typeof source !== "object" || source === null) return false;
  if ("text" in source) return typeof source.text === "string";
  if ("bytes" in source) return ArrayBuffer.isView(source.bytes);
  if (!("stream" in source)) return "path" in source && typeof source.path === "string";
  const { stream } = source;
  return typeof stream === "object" && stream !== null && (Symbol.asyncIterator in stream || Symbol.iterator in stream);
}

export function sourceOfContent(content: Content, name?: string): BlockingSource {
  return typeof content === "string" ? { name, text: content } : { name, bytes: content };
}

/** A stream or a pipe can be read only once. */
export function canBeReadAgain(source: Source): boolean {
  return "path" in source ? isFile(source.path) : !("stream" in source);
}

export function isGzip(content: Content): content is Uint8Array {
  return typeof content !== "string" && content[0] === 0x1f && content[1] === 0x8b;
}

/** Feeds a source to `sink` chunk by chunk, in constant memory. Rejects with FileError if it cannot be read. */
export async function readChunks(
  source: Source,
  sink: ChunkSink,
  limits: Limits = DEFAULT_LIMITS,
  signal?: AbortSignal,
): Promise<void> {
  const reader = new ChunkReader(source, signal);
  try {
    const first = await reader.head();
    if (isGzip(first)) {
      for await (const chunk of unpack(first, reader, limits)) await feed(chunk, sink, signal);
    } else {
      for (let chunk: Content | undefined = first; chunk !== undefined; chunk = await reader.next()) {
        await feed(chunk, sink, signal);
      }
    }
  } finally {
    reader.close();
  }
}

/** As `readChunks`, for a caller that pulls. A chunk is valid only until the next one is asked for. */
export async function* pullChunks(source: Source, limits: Limits, signal?: AbortSignal): AsyncGenerator<Content> {
  const reader = new ChunkReader(source, signal);
  try {
    const first = await reader.head();
    if (isGzip(first)) yield* unpack(first, reader, limits);
    else for (let chunk: Content | undefined = first; chunk !== undefined; chunk = await reader.next()) yield chunk;
  } finally {
    reader.close();
  }
}

/** The whole of a source: a string if it was given as text, else bytes. */
export async function readWhole(source: Source, limits = DEFAULT_LIMITS, signal?: AbortSignal): Promise<Content> {
  const stored = await readAsStored(source, signal);
  if (!isGzip(stored)) return stored;
  const parts: Content[] = [];
  await readChunks({ name: sourceName(source), bytes: stored }, (chunk) => parts.push(kept(chunk)), limits, signal);
  return joinChunks(parts);
}

/** As `readWhole`, but gzip data stays packed. */
export async function readAsStored(source: Source, signal?: AbortSignal): Promise<Content> {
  await takeTurn(signal);
  if ("text" in source) return source.text;
  if ("bytes" in source) return source.bytes;
  const parts: Content[] = [];
  for await (const chunk of storedChunks(source, signal)) {
    parts.push(chunk);
    await takeTurn(signal);
  }
  return joinChunks(parts);
}

/** The chunks of a source as they are stored, each safe to keep. */
export function storedChunks(source: Source, signal?: AbortSignal): AsyncGenerator<Content> {
  return new ChunkReader(source, signal).copies();
}

/** As `readWhole`, but blocking. */
export function readWholeSync(source: BlockingSource, limits = DEFAULT_LIMITS): Content {
  const stored = "text" in source ? source.text : "bytes" in source ? source.bytes : readFile(source.path);
  if (!isGzip(stored)) return stored;
  const name = sourceName(source);
  if (!host.gunzipSync) throw fileError("read", name, "only the asynchronous calls can unpack gzip here");
  try {
    return host.gunzipSync(stored, mostUnpacked(stored.length, limits));
  } catch (error) {
    throw error instanceof RangeError ? unpacksTooFar(name, limits) : damagedGzip(name, error);
  }
}

function readFile(path: string): Uint8Array {
  try {
    return host.readFile(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

async function feed(chunk: Content, sink: ChunkSink, signal: AbortSignal | undefined): Promise<void> {
  let start = 0;
  do {
    await takeTurn(signal);
    sink(typeof chunk === "string" ? chunk.slice(start, start + SLICE) : chunk.subarray(start, start + SLICE));
    start += SLICE;
  } while (start < chunk.length);
}

function kept(chunk: Content): Content {
  return typeof chunk === "string" ? chunk : copyOf(chunk);
}

/** The chunks as one. A stream may mix text with bytes, as where it puts a root around a file of records. */
export function joinChunks(parts: readonly Content[]): Content {
  if (parts.length === 1) return parts[0];
  const isText = parts.some((part) => typeof part === "string") && !parts.some(holdsBytes);
  return isText ? parts.join("") : concatenate(parts.map(chunkAsBytes));
}

function holdsBytes(chunk: Content): boolean {
  return typeof chunk !== "string" && chunk.length > 0;
}

/** Among bytes, a chunk of text stands for its UTF-8. */
export function chunkAsBytes(chunk: Content): Uint8Array {
  return typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk;
}

/** Pulls the chunks of a source as they are stored. A failure to read becomes a FileError. */
class ChunkReader {
  readonly name: string;
  private chunks: Chunks | undefined;

  constructor(
    private readonly source: Source,
    readonly signal: AbortSignal | undefined,
  ) {
    this.name = sourceName(source);
  }

  /** The first chunk, joined with the next ones until it is long enough to show a gzip signature. */
  async head(): Promise<Content> {
    let head = (await this.next()) ?? new Uint8Array(0);
    while (typeof head !== "string" && head.length < 2) {
      const start = copyOf(head);
      const next = await this.next();
      if (next === undefined) return start;
      head = joinChunks([start, next]);
    }
    return head;
  }

  /** Undefined at the end. */
  async next(): Promise<Content | undefined> {
    const { source, signal } = this;
    try {
      this.chunks ??= chunksOf(source);
      const step = this.chunks.next();
      return (step instanceof Promise ? await unlessAborted(step, signal) : step).value;
    } catch (error) {
      signal?.throwIfAborted();
      throw error instanceof FileError ? error : fileError("read", "path" in source ? source.path : this.name, error);
    }
  }

  /** The remaining chunks, each safe to keep. */
  async *copies(): AsyncGenerator<Content> {
    try {
      for (let chunk = await this.next(); chunk !== undefined; chunk = await this.next()) yield kept(chunk);
    } finally {
      this.close();
    }
  }

  /** Not awaited, since a stream that is waiting for data would never answer. */
  close(): void {
    Promise.resolve(this.chunks?.return?.()).catch(() => {});
  }
}

function chunksOf(source: Source): Chunks {
  if ("text" in source) return [source.text].values();
  if ("bytes" in source) return [source.bytes].values();
  return "stream" in source ? iterate(source.stream) : host.readChunks(source.path);
}

async function* iterate(stream: AsyncIterable<Content>): AsyncGenerator<Content> {
  for await (const chunk of stream) {
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) throw new Error("a chunk is neither bytes nor text");
    yield chunk;
  }
}

async function* unpack(first: Uint8Array, rest: ChunkReader, limits: Limits): AsyncGenerator<Uint8Array> {
  let packedSize = first.length;
  let size = 0;
  // The unpacker reads ahead, so it is given copies.
  async function* packed(): AsyncGenerator<Uint8Array> {
    yield copyOf(first);
    for await (const chunk of rest.copies()) {
      packedSize += chunk.length;
      if (typeof chunk !== "string") yield chunk;
    }
  }
  try {
    for await (const chunk of host.gunzip(packed())) {
      size += chunk.length;
      if (size > mostUnpacked(packedSize, limits)) throw unpacksTooFar(rest.name, limits);
      yield chunk;
    }
  } catch (error) {
    rest.signal?.throwIfAborted();
    throw error instanceof XmlkitError ? error : damagedGzip(rest.name, error);
  }
}

function mostUnpacked(packedSize: number, limits: Limits): number {
  return Math.max(GZIP_ALLOWANCE, packedSize * limits.gzipRatio);
}

function unpacksTooFar(name: string, limits: Limits): DocumentError {
  const what = "the gzip data unpacks to too many times its size";
  return new DocumentError([limitExceeded(startOf(name), "gzipRatio", limits, what)]);
}

function damagedGzip(name: string, cause: unknown): DocumentError {
  return new DocumentError([errorAt(startOf(name), "bad-gzip", `the gzip data is damaged: ${causeOf(cause)}`)]);
}
