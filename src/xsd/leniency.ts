// The faults in a schema that `--lenient` gets past, and what is done about each. `Problems.tolerate` reports them.

/** Each text completes "--lenient …". */
export const LENIENCIES = {
  ambiguity: "accepts any reading of the order, and prefers a declaration to a wildcard",
  restriction: "takes the restriction as written",
  duplicate: "keeps the first definition",
  unresolved: "refuses only the documents that need what is missing",
  unimported: "uses it without the import",
  escape: "reads the escape as the plain character",
} as const;

export type Leniency = keyof typeof LENIENCIES;
