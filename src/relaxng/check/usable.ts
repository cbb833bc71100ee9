// A correct schema can still be one that we cannot validate with in full: it may need a datatype library that we do
// not have, or use IDs in a way that their checks cannot follow. Jing refuses both. A `tolerant` load only warns.
import type { Diagnostic } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import type { Warnings } from "../problems.js";
import { idIncompatibility } from "../simplified/id-compatibility.js";
import type { CheckedGrammar } from "./index.js";

export function checkLibraries({ unknownLibraries }: CheckedGrammar, tolerant: boolean, warnings: Warnings): void {
  const hint = `${tolerant ? "so" : "with --lenient the schema loads, and"} a document that needs it gets no verdict`;
  refuseOrWarn(unknownLibraries, hint, tolerant, warnings);
}

/** Says whether documents have IDs that can be checked. */
export function checkIdTypes({ elements, hasIds }: CheckedGrammar, tolerant: boolean, warnings: Warnings): boolean {
  const incompatibility = hasIds ? idIncompatibility(elements) : undefined;
  if (!incompatibility) return hasIds;
  const hint = `${tolerant ? "so" : "with --no-id-check the schema loads, and"} IDs and IDREFs are not checked`;
  refuseOrWarn([incompatibility], hint, tolerant, warnings);
  return false;
}

function refuseOrWarn(faults: readonly Diagnostic[], hint: string, tolerant: boolean, warnings: Warnings): void {
  if (faults.length > 0 && !tolerant) throw new SchemaError(faults.map((fault) => ({ ...fault, hint })));
  for (const fault of faults) warnings.add({ ...fault, severity: "warning", hint });
}
