// `--to all` turns an XSD 1.0 schema into an XSD 1.1 one. This checks that the rest of the schema can come along.
import type { LoadSchemaOptions } from "../load/index.js";
import type { ReasonToLeave } from "../model/relaxation/index.js";
import { findVersionDifferences } from "../model/version-differences.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, placeOf, warningAt } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { reloadSchema } from "../xsd/index.js";
import { failedCondition } from "../xsd/syntax/conditions.js";
import { moveToXsd11, rootsClosedToXsd11 } from "./all-markup.js";
import { schemaElementsIn } from "./group-copy.js";
import { editedTexts, editorsFor } from "./schema-editor.js";

/** Gives a reason to leave every group, if the schema would mean something else as XSD 1.1, or would not compile. */
export function obstacleToXsd11(schema: Schema, options: LoadSchemaOptions): ReasonToLeave | undefined {
  if (schema.xsdVersion === "1.1") return undefined;
  const closed = rootsClosedToXsd11(schema);
  const conditional = schema.documents
    .flatMap(({ root }) => schemaElementsIn(root))
    .find(
      (element) => !closed.includes(element) && !failedCondition(element, "1.0") !== !failedCondition(element, "1.1"),
    );
  if (conditional) {
    const message = `${placeOf(conditional)} is for one version of XSD only, so XSD 1.1 would accept other documents; pass --xsd-version 1.1 to start from those`;
    return { code: "version", message };
  }
  const editors = editorsFor(schema);
  moveToXsd11(schema, editors, []);
  try {
    reloadSchema(schema, editedTexts(editors), { ...options, xsdVersion: "1.1" });
    return undefined;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const fault = error.diagnostics.find(({ severity }) => severity === "error") ?? error.diagnostics[0];
    return { code: "version", message: `the schema is not legal XSD 1.1: ${placeOf(fault)}: ${fault.message}` };
  }
}

/** A warning for each place where the move alone changes a verdict, whichever groups are rewritten. */
export function versionWarnings(schema: Schema): Diagnostic[] {
  if (schema.xsdVersion === "1.1") return [];
  return findVersionDifferences(schema).map(({ at, stricter, message }) => {
    const effect =
      stricter === "1.1"
        ? "refuses some documents that the original accepts"
        : "accepts some documents that the original refuses";
    return warningAt(at, "xsd-version-change", `${message}, so the result ${effect}`);
  });
}
