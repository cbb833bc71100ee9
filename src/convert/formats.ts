export const GRAMMAR_FORMATS = ["rng", "rnc", "dtd"] as const;
export const INPUT_FORMATS = ["rng", "rnc", "dtd", "xml", "xsd"] as const;
export const OUTPUT_FORMATS = ["rng", "rnc", "dtd", "xsd"] as const;

export type GrammarFormat = (typeof GRAMMAR_FORMATS)[number];
export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** With its dot, or "". */
export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? "";
}

/** The format that a file's extension names, in any letter case and before any `.gz`. */
export function formatOf<F extends string>(path: string, formats: readonly F[]): F | undefined {
  const extension = extensionOf(path.replace(/\.gz$/i, "")).slice(1).toLowerCase();
  return formats.find((format) => format === extension);
}
