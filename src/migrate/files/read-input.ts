// A document's content, and the way back to how it was stored.
import { readFileSync } from "node:fs";

import { fileError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";

import { isGzip, readWhole, type Source, sourceName } from "../../support/source.js";

export interface StoredDocument {
  /** As it was stored. */
  readonly stored: Uint8Array | string;
  /** Unpacked. */
  readonly content: Uint8Array | string;
  readonly pack: (bytes: Uint8Array) => Uint8Array;
}

/** Rejects with FileError, or with DocumentError where gzip data is damaged. */
export async function readStored(source: Source, limits: Limits): Promise<StoredDocument> {
  const name = sourceName(source);
  const stored = "text" in source ? source.text : "bytes" in source ? source.bytes : await readRaw(source, name);
  if (typeof stored === "string" || !isGzip(stored)) return { stored, content: stored, pack: (bytes) => bytes };
  const { gzipSync } = await import("node:zlib");
  return { stored, content: await readWhole({ name, bytes: stored }, limits), pack: (bytes) => gzipSync(bytes) };
}

async function readRaw(
  source: Exclude<Source, { text: string } | { bytes: Uint8Array }>,
  name: string,
): Promise<Uint8Array | string> {
  try {
    if ("path" in source) return readFileSync(source.path);
    const chunks: (Uint8Array | string)[] = [];
    for await (const chunk of source.stream) chunks.push(typeof chunk === "string" ? chunk : Buffer.from(chunk));
    return typeof chunks[0] === "string" ? chunks.join("") : Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)));
  } catch (error) {
    throw fileError("read", name, error);
  }
}
