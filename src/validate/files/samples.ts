// Reads the documents of a `--samples` option, for a command that learns from what they hold.
import type { LoadSchemaOptions } from "../../load/index.js";
import type { Schema } from "../../schema/index.js";
import { plural, warningAt } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { host } from "../../support/host.js";
import type { Source } from "../../support/source.js";
import { SOAP_ENVELOPES } from "../../wsdl/index.js";
import type { ValidationListener } from "../listener.js";
import { ValidationSeries } from "../series.js";

export type SampleReadingOptions = Pick<LoadSchemaOptions, "limits" | "signal" | "loadExternal" | "onWarning">;

interface SampleReader {
  readonly listener: ValidationListener;
  /** Called before each sample. */
  startSample(): void;
  /** What errors in a sample mean for the result, in words that follow "so". */
  readonly ifInvalid: string;
}

/** A string is a path, a folder or a glob. An invalid sample gets a warning, and a malformed one is an error. */
export async function readSamples(
  schema: Schema,
  samples: readonly (string | Source)[],
  { listener, startSample, ifInvalid }: SampleReader,
  { limits, signal, loadExternal, onWarning }: SampleReadingOptions,
): Promise<{ invalid: number }> {
  const options = { limits, signal, loadExternal, listener, envelopes: SOAP_ENVELOPES, maxErrors: 0 };
  const series = new ValidationSeries(schema, options);
  const paths = samples.filter((sample) => typeof sample === "string");
  const files = paths.length > 0 ? await host.findFiles(paths) : [];
  const sources = [...files.map(({ path }) => ({ path })), ...samples.filter((sample) => typeof sample !== "string")];
  let invalid = 0;
  for (const source of sources) {
    startSample();
    const { diagnostics } = await series.validate(source);
    const fatal = diagnostics.filter(({ code }) => /^(xml-|limit)/.test(code));
    if (fatal.length > 0) throw new DocumentError(fatal);
    if (diagnostics.length === 0) continue;
    invalid++;
    const message = `this sample has ${plural(diagnostics.length, "error")}, so ${ifInvalid}: ${diagnostics[0].message}`;
    onWarning?.(warningAt(diagnostics[0], "invalid-sample", message));
  }
  return { invalid };
}
