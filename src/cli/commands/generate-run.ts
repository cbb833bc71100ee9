// Runs `xmlkit generate`.

import { generateModule, readBindings } from "../../generate/index.js";
import { statOrNothing } from "../../node/read-files.js";
import { errorAt, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { readWhole, sourceName } from "../../support/source.js";
import { EXIT, type OptionsOf } from "../command.js";
import { outputFileFrom } from "../common-options.js";
import { sourceOf } from "../inputs.js";
import { filesOf, schemaFrom } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
import type { generateCommand } from "./generate.js";

export async function runGenerate(operands: string[], options: OptionsOf<typeof generateCommand>): Promise<number> {
  const output = outputFileFrom(options);
  if (options.check && output === undefined) throw new UsageError("--check needs the file to check", "name it with -o");
  if (options.bindings === "-" && operands.includes("-")) {
    throw new UsageError("standard input cannot be both the schema and the bindings");
  }
  const bindings = options.bindings === undefined ? undefined : await bindingsFrom(options.bindings);
  const schema = await schemaFrom(operands, options);
  const content = generateModule(schema, { relax: options.relax }, bindings);
  if (output === undefined) writeOutput(content);
  else if (options.check) return check(output, content);
  else {
    const inputs = [...filesOf([schema]), ...options.catalog, options.bindings ?? []].flat();
    await saveOutputs([{ path: output, content }], inputs);
  }
  return EXIT.ok;
}

async function bindingsFrom(path: string): Promise<ReturnType<typeof readBindings>> {
  const source = sourceOf(path);
  return readBindings(await readWhole(source), sourceName(source));
}

async function check(path: string, content: string): Promise<number> {
  // Git may have changed the line ends on checkout, and an editor may have added a BOM.
  const found =
    statOrNothing(path) && new TextDecoder().decode(Buffer.from(await readWhole({ path }))).replaceAll("\r\n", "\n");
  if (found === content) return EXIT.ok;
  const message = `${path} ${found === undefined ? "does not exist" : "is out of date"}`;
  await printDiagnostics([errorAt(startOf(""), "out-of-date", message, "run the same command without --check")]);
  return EXIT.finding;
}
