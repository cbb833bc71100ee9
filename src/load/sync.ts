// `loadSchemaSync`. It imports the readers of every language at once, so only the library's entry points import this file.
import { readFileSync } from "node:fs";
import type { Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import type { Source } from "../support/source.js";
import type { Content, SchemaResolver } from "../xsd/documents/locate.js";
import { runSync } from "../xsd/documents/steps.js";
import type { LoadSchemaOptions } from "../xsd/read.js";
import * as grammars from "./grammars.js";
import { load, type SchemaSources } from "./load.js";

export interface LoadSchemaSyncOptions extends Omit<LoadSchemaOptions, "signal"> {
  readonly resolver?: SchemaResolver<Content | undefined>;
}

/** As `loadSchema`, but blocking. With `{ resolver: (path) => files.get(path) }` it compiles files held in memory. */
export function loadSchemaSync(
  sources: SchemaSources<Exclude<Source, { readonly stream: unknown }>>,
  options: LoadSchemaSyncOptions = {},
): Schema {
  return runSync(load(sources, options, { readWhole, grammars: () => grammars }));
}

function readWhole(source: Source): Content {
  if ("stream" in source) throw new UsageError("loadSchemaSync cannot wait for a stream", "use loadSchema");
  return "text" in source ? source.text : "bytes" in source ? source.bytes : readFileSync(source.path);
}
