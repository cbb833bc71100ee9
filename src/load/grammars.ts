// Loads DTDs and RELAX NG schemas. Each is read into a grammar, written as XSD in memory, and compiled like any XSD.

import { type DtdOptions, readDtd } from "../dtd/index.js";
import {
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
import { basename } from "../support/paths.js";
import type { Content } from "../support/source.js";
import { attributeValue, descendants } from "../xml/tree.js";
import type { NamedDocument, SchemaResolver } from "../xsd/documents/locate.js";
import { type Steps, wait } from "../xsd/documents/steps.js";
import { type LoadSettings, readXsd } from "../xsd/read.js";
import type { GrammarLanguage } from "./languages.js";
import type { SchemaInput } from "./load.js";

type GrammarReader = (main: NamedDocument, sources: GrammarSources, options: DtdOptions) => GrammarFile;

const READERS: Readonly<Record<GrammarLanguage, GrammarReader>> = { rng: readRng, rnc: readRnc, dtd: readDtd };

/** The namespace of the attribute that ties each generated XSD element to its place in the grammar. */
const ORIGIN_NAMESPACE = "urn:xmlkit:place";

interface ReadGrammarOptions extends Omit<GrammarSourcesOptions, "resolver"> {
  readonly resolver?: SchemaResolver;
  readonly dtd: DtdOptions;
}

/**
 * Reads a grammar with the files that it includes, and gives the paths of those too.
 * A reader cannot pause. When the resolver gives a promise, the reader is stopped, and it starts again from the
 * beginning once the answer has arrived.
 */
export function* readGrammar(
  main: NamedDocument,
  language: GrammarLanguage,
  options: ReadGrammarOptions,
): Steps<{ grammar: GrammarFile; included: string[] }> {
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
      const grammar = withSchemaErrors(main.file, () => READERS[language](main, sources, options.dtd));
      yield;
      return { grammar, included: [...sources.files.keys()] };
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
): Steps<TextFile[]> {
  const { limits, onWarning } = settings;
  const warnings = new Warnings();
  const { grammar } = yield* readGrammar(main, language, { ...settings, warnings, dtd: { inlineAttlist: true } });
  const layout = layoutFor(main.file, basename(main.file), "xsd");
  const options = { warnings, limits, fromDtd: language === "dtd", marker };
  const files = withSchemaErrors(main.file, () => writeXsd(simplify(grammar, limits), layout, options));
  for (const warning of warnings.sorted()) onWarning?.(warning);
  yield;
  return files;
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
  for (const input of inputs) {
    if (input.language === "xsd") documents.push(input);
    else {
      const files = yield* translateToXsd(input, input.language, settings, marker);
      generated.set(input.file, new Map(files.map(({ name, text }) => [encodeURIComponent(name), text])));
      documents.push({ file: input.file, content: files[0].text });
    }
  }
  const resolver: SchemaResolver = (place, request) => {
    const texts = generated.get(request.from ?? "");
    if (texts) generated.set(place, texts);
    return texts ? texts.get(request.location ?? "") : settings.resolver?.(place, request);
  };
  const schema = yield* readXsd(documents, { ...settings, resolver });
  for (const { xml } of schema.documents) {
    for (const node of generated.has(xml.file) ? descendants(xml.root) : []) {
      if (node.kind !== "element") continue;
      const origin = origins[Number(attributeValue(node, "index", ORIGIN_NAMESPACE))] ?? node.parent;
      // Nobody else holds this tree yet, so its nodes can be changed.
      for (const moved of [node, ...node.attributes]) Object.assign(moved, locationOf(origin ?? startOf(node.file)));
    }
  }
  return schema;
}
