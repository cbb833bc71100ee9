// Loads DTDs and RELAX NG schemas. `readExactGrammar` gives one as it is, for validation. For all other uses it is read
// into a RELAX NG grammar, written as XSD in memory, and compiled like any XSD.

import { type DtdOptions, readDocumentType, readDtd } from "../dtd/index.js";
import {
  checkGrammar,
  checkGrammarOrModule,
  checkIdTypes,
  checkLibraries,
  type GrammarFile,
  GrammarSources,
  type GrammarSourcesOptions,
  layoutFor,
  readRnc,
  readRng,
  type SourceMarker,
  simplify,
  type TextFile,
  Warnings,
  withSchemaErrors,
  writeXsd,
} from "../relaxng/index.js";
import type { Schema } from "../schema/index.js";
import { locationOf, type SourceRange, startOf } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { basename } from "../support/paths.js";
import type { Content } from "../support/source.js";
import { attributeValue, descendants } from "../xml/tree.js";
import type { NamedDocument, SchemaResolver } from "../xsd/documents/locate.js";
import { type Steps, wait } from "../xsd/documents/steps.js";
import { type LoadSettings, readXsd } from "../xsd/read.js";
import { type Conversion, type ExactGrammar, withConversion, withGrammar, withoutComponents } from "./exact-grammar.js";
import type { GrammarLanguage } from "./languages.js";
import type { LoadSchemaOptions, SchemaInput } from "./load.js";

type GrammarReader = (main: NamedDocument, sources: GrammarSources, options: DtdOptions) => GrammarFile;

const READERS: Readonly<Record<GrammarLanguage, GrammarReader>> = { rng: readRng, rnc: readRnc, dtd: readDtd };

/** The namespace of the attribute that ties each generated XSD element to its place in the grammar. */
const ORIGIN_NAMESPACE = "urn:xmlkit:place";

interface SourceOptions extends Omit<GrammarSourcesOptions, "resolver"> {
  readonly resolver?: SchemaResolver;
}

interface ReadGrammarOptions extends SourceOptions {
  readonly dtd: DtdOptions;
}

/** The components of the inputs and, if they are one DTD or RELAX NG schema, that grammar too. */
export function* readWithGrammar(
  inputs: readonly SchemaInput[],
  settings: LoadSettings,
  options: LoadSchemaOptions,
): Steps<Schema> {
  const grammar = yield* readExactGrammar(inputs, settings, options, false);
  if (!grammar) return yield* readThroughXsd(inputs, settings);
  // Only a lenient load gets here with a repeated declaration, and it has warned of that already.
  const onWarning: LoadSettings["onWarning"] = (warning) => {
    if (warning.code !== "dtd-duplicate") settings.onWarning?.(warning);
  };
  try {
    return withGrammar(yield* readThroughXsd(inputs, { ...settings, onWarning }), grammar);
  } catch (error) {
    // The grammar is correct, so the fault is the conversion's.
    if (error instanceof SchemaError) return withoutComponents(grammar, error);
    throw error;
  }
}

/** Throws SchemaError for an incorrect grammar. Gives nothing for several inputs, which only XSD can join into one. */
export function* readExactGrammar(
  inputs: readonly SchemaInput[],
  settings: LoadSettings,
  { idCheck: asked }: LoadSchemaOptions,
  onlyValidates = true,
): Steps<ExactGrammar | undefined> {
  const [main] = inputs;
  if (inputs.length > 1 || main.language === "xsd") return undefined;
  const { language } = main;
  const { limits, lenient } = settings;
  const idCheck = asked ?? true;
  const options = { ...settings, warnings: new Warnings() };
  const grammar = yield* withSources(main, options, (sources): ExactGrammar => {
    if (language === "dtd") return { language, type: readDocumentType(main, sources, lenient), idCheck };
    const checked = checkGrammar(READERS[language](main, sources, {}), limits);
    // The schema is correct, so it is refused only to a caller that needs what it cannot give.
    checkLibraries(checked, lenient || !onlyValidates, sources.warnings);
    const checksIds = idCheck && checkIdTypes(checked, lenient || asked === undefined, sources.warnings);
    return { language: "relaxng", checked, limits, idCheck: checksIds };
  });
  for (const warning of options.warnings.sorted()) settings.onWarning?.(warning);
  return grammar;
}

/** Reads a grammar with the files that it includes, and gives the paths of those too. */
export function readGrammar(
  main: NamedDocument,
  language: GrammarLanguage,
  options: ReadGrammarOptions,
): Steps<{ grammar: GrammarFile; included: string[]; read: NamedDocument[] }> {
  return withSources(main, options, (sources) => {
    const grammar = READERS[language](main, sources, options.dtd);
    return { grammar, included: [...sources.files.keys()], read: [main, ...sources.files.values()] };
  });
}

