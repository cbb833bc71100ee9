// grammar/ is the one model. rng/, rnc/ and dtd/ each read and write it, and xsd/ goes to and from XSD components.
// For DTD and XSD output, flat/ simplifies it and content/ finds the tightest models that those can state.
// Nothing heavy is imported here: most programs that load this never convert.
import type { Source } from "../support/source.js";
import type { ConvertOptions, ConvertResult } from "./convert.js";

export type { ConvertOptions, ConvertResult } from "./convert.js";
export type { ConvertedFile } from "./encode.js";
export type { InputFormat, OutputFormat } from "./formats.js";

/**
 * Converts a schema, or infers one from XML samples. A string is a path. Rejects with SchemaError for a faulty
 * schema, DocumentError for a malformed sample, FileError for an unreadable file, and UsageError for a wrong option.
 */
export async function convert(
  inputs: string | Source | readonly (string | Source)[],
  options: ConvertOptions = {},
): Promise<ConvertResult> {
  return (await import("./convert.js")).convertSources(inputs, options);
}
