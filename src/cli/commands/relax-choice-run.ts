// Runs `xmlkit relax-choice`.

import { extname, join, resolve, sep } from "node:path";
import type { OutputFile } from "../../node/atomic-write.js";
import { statOrNothing } from "../../node/read-files.js";
import { relaxChoice } from "../../relax/index.js";
import { type Diagnostic, plural } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { toJson } from "../../support/safe-text.js";
import { EXIT, type OptionsOf } from "../command.js";
import { outputFileFrom } from "../common-options.js";
import { inputsFrom, sourceOf } from "../inputs.js";
import { loadingFrom } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, printLines, printNotes, writeOutput } from "../terminal.js";
import type { relaxChoiceCommand } from "./relax-choice.js";
import { binderCommand } from "./relax-choice-command.js";
import { reportLines } from "./relax-choice-report.js";

export async function runRelaxChoice(
  operands: string[],
  options: OptionsOf<typeof relaxChoiceCommand>,
): Promise<number> {
  if (operands.length !== 1) {
    const problem = operands.length === 0 ? "no schema was given" : `${operands.length} schemas were given`;
    throw new UsageError(problem, "name the main file; what it includes and imports comes with it");
  }
  const [main] = operands;
  const output = outputFileFrom(options);
  if (options.report === "-" && output === undefined) {
    throw new UsageError("the schema and the report cannot both go to standard output", "pass -o for the schema");
  }
  const folder = output !== undefined && isFolder(output, options.for !== undefined) ? output : undefined;
  if (options.for && folder === undefined)
    throw new UsageError(`--for ${options.for} writes several files`, "pass -o DIR");
  if (main === "-" && options.samples.includes("-"))
    throw new UsageError("standard input cannot be both the schema and a sample");
  const samples = options.samples.length > 0 ? await inputsFrom(options.samples, { exclude: [] }) : [];
  const warnings: Diagnostic[] = [];
  const loading = await loadingFrom(options, warnings);
  const result = await relaxChoice(sourceOf(main), {
    to: options.to,
    for: options.for,
    jakarta: options.jakarta,
    keepOrder: options["keep-order"],
    samples: samples.map(({ path }) => sourceOf(path)),
    single: options.single,
    only: options.only,
    keep: options.keep,
    flatten: options.flatten,
    allowClashes: options["allow-clashes"],
    // What goes to standard output, or to a device, keeps the locations of the original.
    outputFile: folder ? undefined : output === undefined || statOrNothing(output)?.isFile() === false ? main : output,
    ...loading,
  });

  const { files, catalog, bindings, report, sources } = result;
  const outputs: OutputFile[] = [];
  if (output !== undefined) {
    for (const { name, bytes } of files) outputs.push({ path: folder ? join(folder, name) : output, content: bytes });
    if (bindings) outputs.push({ path: join(output, bindings.name), content: bindings.text });
    if (catalog) outputs.push({ path: join(output, catalog.name), content: catalog.text });
  }
  const written = outputs.map(({ path }) => path);
  if (options.report !== undefined && options.report !== "-") {
    const path = options.report;
    if (written.some((other) => resolve(other) === resolve(path))) {
      throw new UsageError(`the schema and the report would both be written to ${path}`);
    }
    outputs.push({ path, content: toJson(report) });
  }
  await saveOutputs(outputs, [main, ...sources, ...samples.map(({ path }) => path), ...loading.catalogs]);
  if (output === undefined) writeOutput(files[0].bytes);
  if (options.report === "-") writeOutput(toJson(report));

  await printDiagnostics(warnings);
  const isExact = options.to === "all" && !options.for && !warnings.some(({ code }) => code === "xsd-version-change");
  for (const lines of reportLines(report, folder, isExact)) await printNotes(...lines);
  if (folder) await printNotes(`Wrote ${plural(written.length, "file")}; the main one is ${written[0]}.`);
  if (catalog) await printNotes(`It needs a catalog, as the original does: ${written.at(-1)}.`);
  if (options.for && folder !== undefined) {
    await printNotes("Generate the classes with:");
    await printLines(options.report === "-" ? "stderr" : "stdout", [binderCommand(folder, result)]);
  }
  return EXIT.ok;
}

/**
 * A path that does not exist yet is a folder if it ends in a slash or has no extension.
 * @param isNeeded whether only a folder will do. Then any extension but `.xsd` and `.wsdl` is taken for part of its name.
 */
function isFolder(path: string, isNeeded: boolean): boolean {
  const stats = statOrNothing(path);
  if (path.endsWith("/") || path.endsWith(sep)) return true;
  return stats ? stats.isDirectory() : !(isNeeded ? /^\.(xsd|wsdl)$/i : /^\.[a-z]+$/i).test(extname(path));
}
