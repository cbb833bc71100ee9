// The reader for XSD: from the documents that the caller named to a compiled schema.

import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { type Catalog, loadCatalogs } from "../xml/catalog.js";
import { type FileReader, localEntityLoader } from "../xml/entity-loader.js";
import type { EntityLoader } from "../xml/events.js";
import { compile } from "./compile.js";
import { DocumentCollector } from "./documents/collect.js";
import type { NamedDocument, SchemaResolver } from "./documents/locate.js";
import type { Steps } from "./documents/steps.js";
import { withOptionalW3cDtd } from "./documents/w3c-dtd.js";
import { Problems } from "./problems.js";

export interface LoadSchemaOptions {
  /** Paths of OASIS XML catalogs. */
  readonly catalogs?: readonly string[];
  readonly resolver?: SchemaResolver;
  readonly limits?: Partial<Limits>;
  /** Reads the external DTDs and entities of schema documents: from local files, or through the given loader. */
  readonly loadExternal?: boolean | EntityLoader;
  /** Gets past the faults that published schemas often have, such as an ambiguous content model, with a warning each. */
  readonly lenient?: boolean;
  /** Takes the warnings about a schema that compiles. If it does not compile, they are in its SchemaError. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Stops the work between two files or two passes, with the signal's reason as the error. */
  readonly signal?: AbortSignal;
}

/** The options of one load, with the defaults filled in and the catalogs read. */
export interface LoadSettings extends Pick<LoadSchemaOptions, "resolver" | "lenient" | "onWarning" | "signal"> {
  readonly limits: Limits;
  readonly catalog?: Catalog;
  /** Present with `loadExternal`. */
  readonly loadEntity?: EntityLoader;
  /** What was wrong in the catalogs. It is reported with the schema's own problems, which it may explain. */
  readonly catalogWarnings: readonly Diagnostic[];
}

/** A place other than the disk that a whole schema is read from, such as a git revision. */
export interface FileStore {
  /** Gives a schema file or an entity. Giving nothing falls back to the disk. */
  readonly read: FileReader;
  /** The catalog to use in the store, given the one that was loaded from these paths on the disk. */
  readonly catalogFor: (onDisk: Catalog, paths: readonly string[]) => Catalog;
}

export function loadSettings(options: LoadSchemaOptions, store?: FileStore): LoadSettings {
  const { limits, resolver = store?.read, loadExternal, lenient, onWarning, signal } = options;
  const catalogs = options.catalogs ?? [];
  const catalogWarnings: Diagnostic[] = [];
  const onDisk = catalogs.length > 0 ? loadCatalogs(catalogs, (warning) => catalogWarnings.push(warning)) : undefined;
  const catalog = onDisk && store ? store.catalogFor(onDisk, catalogs) : onDisk;
  const loader =
    loadExternal === true ? localEntityLoader((id) => catalog?.resolveExternal(id), store?.read) : loadExternal;
  const loadEntity = loader ? withOptionalW3cDtd(loader) : undefined;
  return {
    limits: withDefaultLimits(limits),
    catalog,
    catalogWarnings,
    resolver,
    loadEntity,
    lenient,
    onWarning,
    signal,
  };
}

/** Compiles the documents with all that they include and import. Throws a SchemaError that lists every problem. */
export function* readXsd(named: readonly NamedDocument[], settings: LoadSettings): Steps<Schema> {
  const problems = new Problems(settings.lenient === true);
  const collected = yield* new DocumentCollector(settings, problems).collect(named);
  for (const warning of settings.catalogWarnings) problems.add(warning);
  yield;
  const schema = compile(collected, settings.limits, problems);
  const diagnostics = problems.sorted(collected.files.map(({ xml }) => xml.file));
  if (diagnostics.some(({ severity }) => severity === "error")) throw new SchemaError(diagnostics);
  for (const warning of diagnostics) settings.onWarning?.(warning);
  return schema;
}
