// Runs the reader of a DTD or a RELAX NG schema, and gives it the files that it asks for.
import { type DtdOptions, readDtd } from "../dtd/index.js";
import {
  type GrammarFile,
  GrammarSources,
  type GrammarSourcesOptions,
  readRnc,
  readRng,
  withSchemaErrors,
} from "../relaxng/index.js";
import type { Content } from "../support/source.js";
import type { NamedDocument, SchemaResolver } from "../xsd/documents/locate.js";
import { type Steps, wait } from "../xsd/documents/steps.js";
import type { GrammarLanguage } from "./languages.js";

type GrammarReader = (main: NamedDocument, sources: GrammarSources, options: DtdOptions) => GrammarFile;

export const READERS: Readonly<Record<GrammarLanguage, GrammarReader>> = { rng: readRng, rnc: readRnc, dtd: readDtd };

interface SourceOptions extends Omit<GrammarSourcesOptions, "resolver"> {
  readonly resolver?: SchemaResolver;
}

interface ReadGrammarOptions extends SourceOptions {
  readonly dtd: DtdOptions;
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
export function* withSources<T>(
  main: NamedDocument,
  options: SourceOptions,
  read: (sources: GrammarSources) => T,
): Steps<T> {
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
