// Runs `xmlkit generate`.
import { resolve } from "node:path";
import type { ModuleGenerator } from "../../generate/index.js";
import { statOrNothing } from "../../node/read-files.js";
import { type Diagnostic, errorAt, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { toJson } from "../../support/safe-text.js";
import { readWhole } from "../../support/source.js";
import { EXIT, type OptionsOf } from "../command.js";
import { outputFileFrom } from "../common-options.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
import type { generateCommand } from "./generate.js";
import { generatorFrom } from "./mapping.js";

interface GeneratedFile {
  readonly path: string;
  readonly content: string;
}

export async function runGenerate(operands: string[], options: OptionsOf<typeof generateCommand>): Promise<number> {
  const output = outputFileFrom(options);
  const schemaOutput = outputFileFrom({ output: options["json-schema"] });
  const printsSchema = options["json-schema"] === "-";
  // With --json-schema and no -o, the JSON Schema is all that is wanted.
  const printsModule = options.output === "-" || (output === undefined && options["json-schema"] === undefined);
  if (options.check && (printsModule || printsSchema))
    throw new UsageError("--check needs the file to check", "name it with -o");
  if (printsModule && printsSchema)
    throw new UsageError("the module and the JSON Schema cannot both go to standard output");

  const { generator, inputs } = await generatorFrom(operands, options);
  const files = output === undefined ? [] : moduleFiles(generator, output);
  if (schemaOutput !== undefined) {
    if (files.some(({ path }) => resolve(path) === resolve(schemaOutput))) {
      throw new UsageError(
        `the module and the JSON Schema would both be ${schemaOutput}`,
        "choose another output path",
      );
    }
    files.push({ path: schemaOutput, content: toJson(generator.jsonSchema()) });
  }
  if (options.check) return check(files);
  await saveOutputs(files, inputs);
  if (printsModule) writeOutput(generator.module("ts"));
  if (printsSchema) writeOutput(toJson(generator.jsonSchema()));
  return EXIT.ok;
}

/** The compiler looks for the types of a.js in a.d.ts, of a.mjs in a.d.mts, and of a.cjs in a.d.cts. */
function moduleFiles(generator: ModuleGenerator, path: string): GeneratedFile[] {
  const [, stem, kind] = /^(.*)\.([cm]?)js$/s.exec(path) ?? [];
  if (stem === undefined) return [{ path, content: generator.module(/\.d\.[cm]?ts$/.test(path) ? "d.ts" : "ts") }];
  return [
    { path, content: generator.module(kind === "c" ? "cjs" : "js") },
    { path: `${stem}.d.${kind}ts`, content: generator.module("d.ts") },
  ];
}

async function check(files: readonly GeneratedFile[]): Promise<number> {
  const faults: Diagnostic[] = [];
  for (const { path, content } of files) {
    // Git may have changed the line ends on checkout, and an editor may have added a BOM.
    const found =
      statOrNothing(path) && new TextDecoder().decode(Buffer.from(await readWhole({ path }))).replaceAll("\r\n", "\n");
    if (found === content) continue;
    const message = `${path} ${found === undefined ? "does not exist" : "is out of date"}`;
    faults.push(errorAt(startOf(""), "out-of-date", message, "run the same command without --check"));
  }
  await printDiagnostics(faults);
  return faults.length > 0 ? EXIT.finding : EXIT.ok;
}
