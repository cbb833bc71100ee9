// Runs `xmlkit generate`.
import { type BindingsFile, generate } from "../../generate/index.js";
import { refuseToReplaceInputs, writeFilesAtomically } from "../../node/atomic-write.js";
import { statOrNothing } from "../../node/read-files.js";
import { errorAt, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { readWhole, sourceName } from "../../support/source.js";
import { decodeText, locateInText } from "../../xml/index.js";
import { EXIT, type OptionsOf } from "../command.js";
import { sourceOf } from "../inputs.js";
import { filesOf, schemaFrom } from "../load-schema.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
import type { generateCommand } from "./generate.js";

export async function runGenerate(operands: string[], options: OptionsOf<typeof generateCommand>): Promise<number> {
  const output = options.output === "-" ? undefined : options.output;
  if (options.check && output === undefined) throw new UsageError("--check needs the file to check", "name it with -o");
  if (options.bindings === "-" && operands.includes("-")) {
    throw new UsageError("standard input cannot be both the schema and the bindings");
  }
  const customs = options.bindings === undefined ? {} : await readBindings(options.bindings);
  const schema = await schemaFrom(operands, options);
  const content = generate(schema, { relax: options.relax, ...customs });
  if (output === undefined) writeOutput(content);
  else if (options.check) return check(output, content);
  else {
    const inputs = [...filesOf([schema]), ...options.catalog, options.bindings ?? []].flat();
    refuseToReplaceInputs([output], inputs);
    await writeFilesAtomically([{ path: output, content }]);
  }
  return EXIT.ok;
}

async function readBindings(path: string): Promise<{ bindings: BindingsFile; bindingsName: string }> {
  const source = sourceOf(path);
  const bindingsName = sourceName(source);
  const bytes = await readWhole(source);
  let text = "";
  try {
    text = decodeText(Buffer.from(bytes), bindingsName).text;
    return { bindings: JSON.parse(text), bindingsName };
  } catch (error) {
    const { message } = error as Error;
    const at = locateInText(text, Number(/ at position (\d+)/.exec(message)?.[1] ?? 0), startOf(bindingsName));
    throw new UsageError([errorAt(at, "bad-bindings", `the bindings are not JSON: ${message}`)]);
  }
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
