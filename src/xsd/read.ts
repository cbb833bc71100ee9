// The reader for XSD: from the documents that the caller named to a compiled schema.

import type { XsdVersion } from "../datatypes/index.js";
import type { Schema, XPathLibrary } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { type Catalog, loadCatalogs } from "../xml/catalog.js";
import { type FileReader, localEntityLoader } from "../xml/entity-loader.js";
import type { EntityLoader } from "../xml/events.js";
import { compile } from "./compile.js";
import { DocumentCollector } from "./documents/collect.js";
import type { LoadedDocuments } from "./documents/loaded-document.js";
import type { NamedDocument, SchemaResolver } from "./documents/locate.js";
import type { ReadFiles } from "./documents/parse.js";
import { type Steps, wait } from "./documents/steps.js";
import { withOptionalW3cDtd } from "./documents/w3c-dtd.js";
import { Problems } from "./problems.js";
import { nodesIn } from "./syntax/node.js";
import { asksForXsd11, usesXsd11 } from "./syntax/versioning.js";
import { withVersionHints } from "./version-hints.js";

export interface LoadSchemaOptions {
  /** Paths of OASIS XML catalogs. */
  readonly catalogs?: readonly string[];
  readonly resolver?: SchemaResolver;
  readonly limits?: Partial<Limits>;
  /** Reads the external DTDs and entities of schema documents: from local files, or through the given loader. */
  readonly loadExternal?: boolean | EntityLoader;
  /** Gets past the faults that published schemas often have, such as an ambiguous content model, with a warning each. */
  readonly lenient?: boolean;
  /**
   * The version of XSD whose rules apply. The default, "auto", is 1.1 if a file says `vc:minVersion="1.1"` on its root,
   * or uses an element, attribute or type that only 1.1 has. Otherwise it is 1.0.
   */
  readonly xsdVersion?: XsdVersion | "auto";
  /** Takes the warnings about a schema that compiles. If it does not compile, they are in its SchemaError. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Stops the work between two files or two passes, with the signal's reason as the error. */
  readonly signal?: AbortSignal;
}

/** The options of one load, with the defaults filled in and the catalogs read. */
export interface LoadSettings
  extends Pick<LoadSchemaOptions, "resolver" | "lenient" | "xsdVersion" | "onWarning" | "signal"> {
  readonly limits: Limits;
  readonly catalog?: Catalog;
  /** Present with `loadExternal`. */
  readonly loadEntity?: EntityLoader;
  /** What was wrong in the catalogs. It is reported with the schema's own problems, which it may explain. */
  readonly catalogWarnings: readonly Diagnostic[];
  /** Without it, the code is imported when a schema needs it, which a blocking load cannot wait for. */
  readonly xpath?: XPathLibrary;
  /** Spares the second compile that a failed one is given for its hints, where no user will read them. */
  readonly skipsVersionHints?: boolean;
}

/** A place other than the disk that a whole schema is read from, such as a git revision. */
export interface FileStore {
  /** Gives a schema file or an entity. Giving nothing falls back to the disk. */
  readonly read: FileReader;
  /** The catalog to use in the store, given the one that was loaded from these paths on the disk. */
  readonly catalogFor: (onDisk: Catalog, paths: readonly string[]) => Catalog;
}

export function loadSettings(options: LoadSchemaOptions, store?: FileStore): LoadSettings {
  const { limits, resolver = store?.read, loadExternal, lenient, xsdVersion, onWarning, signal } = options;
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
    xsdVersion,
    onWarning,
    signal,
  };
}

/** A schema compiled under one version of XSD. It may be used only if no diagnostic is an error. */
interface Attempt {
  readonly schema: Schema;
  readonly diagnostics: readonly Diagnostic[];
}

/** The XPath code that each schema with tests was compiled with, so that `reloadSchema` need not wait for it. */
export const xpathLibraries = new WeakMap<Schema, XPathLibrary>();

const isError = ({ severity }: Diagnostic): boolean => severity === "error";

/** Compiles the documents with all that they include and import. Throws a SchemaError that lists every problem. */
export function* readXsd(named: readonly NamedDocument[], settings: LoadSettings): Steps<Schema> {
  const { schema, diagnostics } = yield* compileInVersion(named, settings);
  if (diagnostics.some(isError)) throw new SchemaError(diagnostics);
  for (const warning of diagnostics) settings.onWarning?.(warning);
  return schema;
}

/**
 * Whatever only XSD 1.1 has is an error in XSD 1.0. So "auto" starts with 1.0, and searches the files for such things
 * only after an error. A correct 1.0 schema pays nothing for the choice.
 */
function* compileInVersion(named: readonly NamedDocument[], settings: LoadSettings): Steps<Attempt> {
  const { xsdVersion = "auto", lenient = false } = settings;
  const read: ReadFiles = { answers: new Map(), trees: new Map() };
  function* under11(): Steps<Attempt> {
    const problems = new Problems(lenient, "1.1");
    return yield* finish(yield* new DocumentCollector(settings, read, problems).collect(named), settings, problems);
  }
  if (xsdVersion === "1.1") return yield* under11();

  const problems = new Problems(lenient, "1.0");
  const collected = yield* new DocumentCollector(settings, read, problems).collect(named);
  const roots = xsdVersion === "auto" ? collected.files.map(({ root }) => root.source) : [];
  if (roots.some(asksForXsd11) || (problems.errorCount > 0 && roots.some(usesXsd11))) return yield* under11();
  const attempt = yield* finish(collected, settings, problems);
  const errors = attempt.diagnostics.filter(isError);
  if (errors.length === 0) return attempt;
  if (roots.some(usesXsd11)) return yield* under11();
  if (settings.skipsVersionHints || errors.some(({ code }) => code.startsWith("limit-"))) return attempt;
  const { diagnostics } = yield* under11();
  return { ...attempt, diagnostics: withVersionHints(attempt.diagnostics, diagnostics, collected.files) };
}

function* finish(collected: LoadedDocuments, settings: LoadSettings, problems: Problems): Steps<Attempt> {
  for (const warning of settings.catalogWarnings) problems.add(warning);
  yield;
  const { files } = collected;
  const hasTests =
    problems.version === "1.1" &&
    files.some(({ root }) => nodesIn(root).some(({ attributes }) => attributes.test !== undefined));
  const xpath = hasTests
    ? (settings.xpath ?? (yield* wait(import("../schema/xpath-library.js"))).XPATH_LIBRARY)
    : undefined;
  const schema = compile(collected, settings.limits, problems, xpath);
  if (xpath) xpathLibraries.set(schema, xpath);
  return { schema, diagnostics: problems.sorted(files.map(({ xml }) => xml.file)) };
}
