// Picks the validator for a DTD or a RELAX NG schema. The command imports this file only when it has such a schema.
import { type ExactGrammar, grammarOf, hasComponents } from "../load/exact-grammar.js";
import { type Schema, schemaOfElements } from "../schema/index.js";
import { memoized, remember } from "../support/memo.js";
import type { XmlHandler } from "../xml/events.js";
import { NameTable } from "../xml/name-table.js";
import { KEPT_NAMES } from "./compiled-schema.js";
import { doctypeRules, dtdRules } from "./dtd/index.js";
import { relaxNgRules } from "./relaxng/index.js";
import { componentRules, type DocumentValidator, type Rules, type RulesSource } from "./rules.js";
import { type SeriesOptions, ValidationSeries } from "./series.js";
import type { ValidatorOptions } from "./validator.js";

function compile(grammar: ExactGrammar, names: NameTable): Rules {
  switch (grammar.language) {
    case "dtd":
      return dtdRules(grammar, names);
    case "doctype":
      return doctypeRules(grammar, names);
    case "relaxng":
      return relaxNgRules(grammar, names);
  }
}

export const grammarRules = memoized((grammar: ExactGrammar): RulesSource => {
  let rules: Rules | undefined;
  return () => {
    if (!rules || rules.names.size > KEPT_NAMES) rules = compile(grammar, new NameTable());
    return rules;
  };
});

/** The rules that give a schema's exact verdict, whatever its language. */
export function exactRules(schema: Schema, { listener, onHints }: ValidatorOptions = {}): RulesSource {
  const grammar = grammarOf(schema);
  if (!grammar) return componentRules(schema);
  return listener || onHints ? listenedRules(schema, grammar) : grammarRules(grammar);
}

/**
 * A series with the exact verdicts, for a caller that also parses the documents itself. So that both see the same
 * elements, a DTD does not lend the documents its entities and defaults, as it does in `validate`.
 */
export function exactSeries(schema: Schema, options: SeriesOptions): ValidationSeries {
  const rules = exactRules(schema, options);
  return new ValidationSeries(() => withPlainReading(rules()), options);
}

const withPlainReading = memoized((rules: Rules): Rules => ({ ...rules, reading: undefined }));

/** Listeners are told of XSD components, so the XSD validator runs beside the grammar's, and its errors are dropped. */
function listenedRules(schema: Schema, grammar: ExactGrammar): RulesSource {
  const components = componentRules(hasComponents(schema) ? schema : emptySchemaFor(grammar));
  return () => {
    const approximate = components();
    return remember(combinedRules, approximate, () => {
      const exact = compile(grammar, approximate.names);
      const newValidator: Rules["newValidator"] = (options) =>
        sideBySide(approximate.newValidator({ ...options, maxErrors: 0 }), exact.newValidator(options));
      return { ...exact, newValidator };
    });
  };
}

const combinedRules = new WeakMap<Rules, Rules>();
const emptySchemaFor = memoized((_: ExactGrammar) => schemaOfElements([]));

/** Both validators get the events, and only `exact` reports. */
function sideBySide(approximate: DocumentValidator, exact: DocumentValidator): DocumentValidator {
  approximate.reporter.onError = () => {};
  const both = (event: keyof XmlHandler | "reopen") => {
    const calls = [approximate, exact].flatMap((validator) => validator[event]?.bind(validator) ?? []);
    return (...values: unknown[]): void => {
      for (const call of calls) Reflect.apply(call, undefined, values);
    };
  };
  return {
    reporter: exact.reporter,
    reopen: both("reopen"),
    nextDocument: both("nextDocument"),
    doctype: both("doctype"),
    startElement: both("startElement"),
    endElement: both("endElement"),
    text: both("text"),
    cdata: both("cdata"),
    comment: both("comment"),
    processingInstruction: both("processingInstruction"),
    reference: both("reference"),
  };
}
