// Chooses the reader for a document: a plain one, or one that follows XInclude or takes a run of fragments.
import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import { type Source, sourceName } from "../support/source.js";
import { catalogEntityLoader, loadCatalogs } from "./catalog.js";
import type { ReaderOptions, XmlHandler } from "./events.js";
import { FragmentReader } from "./fragment-reader.js";
import { NameTable } from "./name-table.js";
import { XmlReader } from "./reader.js";
import { IncludeFilter } from "./xinclude/filter.js";
import { Inclusion, type InclusionOptions } from "./xinclude/inclusion.js";

/** How a file makes up documents. */
export interface DocumentForm {
  /** Replaces each `xi:include` with what it names. Only local files are read. */
  readonly xinclude?: boolean;
  /** Takes a run of elements or of whole documents, each as a document of its own. */
  readonly fragments?: boolean;
}

export interface DocumentReaderOptions extends ReaderOptions, DocumentForm, Pick<InclusionOptions, "resolveUri"> {}

/** How the user wants documents read. It is plain data, so it can cross threads. */
export interface ReadingSettings extends DocumentForm {
  readonly limits: Limits;
  readonly loadExternal?: boolean;
  readonly catalogs?: readonly string[];
}

/** External entities and inclusions are read only on request, and then through the catalogs. */
export function readerOptionsFor(settings: ReadingSettings): DocumentReaderOptions {
  const { limits, loadExternal, catalogs = [], xinclude, fragments } = settings;
  const catalog = xinclude ? loadCatalogs(catalogs) : undefined;
  const loadEntity = loadExternal ? catalogEntityLoader(catalogs) : undefined;
  return { limits, loadEntity, xinclude, fragments, resolveUri: catalog && ((uri) => catalog.resolveUri(uri)) };
}

/** A reader for the chunks of `source`. */
export function openReader(source: Source, handler: XmlHandler, given: DocumentReaderOptions): XmlReader {
  const { file = sourceName(source), names = new NameTable(), limits = DEFAULT_LIMITS } = given;
  const options = { ...given, file, names, limits };
  const first = given.xinclude ? new IncludeFilter(new Inclusion(handler, source, options), source) : handler;
  return given.fragments ? new FragmentReader(first, options) : new XmlReader(first, options);
}
