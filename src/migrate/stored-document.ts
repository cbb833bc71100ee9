// Reads a document so that its result can be stored the same way: packed if it came packed.
import { host } from "../support/host.js";
import type { Limits } from "../support/limits.js";
import { type Content, isGzip, readAsStored, readWhole, type Source, sourceName } from "../support/source.js";

export interface StoredDocument {
  /** As it was stored. */
  readonly stored: Content;
  /** Unpacked. */
  readonly content: Content;
  /** Packs a result if the input was packed. */
  readonly pack: (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>;
}

/** Rejects with FileError, or with DocumentError where gzip data is damaged. */
export async function readStored(source: Source, limits: Limits, signal?: AbortSignal): Promise<StoredDocument> {
  const stored = await readAsStored(source, signal);
  if (!isGzip(stored)) return { stored, content: stored, pack: (bytes) => bytes };
  const content = await readWhole({ name: sourceName(source), bytes: stored }, limits, signal);
  return { stored, content, pack: host.gzip };
}
