import type { Schema } from "../schema/components.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError, UsageError } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import { type ChunkSink, readChunks, readWhole, type Source, sourceName } from "../support/source.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import type { ReaderOptions } from "../xml/events.js";
import { XmlReader } from "../xml/reader.js";
import type { SchemaHint, ValidateOptions, ValidationResult } from "./options.js";
import { plansFor } from "./plans.js";
import { EnoughErrors } from "./reporter.js";
import { Validator, type ValidatorOptions } from "./validator.js";

/** What to start from where the document's hints are to choose the schema. */
export const EMPTY_SCHEMA: Schema = {
  elements: new Map(),
  attributes: new Map(),
  types: new Map(),
  groups: new Map(),
  attributeGroups: new Map(),
  notations: new Map(),
  documents: [],
};

/** Checks a document as it streams by. A malformed one is invalid; one that cannot be read rejects with FileError. */
export function validate(schema: Schema, source: Source, options: ValidateOptions = {}): Promise<ValidationResult> {
  const { chooseSchema } = options;
  if (chooseSchema) return followHints(schema, source, options, chooseSchema);
  return new ValidationSeries(schema, options).validate(source, options.onBytes);
}

/** `validate` for a document that is already in memory. */
export function validateSync(
  schema: Schema,
  input: string | Uint8Array,
  options: Omit<ValidateOptions, "chooseSchema" | "onBytes"> & { readonly name?: string } = {},
): ValidationResult {
  return new ValidationSeries(schema, options).validateWhole(input, options.name ?? "<input>");
}

export type HintSink = (hints: readonly SchemaHint[]) => void;

type SeriesOptions = Omit<ValidateOptions, "chooseSchema" | "onBytes"> & Pick<ValidatorOptions, "onElementEnd">;

/** Validates one document after another. Setting up is much of the work on a small one, so it is done once. */
export class ValidationSeries {
  /** Those of the last document, if they can take another. */
  private idle: { readonly validator: Validator; readonly reader: XmlReader } | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly options: SeriesOptions,
    private readonly onHints?: HintSink,
  ) {}

  async validate(source: Source, onBytes?: (count: number) => void): Promise<ValidationResult> {
    const parts = this.open(sourceName(source));
    const { validator, reader } = parts;
    const sink: ChunkSink = (chunk) => {
      reader.write(chunk);
      onBytes?.(chunk.length);
    };
    try {
      await readChunks(source, sink, reader.cursor.limits);
      reader.end();
    } catch (error) {
      reader.release();
      return stoppedBy(error, validator);
    }
    if (!reader.cursor.dtd) this.idle = parts;
    return resultOf(validator.reporter.diagnostics);
  }

  /** For a document that is already in memory. */
  validateWhole(input: string | Uint8Array, name: string): ValidationResult {
    const parts = this.open(name);
    const { validator, reader } = parts;
    try {
      reader.write(input);
      reader.end();
    } catch (error) {
      reader.release();
      return stoppedBy(error, validator);
    }
    if (!reader.cursor.dtd) this.idle = parts;
    return resultOf(validator.reporter.diagnostics);
  }

  private open(file: string): NonNullable<ValidationSeries["idle"]> {
    const { idle, schema } = this;
    this.idle = undefined;
    if (idle && idle.validator.plans === plansFor(schema)) {
      idle.validator.reopen(file);
      idle.reader.reopen(file);
      return idle;
    }
    const [validator, readerOptions] = prepare(schema, file, this.options, this.onHints);
    return { validator, reader: new XmlReader(validator, readerOptions) };
  }
}

/** Thrown through the reader when hints may have changed the schema. */
class Restart extends Error {
  constructor(readonly schema: Schema | Promise<Schema | undefined>) {
    super();
  }
}

async function followHints(
  first: Schema,
  source: Source,
  options: ValidateOptions,
  choose: NonNullable<ValidateOptions["chooseSchema"]>,
): Promise<ValidationResult> {
  let schema = first;
  const hints = new Map<string, SchemaHint>();
  const onHints: HintSink = (found) => {
    const before = hints.size;
    for (const hint of found) {
      const key = `${hint.namespace} ${hint.location}`;
      if (!hints.has(key)) hints.set(key, hint);
    }
    const chosen = hints.size > before ? choose([...hints.values()]) : undefined;
    if (chosen && chosen !== schema) throw new Restart(chosen);
  };
  const name = sourceName(source);
  let again = source;
  if ("stream" in source) {
    try {
      const whole = await readWhole(source, withDefaultLimits(options.limits));
      again = typeof whole === "string" ? { name, text: whole } : { name, bytes: whole };
    } catch (error) {
      if (error instanceof DocumentError) return resultOf([...error.diagnostics]);
      throw error;
    }
  }
  for (;;) {
    try {
      return await new ValidationSeries(schema, options, onHints).validate(again, options.onBytes);
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
      schema = (await error.schema) ?? schema;
    }
  }
}

function prepare(schema: Schema, file: string, options: SeriesOptions, onHints?: HintSink): [Validator, ReaderOptions] {
  const { maxErrors, onElement, onElementEnd, limits, loadExternal } = options;
  if (!(schema?.elements instanceof Map))
    throw new UsageError("the first argument must be a schema", "get one with `await loadSchema(path)`");
  if (maxErrors !== undefined && !(maxErrors >= 0))
    throw new UsageError("maxErrors must be a positive number, or 0 for no cap");
  const plans = plansFor(schema);
  const loadEntity = loadExternal === true ? localEntityLoader() : loadExternal || undefined;
  return [
    new Validator(plans, { file, maxErrors, onElement, onElementEnd, onHints }),
    { file, names: plans.names, limits: withDefaultLimits(limits), loadEntity },
  ];
}

function stoppedBy(error: unknown, { reporter: { diagnostics } }: Validator): ValidationResult {
  if (error instanceof EnoughErrors) return { ...resultOf(diagnostics), truncated: true };
  if (error instanceof DocumentError)
    return { valid: false, diagnostics: [...resultOf(diagnostics).diagnostics, ...error.diagnostics] };
  throw error;
}

function resultOf(diagnostics: Diagnostic[]): ValidationResult {
  return {
    valid: diagnostics.length === 0,
    diagnostics: diagnostics.sort((a, b) => a.line - b.line || a.column - b.column),
  };
}
