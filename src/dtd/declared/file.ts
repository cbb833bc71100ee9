// Reads a DTD that was named as a schema, for validation.
import { schemaError } from "../../relaxng/problems.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import { startOf } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";
import { parseDtdSchema } from "../read/modules.js";
import { type DocumentType, documentTypeOf } from "./document-type.js";

/** Throws SchemaError, also for a broken validity constraint. With `lenient`, each of those is a warning. */
export function readDocumentType(main: NamedDocument, sources: GrammarSources, lenient = false): DocumentType {
  const { events } = parseDtdSchema(main, sources);
  if (events.every(({ kind }) => kind === "comment")) {
    throw schemaError(startOf(main.file), "dtd-syntax", "the DTD declares nothing");
  }
  const { problems, ...declarations } = documentTypeOf(events, sources.limits);
  if (problems.length > 0 && !lenient) {
    throw new SchemaError(
      problems.map((problem) => ({ ...problem, hint: problem.hint ?? "--lenient gets past this" })),
    );
  }
  for (const problem of problems) sources.warnings.add({ ...problem, severity: "warning" });
  return { ...declarations, problems: [] };
}
