// Connects a source, the XML reader and the validator, and turns the outcome into a ValidationResult.
import type { Schema } from "../schema/components.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import { type ChunkSink, type Content, readChunks, type Source, sourceName } from "../support/source.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { XmlReader } from "../xml/reader.js";
import { compiledSchemaFor } from "./compiled-schema.js";
import type { ValidateOptions, ValidationResult } from "./options.js";
import { EnoughErrors } from "./reporter.js";
import { Validator, type ValidatorOptions } from "./validator.js";

export type SeriesOptions = Pick<ValidateOptions, "maxErrors" | "limits" | "loadExternal" | "signal"> &
  Omit<ValidatorOptions, "file">;

/** A validator and the reader that feeds it. */
interface Pipeline {
  readonly validator: Validator;
  readonly reader: XmlReader;
}

/** Validates one document after another. Setting up is much of the work on a small one, so it is done once. */
export class ValidationSeries {
  /** The pipeline of the last document, if it can take another. */
  private idle: Pipeline | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly options: SeriesOptions,
  ) {}

  async validate(source: Source, onBytes?: (count: number) => void): Promise<ValidationResult> {
    const pipeline = this.open(sourceName(source));
    const { reader } = pipeline;
    const sink: ChunkSink = (chunk) => {
      reader.write(chunk);
      onBytes?.(chunk.length);
    };
    try {
      await readChunks(source, sink, reader.cursor.limits, this.options.signal);
      return this.finish(pipeline);
    } catch (error) {
      return resultOfStop(pipeline, error);
    }
  }

  /** For a document that is already in memory. */
  validateWhole(content: Content, name: string): ValidationResult {
    const pipeline = this.open(name);
    try {
      pipeline.reader.write(content);
      return this.finish(pipeline);
    } catch (error) {
      return resultOfStop(pipeline, error);
    }
  }

  private open(file: string): Pipeline {
    const { idle, options } = this;
    const compiled = compiledSchemaFor(this.schema);
    this.idle = undefined;
    if (idle?.validator.compiled === compiled) {
      idle.validator.reopen(file);
      idle.reader.reopen(file);
      return idle;
    }
    const validator = new Validator(compiled, { ...options, file });
    const limits = withDefaultLimits(options.limits);
    const loadEntity = options.loadExternal === true ? localEntityLoader() : options.loadExternal || undefined;
    return { validator, reader: new XmlReader(validator, { file, names: compiled.names, limits, loadEntity }) };
  }

  private finish(pipeline: Pipeline): ValidationResult {
    pipeline.reader.end();
    // A reader keeps the declarations of a DOCTYPE, so it cannot take another document after one.
    if (!pipeline.reader.cursor.dtd) this.idle = pipeline;
    return resultOf(pipeline.validator.reporter.diagnostics);
  }
}

/** The result for a document that was not read to its end. Rethrows an error that is not the document's fault. */
function resultOfStop({ validator, reader }: Pipeline, error: unknown): ValidationResult {
  reader.release();
  const found = resultOf(validator.reporter.diagnostics);
  if (error instanceof EnoughErrors) return { ...found, truncated: true };
  if (error instanceof DocumentError)
    return { valid: false, diagnostics: [...found.diagnostics, ...error.diagnostics] };
  throw error;
}

function resultOf(diagnostics: Diagnostic[]): ValidationResult {
  return {
    valid: diagnostics.length === 0,
    diagnostics: diagnostics.sort((a, b) => a.line - b.line || a.column - b.column),
  };
}
