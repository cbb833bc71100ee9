// Runs `xmlkit to-json`.
import { type Json, mappingOf, readRecords, readXml } from "../../json/index.js";
import { errorAt, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { defuseJson } from "../../support/safe-text.js";
import { sourceName } from "../../support/source.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { catalogsFrom, sourceOf } from "../inputs.js";
import { generatorFrom, onlyInput, writeResult } from "./mapping.js";
import type { toJsonCommand } from "./to-json.js";

export async function runToJson(operands: string[], options: OptionsOf<typeof toJsonCommand>): Promise<number> {
  const input = onlyInput(operands, options);
  const { generator, inputs } = await generatorFrom(options.xsd, options);
  const mapping = mappingOf(generator);
  const source = sourceOf(input);
  const file = sourceName(source);
  const loadExternal = options["load-external"];
  const reading = {
    limits: limitsFrom(options),
    loadExternal,
    catalogs: loadExternal ? await catalogsFrom(options) : [],
  };
  await writeResult(outputFileFrom(options), [input, ...inputs], async (write) => {
    if (options.records === undefined) return write(linesOf([await readXml(mapping, source, reading)], file, 2));
    for await (const batch of readRecords(mapping, source, options.records, reading)) write(linesOf(batch, file, 0));
  });
  return EXIT.ok;
}

function linesOf(values: readonly Json[], file: string, indent: number): string {
  try {
    return defuseJson(values.map((value) => `${JSON.stringify(value, undefined, indent)}\n`).join(""));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = "the document is too long or too deep for one JSON text";
    throw new DocumentError([errorAt(startOf(file), "limit-json", message, "stream its parts with --records")]);
  }
}
