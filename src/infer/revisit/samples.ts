// Reads the samples a second time, for the options that a profile cannot answer: which samples a schema refuses, which
// values are keys, and how names are spelled.
import { loadXsd } from "../../load/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import type { Source } from "../../support/source.js";
import { ValidationSeries } from "../../validate/index.js";
import type { ValidationListener } from "../../validate/listener.js";
import { type ReadingSettings, readerOptionsFor } from "../../xml/open-reader.js";

/** The well-formed samples, each of which can be read again. */
export interface SampleSet {
  readonly sources: readonly Source[];
  readonly reading: ReadingSettings;
  readonly signal?: AbortSignal;
}

/** Compiles the files that `infer` wrote, the main one first. */
export function compileInferred(
  files: readonly { name: string; text: string }[],
  options: { limits: Limits; signal?: AbortSignal },
): Promise<Schema> {
  const texts = new Map(files.map((file) => [file.name, file.text]));
  return loadXsd(
    { name: "(inferred schema)", text: files[0].text },
    { ...options, resolver: (_, { location }) => texts.get(decodeURIComponent(location ?? "")) },
  );
}

/** The samples that the schema refuses, each with its first error. */
export async function refusalsOf(
  schema: Schema,
  { sources, reading, signal }: SampleSet,
  listener?: ValidationListener,
): Promise<{ source: Source; diagnostic: Diagnostic }[]> {
  const { loadEntity, ...form } = readerOptionsFor(reading);
  const series = new ValidationSeries(schema, { ...form, loadExternal: loadEntity, signal, listener, maxErrors: 1 });
  const refusals = [];
  for (const source of sources) {
    const { diagnostics } = await series.validate(source);
    // A sample on which a test was given up may or may not be valid.
    const unchecked = diagnostics.filter(({ code }) => /^limit-(xpath|assertion)-/.test(code));
    if (unchecked.length > 0) throw new DocumentError(unchecked);
    // Other errors, such as an entity that was not read, are not the schema's doing.
    const diagnostic = diagnostics.find(({ code }) => code.startsWith("cvc-"));
    if (diagnostic) refusals.push({ source, diagnostic });
  }
  return refusals;
}
