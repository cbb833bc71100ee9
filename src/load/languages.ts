// The schema languages that can be loaded, and how a file's name shows its language.

/** The languages that are read into a RELAX NG grammar, and reach XSD's components from there. */
const GRAMMAR_LANGUAGES = ["rng", "rnc", "dtd"] as const;

export type GrammarLanguage = (typeof GRAMMAR_LANGUAGES)[number];
export type SchemaLanguage = GrammarLanguage | "xsd";

/** The format that a file's extension names, in any letter case and before any `.gz`. */
export function formatOf<F extends string>(path: string, formats: readonly F[]): F | undefined {
  const extension = /\.(\w+?)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  return formats.find((format) => format === extension);
}

/** A file with any other extension, or with none, is taken for XSD. */
export function schemaLanguageOf(path: string): SchemaLanguage {
  return formatOf(path, GRAMMAR_LANGUAGES) ?? "xsd";
}
