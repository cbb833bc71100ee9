// The schema of `validate --doctype`: each document's own DTD.
import type { Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import { catalogEntityLoader } from "../xml/catalog.js";
import { type DoctypeGrammar, withoutComponents } from "./exact-grammar.js";
import type { LoadSchemaOptions } from "./load.js";

/** `loadExternal` is true by default here. With false, a document that needs another file cannot be checked. */
export type DoctypeOptions = Pick<LoadSchemaOptions, "catalogs" | "loadExternal" | "idCheck">;

export function doctypeGrammar({ catalogs = [], loadExternal = true, idCheck = true }: DoctypeOptions): DoctypeGrammar {
  const loadEntity = loadExternal === true ? catalogEntityLoader(catalogs) : loadExternal || undefined;
  return { language: "doctype", loadEntity, idCheck };
}

/**
 * A schema for `validate` and `validateSync` that checks each document against its own DOCTYPE.
 * It keeps the external subsets that it has parsed, so use one for many documents.
 */
export function doctypeSchema(options: DoctypeOptions = {}): Schema {
  const reason = new UsageError("the schema of doctypeSchema can only validate", "load the DTD with loadSchema");
  return withoutComponents(doctypeGrammar(options), reason);
}
