// Connects a source, the XML reader and the validator, and turns the outcome into a ValidationResult.
import type { Schema } from "../schema/components.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError, isUnchecked } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import {
  type ChunkSink,
  type Content,
  readChunks,
  type Source,
  sourceName,
  sourceOfContent,
} from "../support/source.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { type DocumentReaderOptions, openReader } from "../xml/open-reader.js";
import type { XmlReader } from "../xml/reader.js";
import { inDocumentOrder } from "./diagnostic-order.js";
import type { ValidateOptions, ValidationResult } from "./options.js";
import { EnoughErrors } from "./reporter.js";
import { componentRules, type DocumentValidator, type Rules, type RulesSource } from "./rules.js";
import type { ValidatorOptions } from "./validator.js";

export type SeriesOptions = Pick<ValidateOptions, "maxErrors" | "limits" | "loadExternal" | "signal"> &
  Pick<DocumentReaderOptions, "xinclude" | "fragments" | "resolveUri"> &
  ValidatorOptions;

/** A validator and the reader that feeds it. */
interface Pipeline {
  readonly rules: Rules;
  readonly validator: DocumentValidator;
  readonly reader: XmlReader;
}

/** Validates one document after another. Setting up is much of the work on a small one, so it is done once. */
export class ValidationSeries {
  /** The pipeline of the last document, if it can take another. */
  private idle: Pipeline | undefined;
  private readonly rules: RulesSource;

  /** A `Schema` stands for its XSD components. For the verdict of a DTD or a RELAX NG schema, pass `exactRules`. */
  constructor(
    schema: Schema | RulesSource,
    private readonly options: SeriesOptions,
  ) {
    this.rules = typeof schema === "function" ? schema : componentRules(schema);
  }

  /** @param onError takes each broken rule as it is found; the result then holds only what stopped the reading */
  async validate(
    source: Source,
    onBytes?: (count: number) => void,
    onError?: (error: Diagnostic) => void,
  ): Promise<ValidationResult> {
    const pipeline = this.open(source);
    pipeline.validator.reporter.onError = onError;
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
    const pipeline = this.open(sourceOfContent(content, name));
    pipeline.validator.reporter.onError = undefined;
    try {
      pipeline.reader.write(content);
      return this.finish(pipeline);
    } catch (error) {
      return resultOfStop(pipeline, error);
    }
  }

  private open(source: Source): Pipeline {
    const { idle, options } = this;
    const rules = this.rules();
    this.idle = undefined;
    if (idle?.rules === rules) {
      idle.validator.reopen();
      idle.reader.reopen(sourceName(source));
      return idle;
    }
    const validator = rules.newValidator(options);
    const limits = withDefaultLimits(options.limits);
    const loadEntity = options.loadExternal === true ? localEntityLoader() : options.loadExternal || undefined;
    const { xinclude, fragments, resolveUri } = options;
    const reading = { names: rules.names, limits, loadEntity, xinclude, fragments, resolveUri, ...rules.reading };
    return { rules, validator, reader: openReader(source, validator, reading) };
  }

  private finish(pipeline: Pipeline): ValidationResult {
    pipeline.reader.end();
    // A reader keeps the declarations of a DOCTYPE, and what it knows of inclusions and fragments. Any other is reused.
    if (!pipeline.reader.cursor.dtd && !this.options.xinclude && !this.options.fragments) this.idle = pipeline;
    return resultOf(pipeline);
  }
}

/** The result for a document that was not read to its end. Rethrows an error that is not the document's fault. */
function resultOfStop(pipeline: Pipeline, error: unknown): ValidationResult {
  pipeline.reader.release();
  const found = resultOf(pipeline);
  return error instanceof EnoughErrors ? { ...found, truncated: true } : resultOfFailure(error, found.diagnostics);
}

/** The result for a document that is malformed, or that could not be checked. Rethrows any other error. */
export function resultOfFailure(error: unknown, earlier: readonly Diagnostic[] = []): ValidationResult {
  if (!(error instanceof DocumentError)) throw error;
  const diagnostics = [...earlier, ...error.diagnostics];
  return isUnchecked(error) ? { valid: false, checked: false, diagnostics } : { valid: false, diagnostics };
}

function resultOf({ validator: { reporter }, reader }: Pipeline): ValidationResult {
  const diagnostics = inDocumentOrder(reporter.diagnostics, reader.cursor.file);
  return reporter.hasGap ? { valid: false, checked: false, diagnostics } : { valid: reporter.count === 0, diagnostics };
}
