import type { Diagnostic } from "../../support/diagnostic.js";
import { SchemaError, UsageError } from "../../support/errors.js";
import { sourceName } from "../../support/source.js";
import { checkSchemas, type EngineOptions, type Outcome, validateFiles } from "../../validate/files/index.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom } from "../common-options.js";
import { catalogsFrom, inputsFrom, sourceOf } from "../inputs.js";
import { withProgress } from "../progress.js";
import { REPORTERS } from "../reports/index.js";
import type { Report } from "../reports/report.js";
import { printDiagnostics } from "../terminal.js";
import type { validateCommand } from "./validate.js";

type Options = OptionsOf<typeof validateCommand>;

/** The highest of these over all files is the run's. */
const EXIT_CODES: Readonly<Record<Outcome, number>> = {
  valid: EXIT.ok,
  invalid: EXIT.finding,
  unreadable: EXIT.usage,
  "no-schema": EXIT.usage,
  "bad-schema": EXIT.schema,
};

export async function runValidate(operands: readonly string[], options: Options): Promise<number> {
  if (options.xsd.includes("-") && [...operands, ...options["files-from"]].includes("-")) {
    throw new UsageError("standard input cannot be both a schema and an input");
  }
  const engine: EngineOptions = {
    engine: options.engine,
    catalogs: await catalogsFrom(options),
    limits: limitsFrom(options),
    maxErrors: options["max-errors"] || Number.POSITIVE_INFINITY,
    loadExternal: options["load-external"],
  };
  const check = options["schema-only"] ? checkSchemasAlone : checkDocuments;
  const report = await check(operands, options, engine).catch((error) => {
    // A CI job that asked for a report gets one, also when the fault is the schema's.
    if (error instanceof SchemaError) return schemaReport(options, error.diagnostics, "bad-schema");
    throw error;
  });
  await REPORTERS[options.format](report);
  return report.files.reduce((worst: number, { outcome }) => Math.max(worst, EXIT_CODES[outcome]), EXIT.ok);
}

async function checkDocuments(operands: readonly string[], options: Options, engine: EngineOptions): Promise<Report> {
  const inputs = await inputsFrom(operands, options, { keepMissing: true });
  const { files, warnings } = await withProgress("Validating", inputs, (onProgress) =>
    validateFiles({
      documents: inputs.map(({ path }) => sourceOf(path)),
      schemas: options.xsd.map(sourceOf),
      options: engine,
      bytes: inputs.reduce((sum, { size }) => sum + size, 0),
      jobs: options.jobs,
      onProgress,
    }),
  );
  await printDiagnostics(warnings);
  return { subject: "documents", files };
}

async function checkSchemasAlone(
  operands: readonly string[],
  options: Options,
  engine: EngineOptions,
): Promise<Report> {
  if (operands.length > 0 || options["files-from"].length > 0 || options.xsd.length === 0) {
    throw new UsageError("--schema-only takes schemas, and no document", "name each schema with --xsd");
  }
  return schemaReport(options, await checkSchemas(options.xsd.map(sourceOf), engine), "valid");
}

/** One entry for each schema that is named, or has a diagnostic. They compile together, or not at all. */
function schemaReport({ xsd }: Options, all: readonly Diagnostic[], outcome: Outcome): Report {
  const named = xsd.map((path) => sourceName(sourceOf(path)));
  const byFile = new Map(named.map((file): [string, Diagnostic[]] => [file, []]));
  for (const diagnostic of all) {
    const file = diagnostic.file || named[0];
    const group = byFile.get(file) ?? [];
    byFile.set(file, group);
    group.push(diagnostic);
  }
  return { subject: "schemas", files: [...byFile].map(([file, diagnostics]) => ({ file, outcome, diagnostics })) };
}
