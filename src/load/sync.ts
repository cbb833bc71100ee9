// The blocking loader. This file imports the reader of every language, so only the library's entry points use it.
import type { Schema } from "../schema/index.js";
import { XPATH_LIBRARY } from "../schema/xpath-library.js";
import { type BlockingSource, type Content, readWholeSync } from "../support/source.js";
import type { SchemaResolver } from "../xsd/documents/locate.js";
import { runSync } from "../xsd/documents/steps.js";
import * as grammars from "./grammars.js";
import { type LoadSchemaOptions, load, type SchemaSources } from "./load.js";

export interface LoadSchemaSyncOptions extends LoadSchemaOptions {
  readonly resolver?: SchemaResolver<Content | undefined>;
}

/** As `loadSchema`, but blocking. With `{ resolver: (path) => files.get(path) }` it compiles files held in memory. */
export function loadSchemaSync(sources: SchemaSources<BlockingSource>, options: LoadSchemaSyncOptions = {}): Schema {
  options.signal?.throwIfAborted();
  return runSync(load(sources, options, { readWhole: readWholeSync, grammars: () => grammars, xpath: XPATH_LIBRARY }));
}
