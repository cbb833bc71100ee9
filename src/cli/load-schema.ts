// Loads the schemas that a command line names, with the options that all commands share.
import { type LoadSchemaOptions, loadComponents, loadFromStore } from "../load/index.js";
import { statOrNothing } from "../node/read-files.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import type { OptionValues } from "./command.js";
import { limitsFrom, type SCHEMA_OPTIONS } from "./common-options.js";
import { catalogsFrom, sourceOf } from "./inputs.js";
import { rememberSource } from "./quoted-sources.js";
import { printDiagnostics } from "./terminal.js";

type LoadingFlags = OptionValues<typeof SCHEMA_OPTIONS>;

export interface Loading
  extends Required<Pick<LoadSchemaOptions, "catalogs" | "limits" | "lenient" | "xsdVersion" | "onWarning">> {
  readonly loadExternal: boolean;
}

/** The library's options for the flags. Warnings are added to `warnings`, for the command to print. */
export async function loadingFrom(flags: LoadingFlags, warnings: Diagnostic[]): Promise<Loading> {
  return {
    catalogs: await catalogsFrom(flags),
    limits: limitsFrom(flags),
    loadExternal: flags["load-external"],
    lenient: flags.lenient,
    xsdVersion: flags["xsd-version"],
    onWarning: (warning) => warnings.push(warning),
  };
}

/** Loads the files that the operands name as one schema, and prints its warnings. */
export async function schemaFrom(operands: readonly string[], flags: LoadingFlags): Promise<Schema> {
  const warnings: Diagnostic[] = [];
  const schema = await schemaWith(operands, await loadingFrom(flags, warnings));
  await printDiagnostics(warnings);
  return schema;
}

/** As `schemaFrom`, for a command that goes on to use the same options, and prints the warnings itself. */
export async function schemaWith(operands: readonly string[], loading: Loading): Promise<Schema> {
  if (operands.length === 0) {
    throw new UsageError("no schema was given", "name the main file; what it includes and imports comes with it");
  }
  return loadComponents(operands.map(sourceOf), loading);
}

/** Loads one version of a schema: a file, standard input, or `REVISION:PATH` in git with all that it includes. */
export async function loadVersion(operand: string, options: LoadSchemaOptions): Promise<Schema> {
  const mayBeRevision = operand.includes(":") && !statOrNothing(operand);
  const revision = mayBeRevision && (await import("../node/git-revision.js")).openRevision(operand, rememberSource);
  return revision ? loadFromStore(revision.main, revision.store, options) : loadComponents(sourceOf(operand), options);
}

/** The files that the schemas were read from, which no output may replace. */
export function filesOf(schemas: readonly Schema[]): string[] {
  return schemas.flatMap(({ documents, grammarFiles }) => [
    ...documents.map(({ xml }) => xml.file),
    ...(grammarFiles?.keys() ?? []),
  ]);
}
