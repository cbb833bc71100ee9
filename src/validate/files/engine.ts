// What `xmlkit validate` asks of a validation engine, and the native engine. The other one is node/libxml2.
import { doctypeGrammar } from "../../load/doctype.js";
import { type LoadSchemaOptions, loadForValidation, type SchemaResolver } from "../../load/index.js";
import type { SchemaLanguage } from "../../load/languages.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { type Source, sourceName } from "../../support/source.js";
import { SOAP_ENVELOPES } from "../../wsdl/index.js";
import { type DocumentForm, readerOptionsFor } from "../../xml/open-reader.js";
import type { SchemaHint } from "../options.js";
import { ValidationSeries } from "../series.js";
import { ErrorLog } from "./error-log.js";
import type { CheckResult } from "./result.js";

/** Plain data, since it crosses threads. */
export interface EngineOptions extends DocumentForm {
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  /** For each document. */
  readonly maxErrors: number;
  readonly loadExternal: boolean;
  readonly lenient?: boolean;
  readonly xsdVersion?: LoadSchemaOptions["xsdVersion"];
  readonly idCheck?: boolean;
  /** Whether each document is checked against its own DOCTYPE. No schema is named then. */
  readonly doctype?: boolean;
}

/** For schemas that a document has named. */
export interface HintedLoad {
  /** It outranks what the names of the files suggest. */
  readonly language?: SchemaLanguage;
  readonly resolver?: SchemaResolver;
  /** Only the native engine calls this, for each element that has `xsi:schemaLocation` hints. */
  readonly onHints?: (hints: readonly SchemaHint[]) => void;
}

/** Compiles a set of schemas. Rejects with SchemaError where they do not compile. */
export type Engine = (schemas: readonly Source[], options: EngineOptions, hinted?: HintedLoad) => Promise<Checker>;

/** A set of schemas that an engine has compiled. */
export interface Checker {
  readonly warnings: readonly Diagnostic[];
  /** Rejects with FileError where the document cannot be read. */
  check(source: Source, onBytes?: (count: number) => void): Promise<CheckResult>;
  close?(): void;
}

export const nativeEngine: Engine = async (schemas, options, { language, resolver, onHints } = {}) => {
  const { maxErrors } = options;
  const { loadEntity: loadExternal, ...reading } = readerOptionsFor(options);
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
  const loaded = options.doctype
    ? doctypeGrammar({ ...options, loadExternal: true })
    : await loadForValidation(schemas, { ...options, resolver, onWarning }, language);
  const rules = "language" in loaded ? (await import("../grammars.js")).grammarRules(loaded) : loaded;
  const series = new ValidationSeries(rules, {
    ...reading,
    maxErrors,
    loadExternal,
    onHints,
    envelopes: SOAP_ENVELOPES,
  });
  const check: Checker["check"] = async (source, onBytes) => {
    let log: ErrorLog | undefined;
    const result = await series.validate(source, onBytes, (error) => {
      log ??= new ErrorLog(sourceName(source));
      log.add(error);
    });
    return log ? { ...result, ...log.close(result.diagnostics) } : result;
  };
  return { warnings, check };
};
