// What `generate`, `to-json` and `from-json` share: loading a schema and its bindings file, and writing a result.
import { ModuleGenerator, readBindings } from "../../generate/index.js";
import { refuseToReplaceInputs, writeFileInPieces } from "../../node/atomic-write.js";
import { UsageError } from "../../support/errors.js";
import { readWhole, sourceName } from "../../support/source.js";
import type { OptionValues } from "../command.js";
import type { SCHEMA_OPTIONS } from "../common-options.js";
import { sourceOf } from "../inputs.js";
import { filesOf, schemaFrom } from "../load-schema.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
import type { MAPPING_OPTIONS } from "./generate.js";

type MappingFlags = OptionValues<typeof SCHEMA_OPTIONS & typeof MAPPING_OPTIONS>;

export interface LoadedMapping {
  readonly generator: ModuleGenerator;
  /** The files that it was made from, which no output may replace. */
  readonly inputs: string[];
}

export async function generatorFrom(schemas: readonly string[], flags: MappingFlags): Promise<LoadedMapping> {
  if (flags.bindings === "-" && schemas.includes("-")) {
    throw new UsageError("standard input cannot be both the schema and the bindings");
  }
  const source = flags.bindings === undefined ? undefined : sourceOf(flags.bindings);
  const entries = source && readBindings(await readWhole(source), sourceName(source));
  const schema = await schemaFrom(schemas, flags);
  const inputs = [...filesOf([schema]), ...flags.catalog, flags.bindings ?? []].flat();
  return { generator: new ModuleGenerator(schema, { relax: flags.relax }, entries), inputs };
}

/** The one input of a conversion. Throws UsageError unless the command line has it and a schema. */
export function onlyInput(
  operands: readonly string[],
  { xsd, bindings }: { xsd: readonly string[]; bindings?: string },
): string {
  if (operands.length === 0) throw new UsageError("no input: name a file, or - for standard input");
  if (operands.length > 1)
    throw new UsageError(`expected one input, but got ${operands.length}`, "convert one file at a time");
  if (xsd.length === 0)
    throw new UsageError("no schema was given", "name it with --xsd; xmlkit infer makes one from samples");
  if (operands[0] === "-" && [...xsd, bindings].includes("-"))
    throw new UsageError("standard input can be read only once");
  return operands[0];
}

/** Sends what `produce` writes to standard output, or to a file that is replaced only once it is complete. */
export async function writeResult(
  output: string | undefined,
  inputs: readonly string[],
  produce: (write: (piece: string) => void) => Promise<void>,
): Promise<void> {
  if (output === undefined) return produce(writeOutput);
  refuseToReplaceInputs([output], inputs);
  await printDiagnostics(await writeFileInPieces(output, produce));
}
