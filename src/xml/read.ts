// Reads a Source as XML: as events, or as a tree.
import { readChunks, readWhole, type Source, sourceName } from "../support/source.js";
import type { ReaderOptions, XmlHandler } from "./events.js";
import { type DocumentReaderOptions, openReader } from "./open-reader.js";
import type { XmlDocument } from "./tree.js";
import { parseDocument } from "./tree-builder.js";

/** Streams a source through a handler. Rejects with DocumentError or FileError. */
export async function readXml(
  source: Source,
  handler: XmlHandler,
  options: DocumentReaderOptions = {},
  signal?: AbortSignal,
): Promise<void> {
  const reader = openReader(source, handler, options);
  try {
    await readChunks(source, (chunk) => reader.write(chunk), options.limits, signal);
  } catch (error) {
    reader.release();
    throw error;
  }
  reader.end();
}

export async function readDocument(source: Source, options: ReaderOptions = {}): Promise<XmlDocument> {
  const file = options.file ?? sourceName(source);
  return parseDocument(await readWhole(source, options.limits), { ...options, file });
}