/**
 * Runs a reader, which cannot pause. When the resolver gives a promise, the reader is stopped, and it starts again from
 * the beginning once the answer has arrived.
 */
function* withSources<T>(main: NamedDocument, options: SourceOptions, read: (sources: GrammarSources) => T): Steps<T> {
  const answers = new Map<string, () => Content | undefined>();
  for (;;) {
    let awaited: Promise<unknown> | undefined;
    const resolver: SchemaResolver<Content | undefined> = (place, request) => {
      const answer = answers.has(place) ? answers.get(place)?.() : options.resolver?.(place, request);
      if (!(answer instanceof Promise)) return answer;
      awaited = answer.then(
        (content) => answers.set(place, () => content),
        (error) => answers.set(place, () => rethrow(error)),
      );
      throw new Error(`${place} has not arrived yet`);
    };
    const sources = new GrammarSources({ ...options, resolver });
    try {
      const result = withSchemaErrors(main.file, () => read(sources));
      yield;
      return result;
    } catch (error) {
      yield* wait(awaited ?? rethrow(error));
    }
  }
}

function rethrow(error: unknown): never {
  throw error;
}

/** A grammar as XSD documents, the main one first. Each is named after its source file. */
export function* translateToXsd(
  main: NamedDocument,
  language: GrammarLanguage,
  settings: LoadSettings,
  marker?: SourceMarker,
): Steps<{ files: TextFile[]; conversion: Conversion; read: NamedDocument[] }> {
  const { limits, onWarning } = settings;
  const warnings = new Warnings();
  const reading = { ...settings, warnings, dtd: { inlineAttlist: true } };
  const { grammar, read } = yield* readGrammar(main, language, reading);
  if (language !== "dtd") withSchemaErrors(main.file, () => checkGrammarOrModule(grammar, limits));
  const layout = layoutFor(main.file, basename(main.file), "xsd");
  const options = { warnings, limits, fromDtd: language === "dtd", marker };
  const source = withSchemaErrors(main.file, () => simplify(grammar, limits));
  const files = withSchemaErrors(main.file, () => writeXsd(source, layout, options));
  const conversion = { source, fromDtd: options.fromDtd, warnings: warnings.sorted() };
  for (const warning of conversion.warnings) onWarning?.(warning);
  yield;
  return { files, conversion, read };
}

/** Compiles inputs in any languages as one schema. A component made from a grammar points at the grammar's text. */
export function* readThroughXsd(inputs: readonly SchemaInput[], settings: LoadSettings): Steps<Schema> {
  const origins: SourceRange[] = [];
  const marker: SourceMarker = (at) => ({
    "xmlns:place-": ORIGIN_NAMESPACE,
    "place-:index": `${origins.push(at) - 1}`,
  });
  /** For each generated document, the texts of all that were generated with it, by their `schemaLocation`. */
  const generated = new Map<string, ReadonlyMap<string, string>>();
  const documents: NamedDocument[] = [];
  const grammarFiles = new Map<string, Content>();
  const conversions: Conversion[] = [];
  for (const input of inputs) {
    if (input.language === "xsd") documents.push(input);
    else {
      const { files, conversion, read } = yield* translateToXsd(input, input.language, settings, marker);
      conversions.push(conversion);
      for (const { file, content } of read) grammarFiles.set(file, content);
      generated.set(input.file, new Map(files.map(({ name, text }) => [encodeURIComponent(name), text])));
      documents.push({ file: input.file, content: files[0].text });
    }
  }
  const resolver: SchemaResolver = (place, request) => {
    const texts = generated.get(request.from ?? "");
    if (texts) generated.set(place, texts);
    return texts ? texts.get(request.location ?? "") : settings.resolver?.(place, request);
  };
  const schema = Object.assign(yield* readXsd(documents, { ...settings, resolver }), { grammarFiles });
  for (const { xml } of schema.documents) {
    for (const node of generated.has(xml.file) ? descendants(xml.root) : []) {
      if (node.kind !== "element") continue;
      const origin = origins[Number(attributeValue(node, "index", ORIGIN_NAMESPACE))] ?? node.parent;
      // Nobody else holds this tree yet, so its nodes can be changed.
      for (const moved of [node, ...node.attributes]) Object.assign(moved, locationOf(origin ?? startOf(node.file)));
    }
  }
  return inputs.length === 1 ? withConversion(schema, conversions[0]) : schema;
}
