import { loadSchema } from "../convert/load.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { limitsFrom } from "./common-options.js";
import { catalogsFrom, sourceOf } from "./inputs.js";
import { printDiagnostics } from "./terminal.js";

/** Loads the files that the operands name as one schema, and prints its warnings. */
export async function schemaFrom(
  operands: readonly string[],
  options: { readonly catalog: readonly string[]; readonly "load-external"?: boolean },
): Promise<Schema> {
  if (operands.length === 0) {
    throw new UsageError("no schema was given", "name the main file; what it includes and imports comes with it");
  }
  const warnings: Diagnostic[] = [];
  const schema = await loadSchema(operands.map(sourceOf), {
    catalogs: await catalogsFrom(options),
    loadExternal: options["load-external"],
    limits: limitsFrom(options),
    onWarning: (warning) => warnings.push(warning),
  });
  await printDiagnostics(warnings);
  return schema;
}
