// Runs `xmlkit from-json`.
import { mappingOf, writeRecords, writeXml } from "../../json/index.js";
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { readWhole, sourceName } from "../../support/source.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { sourceOf } from "../inputs.js";
import type { fromJsonCommand } from "./from-json.js";
import { generatorFrom, onlyInput, writeResult } from "./mapping.js";

export async function runFromJson(operands: string[], options: OptionsOf<typeof fromJsonCommand>): Promise<number> {
  const input = onlyInput(operands, options);
  const { indent, declaration } = options;
  const prefixes = Object.fromEntries(options.prefix.map(readPrefix));
  const { generator, inputs } = await generatorFrom(options.xsd, options);
  const source = sourceOf(input);
  const writing = { name: sourceName(source), limits: limitsFrom(options), indent, declaration, prefixes };
  const mapping = mappingOf(generator);
  await writeResult(outputFileFrom(options), [input, ...inputs], async (write) => {
    if (options.records === undefined) write(writeXml(mapping, await readWhole(source, writing.limits), writing));
    else for await (const piece of writeRecords(mapping, source, options.records, writing)) write(piece);
    if (indent === 0) write("\n");
  });
  return EXIT.ok;
}

function readPrefix(binding: string): [prefix: string, namespace: string] {
  const at = binding.indexOf("=");
  if (at < 0)
    throw new UsageError(`--prefix needs PREFIX=NAMESPACE, not ${quote(binding)}`, "for example, --prefix s=urn:shop");
  return [binding.slice(0, at), binding.slice(at + 1)];
}
