// The library's `validate` and `validateSync`.
import { faultsOf } from "../load/exact-grammar.js";
import type { Schema } from "../schema/components.js";
import { withDefaultLimits } from "../support/limits.js";
import {
  type BlockingSource,
  readWhole,
  readWholeSync,
  type Source,
  sourceName,
  sourceOfContent,
} from "../support/source.js";
import { SOAP_ENVELOPES } from "../wsdl/index.js";
import { exactRules } from "./grammars.js";
import type { SchemaHint, ValidateOptions, ValidationResult } from "./options.js";
import { resultOfFailure, type SeriesOptions, ValidationSeries } from "./series.js";

/** Checks a document as it streams by. A malformed one is invalid; one that cannot be read rejects with FileError. */
export async function validate(
  schema: Schema,
  source: Source,
  options: ValidateOptions = {},
): Promise<ValidationResult> {
  const { chooseSchema } = options;
  if (chooseSchema) return followHints(schema, source, options, chooseSchema);
  return withoutVerdict(schema) ?? seriesFor(schema, options).validate(source, options.onBytes);
}

/**
 * The result for any document, if the schema has faults that keep it from validating. `diff` and `migrate` take such a
 * schema and judge by its components, so for `validateSync` it is the library's entry that asks this.
 */
export function withoutVerdict(schema: Schema): ValidationResult | undefined {
  const faults = faultsOf(schema);
  return faults && { valid: false, checked: false, diagnostics: [...faults] };
}

/** As `validate`, but blocking, so it takes no stream. A string is the document's text, not its path. */
export function validateSync(
  schema: Schema,
  input: string | Uint8Array | BlockingSource,
  options: Omit<ValidateOptions, "chooseSchema" | "onBytes" | "signal"> & { readonly name?: string } = {},
): ValidationResult {
  const source = typeof input === "string" || ArrayBuffer.isView(input) ? sourceOfContent(input) : input;
  const name = options.name ?? sourceName(source);
  try {
    const content = readWholeSync({ ...source, name }, withDefaultLimits(options.limits));
    return seriesFor(schema, options).validateWhole(content, name);
  } catch (error) {
    return resultOfFailure(error);
  }
}

function seriesFor(
  schema: Schema,
  { onElement, ...given }: ValidateOptions,
  onHints?: SeriesOptions["onHints"],
): ValidationSeries {
  const options = { ...given, envelopes: SOAP_ENVELOPES, listener: onElement && { startElement: onElement }, onHints };
  return new ValidationSeries(exactRules(schema, options), options);
}

/** Thrown through the reader when the document's hints may have changed the schema. */
class Restart extends Error {
  constructor(readonly schema: Schema | Promise<Schema | undefined>) {
    super();
  }
}

/** Validates from the start again each time that `choose` answers a new hint with another schema. */
async function followHints(
  first: Schema,
  source: Source,
  options: ValidateOptions,
  choose: NonNullable<ValidateOptions["chooseSchema"]>,
): Promise<ValidationResult> {
  let schema = first;
  const hints = new Map<string, SchemaHint>();
  const onHints = (found: readonly SchemaHint[]): void => {
    const before = hints.size;
    for (const hint of found) {
      const key = `${hint.namespace} ${hint.location}`;
      if (!hints.has(key)) hints.set(key, hint);
    }
    const chosen = hints.size > before ? choose([...hints.values()]) : undefined;
    if (chosen && chosen !== schema) throw new Restart(chosen);
  };
  let rereadable = source;
  try {
    if ("stream" in source) {
      const content = await readWhole(source, withDefaultLimits(options.limits), options.signal);
      rereadable = sourceOfContent(content, sourceName(source));
    }
  } catch (error) {
    return resultOfFailure(error);
  }
  for (;;) {
    try {
      return (
        withoutVerdict(schema) ?? (await seriesFor(schema, options, onHints).validate(rereadable, options.onBytes))
      );
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
      schema = (await error.schema) ?? schema;
    }
  }
}
