// Reads a source as JSON: the whole document, or the records at one path.
import type { Json, JsonMapping } from "../runtime/index.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { pullChunks, readWhole, type Source, sourceName } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { catalogEntityLoader } from "../xml/catalog.js";
import type { EntityLoader, ReaderOptions } from "../xml/events.js";
import { asUsageError } from "./arguments.js";

export interface ReadXmlOptions {
  readonly limits?: Partial<Limits>;
  /** Reads the external DTD and entities: from local files, or through the given loader. */
  readonly loadExternal?: boolean | EntityLoader;
  /** The catalogs that say where external entities are. */
  readonly catalogs?: readonly string[];
  /** When the signal aborts, the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export async function readXml(mapping: JsonMapping, source: Source, options: ReadXmlOptions): Promise<Json> {
  const reading = readingOf(source, options);
  return mapping.read(await readWhole(source, reading.limits, options.signal), reading);
}

/** Gives the records in batches. */
export async function* readRecords(
  mapping: JsonMapping,
  source: Source,
  path: string,
  options: ReadXmlOptions,
): AsyncGenerator<Json[], void> {
  const reading = readingOf(source, options);
  try {
    for await (const batch of mapping.readRecords(pullChunks(source, reading.limits, options.signal), path, reading)) {
      yield batch;
      await takeTurn(options.signal);
    }
  } catch (error) {
    throw asUsageError(error);
  }
}

function readingOf(
  source: Source,
  { limits, loadExternal, catalogs = [] }: ReadXmlOptions,
): ReaderOptions & { limits: Limits } {
  const loadEntity = loadExternal === true ? catalogEntityLoader(catalogs) : loadExternal || undefined;
  return { file: sourceName(source), limits: withDefaultLimits(limits), loadEntity };
}
