// The DTD that was named as a schema, for validation.
import type { GrammarSourcesOptions } from "../../relaxng/sources.js";
import { SchemaError } from "../../support/errors.js";
import type { DtdEvent } from "../../xml/dtd/declarations.js";
import { type DocumentType, documentTypeOf } from "./document-type.js";

interface DtdFileOptions extends Pick<GrammarSourcesOptions, "limits" | "warnings"> {
  readonly lenient?: boolean;
}

/** Joins the files in order. Throws SchemaError for broken validity constraints; with `lenient` they are warnings. */
export function documentTypeOfFiles(
  files: readonly (readonly DtdEvent[])[],
  { limits, warnings, lenient }: DtdFileOptions,
): DocumentType {
  const { problems, ...declarations } = documentTypeOf(files.flat(), limits);
  if (problems.length > 0 && !lenient) {
    throw new SchemaError(
      problems.map((problem) => ({ ...problem, hint: problem.hint ?? "--lenient gets past this" })),
    );
  }
  for (const problem of problems) warnings.add({ ...problem, severity: "warning" });
  return { ...declarations, problems: [] };
}
