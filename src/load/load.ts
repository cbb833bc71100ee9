// The steps of loading a schema, which `loadSchema` and `loadSchemaSync` share.
import type { Schema, XPathLibrary } from "../schema/index.js";
import { startOf } from "../support/diagnostic.js";
import { fileError, SchemaError, UsageError, XmlkitError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import { type Content, type Source, sourceName } from "../support/source.js";
import { isRemote, type NamedDocument, placesFor, refuseRemote } from "../xsd/documents/locate.js";
import { type Steps, wait } from "../xsd/documents/steps.js";
import {
  type FileStore,
  type LoadSettings,
  loadSettings,
  readXsd,
  type LoadSchemaOptions as XsdOptions,
} from "../xsd/read.js";
import type { ExactGrammar } from "./exact-grammar.js";
import type * as Grammars from "./grammars.js";
import { type SchemaLanguage, schemaLanguageOf } from "./languages.js";

export interface LoadSchemaOptions extends XsdOptions {
  /**
   * Whether a DTD or a RELAX NG schema asks that IDs be unique, and that each IDREF find one. By default it does, but a
   * RELAX NG schema that does not suit those checks goes without them, with a warning. With true, that is an error.
   */
  readonly idCheck?: boolean;
}

/** One source or several. A string is a path. */
export type SchemaSources<S extends Source = Source> = string | S | readonly (string | S)[];

/** What the asynchronous and the blocking loader do differently. */
export interface LoadMode {
  /** Where the files are, if they are not on the disk. */
  readonly store?: FileStore;
  /** The XPath code, for a load that cannot wait for an import. */
  readonly xpath?: XPathLibrary;
  /** Whether an incorrect RELAX NG schema is loaded with warnings, as it is with the option `lenient`. */
  readonly takesIncorrect?: boolean;
  readWhole(source: Source, limits: Limits, signal?: AbortSignal): Content | Promise<Content>;
  /** The code for DTDs and RELAX NG. It is asked for only when a source is in one of those languages. */
  grammars(): typeof Grammars | Promise<typeof Grammars>;
}

export interface SchemaInput extends NamedDocument {
  readonly language: SchemaLanguage;
}

/** Reads the sources and compiles them. Without `language`, the name of each source shows its language. */
export function* load(
  sources: SchemaSources,
  options: LoadSchemaOptions,
  mode: LoadMode,
  language?: SchemaLanguage,
): Steps<Schema> {
  const settings = { ...loadSettings(options, mode.store), xpath: mode.xpath };
  const inputs = yield* openInputs(sources, settings, mode, language);
  if (inputs.every(isXsd)) return yield* readXsd(inputs, settings);
  const { readWithGrammar } = yield* wait(mode.grammars());
  return yield* readWithGrammar(inputs, settings, options, mode.takesIncorrect ?? options.lenient ?? false);
}

/** As `load`, but a DTD or a RELAX NG schema is given as it is, and not converted. */
export function* loadUnconverted(
  sources: SchemaSources,
  options: LoadSchemaOptions,
  mode: LoadMode,
  language?: SchemaLanguage,
): Steps<Schema | ExactGrammar> {
  const settings = { ...loadSettings(options, mode.store), xpath: mode.xpath };
  const inputs = yield* openInputs(sources, settings, mode, language);
  if (inputs.every(isXsd)) return yield* readXsd(inputs, settings);
  const { readExactGrammar } = yield* wait(mode.grammars());
  return yield* readExactGrammar(inputs, settings, options);
}

function isXsd({ language }: SchemaInput): boolean {
  return language === "xsd";
}

function* openInputs(
  sources: SchemaSources,
  settings: LoadSettings,
  mode: LoadMode,
  language: SchemaLanguage | undefined,
): Steps<SchemaInput[]> {
  const inputs: SchemaInput[] = [];
  for (const source of [sources].flat()) {
    const input = yield* openInput(typeof source === "string" ? { path: source } : source, settings, mode);
    inputs.push(language ? { ...input, language } : input);
  }
  if (inputs.length === 0) throw new UsageError("no schema was given");
  return inputs;
}

/** Reads a source that the caller named. A remote address must be mapped by a catalog or answered by the resolver. */
export function* openInput(
  source: Source,
  { catalog, resolver, limits, signal }: LoadSettings,
  { readWhole }: Pick<LoadMode, "readWhole">,
): Steps<SchemaInput> {
  const name = sourceName(source);
  const language = schemaLanguageOf(name);
  if (!("path" in source)) return { file: name, language, content: yield* wait(readWhole(source, limits, signal)) };
  const path = isRemote(source.path) ? placesFor({ location: source.path }, catalog)[0] : source.path;
  const file = isRemote(source.path) ? path : name;
  try {
    const resolved = yield* wait(resolver?.(path, {}));
    if (resolved === undefined && isRemote(path)) throw new SchemaError([refuseRemote(startOf(path), "load", path)]);
    return { file, language, content: resolved ?? (yield* wait(readWhole({ path, name: file }, limits, signal))) };
  } catch (error) {
    throw error instanceof XmlkitError ? error : fileError("read", path, error);
  }
}
