// A correct schema can still be one that we cannot validate with as asked: it may need a datatype library that we do
// not have, or use IDs in a way that their checks cannot follow. Jing refuses both, and so do we unless lenient.
import type { Diagnostic } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import type { Warnings } from "../problems.js";
import { idIncompatibility } from "../simplified/id-compatibility.js";
import type { CheckedGrammar } from "./index.js";

const LIBRARY_REMEDY = "--lenient loads the schema, and gives no verdict on a document that needs the library";
const ID_REMEDY = "--no-id-check and --lenient leave out the checks of IDs and references to them";

/** Throws SchemaError, or in a lenient load warns. Says whether IDs are to be checked. */
export function checkUsable(
  { elements, unknownLibraries, hasIds }: CheckedGrammar,
  { idCheck, lenient }: { readonly idCheck: boolean; readonly lenient?: boolean },
  warnings: Warnings,
): { idCheck: boolean } {
  const faults: Diagnostic[] = unknownLibraries.map((fault) => ({ ...fault, hint: LIBRARY_REMEDY }));
  const incompatibility = idCheck && hasIds ? idIncompatibility(elements) : undefined;
  if (incompatibility) faults.push({ ...incompatibility, hint: ID_REMEDY });
  if (faults.length > 0 && !lenient) throw new SchemaError(faults);
  for (const fault of faults) warnings.add({ ...fault, severity: "warning" });
  return { idCheck: idCheck && hasIds && !incompatibility };
}
