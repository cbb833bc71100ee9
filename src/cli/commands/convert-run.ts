// Runs `xmlkit convert`.
import { basename, dirname, join } from "node:path";
import { type ConvertOptions, convert } from "../../convert/index.js";
import { badParameter, type Parameters } from "../../convert/parameters.js";
import { UsageError, XmlkitError } from "../../support/errors.js";
import { parseArguments } from "../arguments.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom } from "../common-options.js";
import { catalogsFrom, sourceOf } from "../inputs.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, setQuiet, writeOutput } from "../terminal.js";
import type { convertCommand } from "./convert.js";

/** Trang's code for every failure but wrong usage. A wrong parameter is one of those. */
const FAILED = 1;

export async function runConvert(args: readonly string[], specs: typeof convertCommand.options): Promise<number> {
  const { operands, options } = parseArguments(args, specs);
  setQuiet(options.quiet);
  if (operands.length < 2) throw new UsageError("convert needs an input and an output");
  try {
    await convertFiles(operands.slice(0, -1), operands[operands.length - 1], options);
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof XmlkitError) || error.diagnostics[0]?.code === "usage") throw error;
    await printDiagnostics(error.diagnostics);
    return FAILED;
  }
}

async function convertFiles(
  inputs: readonly string[],
  output: string,
  options: OptionsOf<typeof convertCommand>,
): Promise<void> {
  const result = await convert(
    inputs.map((input) => (input === "-" ? sourceOf(input) : input)),
    {
      from: options.from as ConvertOptions["from"],
      to: options.to as ConvertOptions["to"],
      fileName: output === "-" ? undefined : basename(output),
      input: parametersFrom(options["input-param"]),
      output: parametersFrom(options["output-param"]),
      exclude: options.exclude,
      catalogs: await catalogsFrom(options),
      loadExternal: options["load-external"],
      lenient: options.lenient,
      xsdVersion: options["xsd-version"],
      limits: limitsFrom(options),
    },
  );
  if (output !== "-") {
    const files = result.files.map(({ name, bytes }, index) => ({
      path: index === 0 ? output : join(dirname(output), name),
      content: bytes,
    }));
    await saveOutputs(files, result.inputs);
  } else if (result.files.length === 1) writeOutput(result.files[0].bytes);
  else
    throw new UsageError(
      `the result is ${result.files.length} files, which standard output cannot hold`,
      "name an output file",
    );
  await printDiagnostics(result.diagnostics);
}

function parametersFrom(words: readonly string[]): Parameters {
  const parameters = new Map<string, string | boolean>();
  for (const word of words) {
    const equals = word.indexOf("=");
    const name = equals < 0 ? word.replace(/^no-/, "") : word.slice(0, equals);
    if (parameters.has(name)) throw badParameter(`the parameter ${name} is given twice`);
    parameters.set(name, equals < 0 ? name === word : word.slice(equals + 1));
  }
  return Object.fromEntries(parameters);
}
