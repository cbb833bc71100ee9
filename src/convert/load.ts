// `loadSchema` for every schema language. The converter is loaded only for a schema that needs it.
import type { Schema } from "../schema/index.js";
import { type Source, sourceName } from "../support/source.js";
import { type LoadSchemaOptions, loadSchema as loadXsd } from "../xsd/index.js";
import { formatOf, GRAMMAR_FORMATS, type GrammarFormat } from "./formats.js";

export function grammarFormatOf(source: string | Source): GrammarFormat | undefined {
  return formatOf(typeof source === "string" ? source : sourceName(source), GRAMMAR_FORMATS);
}

/**
 * Compiles schema documents, with all that they include and import, into one schema. A string is a path.
 * A `.dtd`, `.rng` or `.rnc` is converted first, and `onWarning` is told where that loosened it.
 * Rejects with SchemaError, which lists every problem, or with FileError where a named file cannot be read.
 */
export async function loadSchema(
  sources: string | Source | readonly (string | Source)[],
  options: LoadSchemaOptions = {},
): Promise<Schema> {
  const list = [sources].flat();
  if (!list.some(grammarFormatOf)) return loadXsd(list, options);
  return (await import("./load-converted.js")).loadConverted(list, options);
}
