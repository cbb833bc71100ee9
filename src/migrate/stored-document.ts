// Opens a document for migration. A small one is read into memory, and a large one is left to be read in passes.
import { copyOf } from "../support/bytes.js";
import type { Limits } from "../support/limits.js";
import {
  type Content,
  canBeReadAgain,
  chunkAsBytes,
  isGzip,
  joinChunks,
  readChunks,
  readWhole,
  type Source,
  sourceName,
  sourceOfContent,
  storedChunks,
} from "../support/source.js";
import { takeTurn } from "../support/turns.js";

/** Bytes that are written once and then read any number of times. The command keeps them in a temporary file. */
export interface ByteStore {
  /** The bytes need be valid only during the call. */
  write(bytes: Uint8Array): void;
  /** Each chunk is safe to keep. */
  chunks(): Iterable<Uint8Array>;
}

export function memoryStore(): ByteStore {
  const parts: Uint8Array[] = [];
  return { write: (bytes) => void parts.push(copyOf(bytes)), chunks: () => parts };
}

/** What a migration needs to read and write a large document. */
export interface Storage {
  readonly limits: Limits;
  readonly signal?: AbortSignal;
  readonly newStore: () => ByteStore;
}

export interface SmallDocument {
  readonly kind: "small";
  readonly file: string;
  /** Unpacked. */
  readonly content: Content;
}

export interface LargeDocument {
  readonly kind: "large";
  readonly file: string;
  /** Gives the document from its start, at each call. */
  readonly open: () => Source;
}

/** A large document that the migration has written. */
export interface WrittenDocument extends LargeDocument {
  readonly store: ByteStore;
}

/** `stored` is the document as it came, packed if it was. */
export type StoredDocument = { readonly isPacked: boolean } & (
  | (SmallDocument & { readonly stored: Content })
  | LargeDocument
);

/** A document of more bytes than this is migrated in parts. */
const LARGE = 2 * 1024 * 1024;

/** Rejects with FileError, or with DocumentError where gzip data is damaged. */
export async function openDocument(source: Source, storage: Storage): Promise<StoredDocument> {
  const file = sourceName(source);
  const parts: Content[] = [];
  let size = 0;
  let store: ByteStore | undefined;
  await takeTurn(storage.signal);
  for await (const chunk of storedChunks(source, storage.signal)) {
    size += chunk.length;
    if (store) store.write(chunkAsBytes(chunk));
    else parts.push(chunk);
    if (size > LARGE && !store) {
      if (canBeReadAgain(source)) return { kind: "large", file, isPacked: isGzip(parts[0]), open: () => source };
      if (typeof chunk === "string") continue;
      store = storage.newStore();
      for (const part of parts) store.write(chunkAsBytes(part));
    }
    await takeTurn(storage.signal);
  }
  if (store) return { ...writtenDocument(file, store, false), isPacked: isGzip(joinChunks(parts.slice(0, 2))) };
  const stored = joinChunks(parts);
  const content = isGzip(stored) ? await unpackIfSmall(stored, file, storage) : stored;
  const isPacked = isGzip(stored);
  if (content !== undefined && content.length <= LARGE) return { kind: "small", file, content, stored, isPacked };
  return { kind: "large", file, isPacked, open: () => sourceOfContent(stored, file) };
}

class GrownLarge extends Error {}

async function unpackIfSmall(
  bytes: Uint8Array,
  name: string,
  { limits, signal }: Storage,
): Promise<Content | undefined> {
  const parts: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Content): void => {
    size += chunk.length;
    if (size > LARGE) throw new GrownLarge();
    parts.push(copyOf(chunk as Uint8Array));
  };
  try {
    await readChunks({ name, bytes }, keep, limits, signal);
    return joinChunks(parts);
  } catch (error) {
    if (error instanceof GrownLarge) return undefined;
    throw error;
  }
}

/** @param isText whether the bytes are the UTF-8 of a text that came decoded, and so may declare any encoding */
export function writtenDocument(file: string, store: ByteStore, isText: boolean): WrittenDocument {
  async function* stream(): AsyncGenerator<Content> {
    const decoder = isText ? new TextDecoder("utf-8", { ignoreBOM: true }) : undefined;
    for (const chunk of store.chunks()) yield decoder ? decoder.decode(chunk, { stream: true }) : chunk;
  }
  return { kind: "large", file, store, open: () => ({ name: file, stream: stream() }) };
}

/** All of a document, unpacked. */
export async function contentOf(
  document: SmallDocument | LargeDocument,
  { limits, signal }: Storage,
): Promise<Content> {
  return document.kind === "small" ? document.content : readWhole(document.open(), limits, signal);
}
