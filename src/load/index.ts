// Loads a schema in any language.
//
//   languages.ts      which language a file is in
//   load.ts           the steps of a load
//   grammars.ts       DTDs and RELAX NG: grammar-readers.ts reads them, and through-xsd.ts gives them components
//   exact-grammar.ts  how a schema carries the grammar that it was converted from
//   doctype.ts        the schema that stands for each document's own DOCTYPE
//   sync.ts           `loadSchemaSync`
//
// Most schemas are XSD, so this file imports grammars.ts only when it is needed. A blocking call cannot wait for an
// import, which is why sync.ts is not exported from here.
import type { Schema } from "../schema/index.js";
import { readWhole, type Source } from "../support/source.js";
import { runAsync } from "../xsd/documents/steps.js";
import { type FileStore, loadSettings } from "../xsd/read.js";
import type { ExactGrammar } from "./exact-grammar.js";
import type { GrammarLanguage, SchemaLanguage } from "./languages.js";
import { type LoadMode, type LoadSchemaOptions, load, loadUnconverted, openInput, type SchemaSources } from "./load.js";

export type { SchemaRequest, SchemaResolver } from "../xsd/documents/locate.js";
export { schemaLanguageOf } from "./languages.js";
export type { FileStore, LoadSchemaOptions };

const ASYNC: LoadMode = { readWhole, grammars: () => import("./grammars.js") };

/**
 * Compiles schema documents, with all that they include and import, into one schema. A string is a path.
 * A `.dtd`, `.rng` or `.rnc` validates by its own rules. For all other uses it is converted to XSD, and `onWarning` is
 * told where that loosened it.
 * Rejects with SchemaError, which lists every problem, or with FileError where a named file cannot be read.
 */
export function loadSchema(sources: SchemaSources, options: LoadSchemaOptions = {}): Promise<Schema> {
  return runAsync(load(sources, options, ASYNC), options.signal);
}

/** As `loadSchema`, for a caller that only validates, and so need not wait for a grammar to be converted. */
export function loadForValidation(
  sources: SchemaSources,
  options: LoadSchemaOptions,
  language?: SchemaLanguage,
): Promise<Schema | ExactGrammar> {
  return runAsync(loadUnconverted(sources, options, ASYNC, language), options.signal);
}

/** As `loadSchema`, for the commands that work on components. They take an incorrect grammar, with warnings. */
export function loadComponents(sources: SchemaSources, options: LoadSchemaOptions): Promise<Schema> {
  return runAsync(load(sources, options, { ...ASYNC, takesIncorrect: true }), options.signal);
}

/** As `loadComponents`, with the files that `main` leads to taken from a store. */
export function loadFromStore(main: Source, store: FileStore, options: LoadSchemaOptions): Promise<Schema> {
  return runAsync(load(main, options, { ...ASYNC, takesIncorrect: true, store }), options.signal);
}

/** As `loadSchema`, for callers that take XSD only: every source is read as XSD, whatever its name. */
export function loadXsd(sources: SchemaSources, options: LoadSchemaOptions = {}): Promise<Schema> {
  return runAsync(load(sources, options, ASYNC, "xsd"), options.signal);
}

/**
 * The XSD documents that stand for a DTD or a RELAX NG schema, the main one first, for an engine that reads only
 * XSD.
 */
export async function grammarAsXsd(
  source: Source,
  language: GrammarLanguage,
  options: LoadSchemaOptions,
): Promise<{ name: string; text: string }[]> {
  const settings = loadSettings(options);
  const input = await runAsync(openInput(source, settings, ASYNC), options.signal);
  const { readExactGrammar, translateToXsd } = await ASYNC.grammars();
  // This refuses an incorrect grammar.
  await runAsync(readExactGrammar([{ ...input, language }], settings, { idCheck: false }, false), options.signal);
  return (await runAsync(translateToXsd(input, language, settings), options.signal)).files;
}
