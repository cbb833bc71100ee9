// Runs `xmlkit validate`.

import { resolve } from "node:path";
import { refuseToReplaceInputs } from "../../node/atomic-write.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { SchemaError, UsageError } from "../../support/errors.js";
import { type InputFile, isFile } from "../../support/host.js";
import { append } from "../../support/memo.js";
import { sourceName } from "../../support/source.js";
import {
  type Engine,
  type EngineOptions,
  type FileOutcome,
  languageOfFile,
  nativeEngine,
  validateFiles,
} from "../../validate/files/index.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { catalogsFrom, inputsFrom, sourceOf } from "../inputs.js";
import { type ProgressSink, withProgress } from "../progress.js";
import { printReport, saveReport } from "../reports/index.js";
import type { ValidationReport } from "../reports/report.js";
import { printDiagnostics } from "../terminal.js";
import type { validateCommand } from "./validate.js";

type ValidateFlags = OptionsOf<typeof validateCommand>;

/** The run's exit code is the highest over all its files. */
const EXIT_CODES: Readonly<Record<FileOutcome, number>> = {
  valid: EXIT.ok,
  invalid: EXIT.finding,
  unchecked: EXIT.usage,
  unreadable: EXIT.usage,
  "no-schema": EXIT.usage,
  "bad-schema": EXIT.schema,
};

export async function runValidate(operands: readonly string[], options: ValidateFlags): Promise<number> {
  if (options.xsd.includes("-") && [...operands, ...options["files-from"]].includes("-")) {
    throw new UsageError("standard input cannot be both a schema and an input");
  }
  if (options.doctype && options.xsd.length > 0) {
    throw new UsageError("--doctype checks each document against its own DTD, and takes no schema", "leave out one");
  }
  const engine =
    options.engine === "native" ? nativeEngine : (await import("../../node/libxml2/index.js")).libxml2Engine;
  const settings: EngineOptions = {
    catalogs: await catalogsFrom(options),
    limits: limitsFrom(options),
    maxErrors: options["max-errors"] || Number.POSITIVE_INFINITY,
    loadExternal: options["load-external"],
    lenient: options.lenient,
    xsdVersion: options["xsd-version"],
    idCheck: options["id-check"],
    doctype: options.doctype,
    xinclude: options.xinclude,
    fragments: options.fragments,
  };
  if (options["schema-only"] && (operands.length + options["files-from"].length > 0 || options.xsd.length === 0)) {
    throw new UsageError("--schema-only takes schemas, and no document", "name each schema with --xsd");
  }
  let inputs = options["schema-only"] ? undefined : await inputsFrom(operands, options, { keepMissing: true });
  const output = outputFileFrom(options);
  if (output !== undefined) {
    inputs &&= await withoutEarlierReport(inputs, output);
    const documents = inputs?.map(({ path }) => path) ?? [];
    await checkReportPath(output, [...documents, ...options.xsd, ...options["files-from"], ...settings.catalogs]);
  }
  const checking = inputs ? checkDocuments(inputs, options, engine, settings) : checkSchemas(options, engine, settings);
  const report = await checking.catch((error) => {
    // A CI job that asked for a report gets one, also when the fault is the schema's.
    if (error instanceof SchemaError) return schemaReport(options, error.diagnostics, "bad-schema");
    throw error;
  });
  if (output === undefined) await printReport(report, options.format);
  else await saveReport(report, output, options.format);
  return report.files.reduce((worst: number, { outcome }) => Math.max(worst, EXIT_CODES[outcome]), EXIT.ok);
}

/** A JUnit report is XML, so the search of a folder finds the one that an earlier run left there. */
async function withoutEarlierReport(inputs: InputFile[], output: string): Promise<InputFile[]> {
  const report = resolve(output);
  const others = inputs.filter(({ path }) => resolve(path) !== report);
  if (others.length === inputs.length || others.length === 0 || !isFile(output)) return inputs;
  const { isOwnJunitReport } = await import("../reports/junit.js");
  return (await isOwnJunitReport(output)) ? others : inputs;
}

/** Which files the schemas include is not known yet, so the report may replace no schema at all. */
async function checkReportPath(path: string, inputs: readonly string[]): Promise<void> {
  refuseToReplaceInputs([path], inputs);
  if (isFile(path) && (await languageOfFile(path))) {
    throw new UsageError(`the report would replace the schema ${path}`, "choose another output path");
  }
}

async function checkDocuments(
  inputs: readonly InputFile[],
  options: ValidateFlags,
  engine: Engine,
  settings: EngineOptions,
): Promise<ValidationReport> {
  const work = (onProgress?: ProgressSink) =>
    validateFiles({
      documents: inputs.map(({ path }) => sourceOf(path)),
      schemas: options.xsd.map(sourceOf),
      engine,
      options: settings,
      bytes: inputs.reduce((sum, { size }) => sum + size, 0),
      jobs: options.jobs,
      onProgress,
    });
  // libxml2 blocks the thread for a whole document, so it could neither draw progress nor erase it on Ctrl-C.
  const { files, warnings } = await (engine === nativeEngine ? withProgress("Validating", inputs, work) : work());
  await printDiagnostics(warnings);
  return { subject: "documents", files, warnings };
}

async function checkSchemas(
  options: ValidateFlags,
  engine: Engine,
  settings: EngineOptions,
): Promise<ValidationReport> {
  const checker = await engine(options.xsd.map(sourceOf), settings);
  checker.close?.();
  return schemaReport(options, checker.warnings, "valid");
}

/** One entry for each schema that is named, or has a diagnostic. They compile together, or not at all. */
function schemaReport({ xsd }: ValidateFlags, all: readonly Diagnostic[], outcome: FileOutcome): ValidationReport {
  const named = xsd.map((path) => sourceName(sourceOf(path)));
  const byFile = new Map(named.map((file): [string, Diagnostic[]] => [file, []]));
  for (const diagnostic of all) append(byFile, diagnostic.file || named[0], diagnostic);
  return {
    subject: "schemas",
    files: [...byFile].map(([file, diagnostics]) => ({ file, outcome, diagnostics })),
    warnings: [],
  };
}
