// Loads DTDs and RELAX NG schemas: as they are for validation, and with the components of their XSD for all else.
import { documentTypeOfFiles, parseDtdSchema } from "../dtd/index.js";
import {
  type CheckedGrammar,
  checkGrammar,
  checkIdTypes,
  checkLibraries,
  eitherOf,
  Warnings,
  withSchemaErrors,
} from "../relaxng/index.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import type { DtdEvent } from "../xml/dtd/declarations.js";
import { identityOf } from "../xsd/documents/locate.js";
import type { Steps } from "../xsd/documents/steps.js";
import type { LoadSettings } from "../xsd/read.js";
import { type ExactGrammar, withFaults, withGrammar, withoutComponents } from "./exact-grammar.js";
import { READERS, withSources } from "./grammar-readers.js";
import type { LoadSchemaOptions, SchemaInput } from "./load.js";
import { readThroughXsd } from "./through-xsd.js";

export { translateToXsd } from "./through-xsd.js";

const LANGUAGE_NAMES = { xsd: "XML Schema", rng: "RELAX NG", rnc: "RELAX NG", dtd: "a DTD" } as const;

/**
 * The components of the inputs, and the grammar that they are. Inputs that cannot validate may still have components.
 * @param takesIncorrect whether the faults of a RELAX NG schema are only warnings, as those of a DTD always are here
 */
export function* readWithGrammar(
  inputs: readonly SchemaInput[],
  settings: LoadSettings,
  options: LoadSchemaOptions,
  takesIncorrect: boolean,
): Steps<Schema> {
  const mixture = mixedLanguages(inputs);
  if (mixture) return withFaults(yield* readThroughXsd(inputs, settings), [mixture]);
  let grammar: ExactGrammar;
  try {
    grammar = yield* readExactGrammar(inputs, settings, options, false);
  } catch (error) {
    if (!(error instanceof SchemaError && (takesIncorrect || inputs[0].language === "dtd"))) throw error;
    return yield* readIncorrect(inputs, settings, error);
  }
  const converted = yield* tryConversion(inputs, settings);
  return converted instanceof SchemaError ? withoutComponents(grammar, converted) : withGrammar(converted, grammar);
}

/** The components of a grammar that breaks a rule of its language. Throws `refusal` if it has none. */
function* readIncorrect(inputs: readonly SchemaInput[], settings: LoadSettings, refusal: SchemaError): Steps<Schema> {
  const converted = yield* tryConversion(inputs, settings);
  if (converted instanceof SchemaError) throw refusal;
  const hint = "validate refuses this schema; here it is taken as the nearest XSD";
  for (const fault of refusal.diagnostics) settings.onWarning?.({ ...fault, severity: "warning", hint });
  return withFaults(converted, refusal.diagnostics);
}

function* tryConversion(inputs: readonly SchemaInput[], settings: LoadSettings): Steps<Schema | SchemaError> {
  // The check of the DTD reports a repeated declaration too.
  const onWarning: LoadSettings["onWarning"] = (warning) => {
    if (warning.code !== "dtd-duplicate") settings.onWarning?.(warning);
  };
  try {
    return yield* readThroughXsd(inputs, { ...settings, onWarning });
  } catch (error) {
    if (error instanceof SchemaError) return error;
    throw error;
  }
}

/**
 * Throws SchemaError for an incorrect grammar. Several RELAX NG schemas are a choice, and several DTDs are the modules
 * of one. At least one input is no XSD.
 */
export function* readExactGrammar(
  named: readonly SchemaInput[],
  settings: LoadSettings,
  { idCheck: asked }: LoadSchemaOptions,
  onlyValidates = true,
): Steps<ExactGrammar> {
  const mixture = mixedLanguages(named);
  if (mixture) throw new SchemaError([mixture]);
  const inputs = [...new Map(named.map((input) => [identityOf(input.file), input])).values()];
  const { limits, lenient } = settings;
  const warnings = new Warnings();
  const reading = { ...settings, warnings };
  const dtds: (readonly DtdEvent[])[] = [];
  const grammars: CheckedGrammar[] = [];
  for (const input of inputs) {
    const { language } = input;
    yield* withSources(input, reading, (sources) => {
      if (language === "dtd") dtds.push(parseDtdSchema(input, sources).events);
      else if (language !== "xsd") grammars.push(checkGrammar(READERS[language](input, sources, {}), limits));
    });
  }
  const idCheck = asked ?? true;
  const grammar = withSchemaErrors(inputs[0].file, (): ExactGrammar => {
    if (dtds.length > 0) return { language: "dtd", type: documentTypeOfFiles(dtds, reading), idCheck };
    const checked = eitherOf(grammars);
    // The schema is correct, so it is refused only to a caller that needs what it cannot give.
    checkLibraries(checked, lenient || !onlyValidates, warnings);
    const checksIds = idCheck && checkIdTypes(checked, lenient || asked === undefined, warnings);
    return { language: "relaxng", checked, limits, idCheck: checksIds };
  });
  for (const warning of warnings.sorted()) settings.onWarning?.(warning);
  return grammar;
}

/** No specification says what schemas in two languages mean together, and their conversion to XSD may accept more. */
function mixedLanguages([first, ...others]: readonly SchemaInput[]): Diagnostic | undefined {
  const nameOf = ({ language }: SchemaInput): string => LANGUAGE_NAMES[language];
  const other = others.find((input) => nameOf(input) !== nameOf(first));
  if (!other) return undefined;
  const message = `this is ${nameOf(other)} and ${first.file} is ${nameOf(first)}, so they cannot validate together`;
  const hint = "validate against each in a run of its own, or give them one language with xmlkit convert";
  return errorAt(startOf(other.file), "mixed-schema-languages", message, hint);
}
