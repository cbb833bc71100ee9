// What a schema in any language gives to series.ts, which connects it to the XML reader.
import type { Schema } from "../schema/components.js";
import { memoized } from "../support/memo.js";
import type { ReaderOptions, XmlHandler } from "../xml/events.js";
import type { NameTable } from "../xml/name-table.js";
import { type CompiledSchema, compiledSchemaFor } from "./compiled-schema.js";
import type { ViolationReporter } from "./reporter.js";
import { Validator, type ValidatorOptions } from "./validator.js";

/** Checks the reader's events, for one document after another. */
export interface DocumentValidator extends XmlHandler {
  readonly reporter: ViolationReporter;
  /** Starts on another document. The last one was read to its end. */
  reopen(): void;
}

/** A schema, compiled for the names of one table. */
export interface Rules {
  /** The reader must use this table. */
  readonly names: NameTable;
  /** What the schema changes in how documents are read. */
  readonly reading?: Pick<ReaderOptions, "loadEntity" | "readDoctype">;
  newValidator(options: ValidatorOptions): DocumentValidator;
}

/** Asked before each document, since a schema is compiled afresh once documents have brought it too many names. */
export type RulesSource = () => Rules;

const rulesOfCompiled = memoized(
  (compiled: CompiledSchema): Rules => ({
    names: compiled.names,
    newValidator: (options) => new Validator(compiled, options),
  }),
);

/** The rules of XSD components. For a DTD or a RELAX NG schema they are approximate: see grammars.ts. */
export function componentRules(schema: Schema): RulesSource {
  return () => rulesOfCompiled(compiledSchemaFor(schema));
}
