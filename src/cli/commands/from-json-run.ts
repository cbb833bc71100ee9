// Runs `xmlkit from-json`.
import { mappingOf, writeXml } from "../../json/index.js";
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
  const xml = writeXml(mappingOf(generator), await readWhole(source, writing.limits), writing);
  await writeResult(outputFileFrom(options), [input, ...inputs], async (write) =>
    write(indent === 0 ? `${xml}\n` : xml),
  );
  return EXIT.ok;
}

function readPrefix(binding: string): [prefix: string, namespace: string] {
  const at = binding.indexOf("=");
  if (at < 0)
    throw new UsageError(`--prefix needs PREFIX=NAMESPACE, not ${quote(binding)}`, "for example, --prefix s=urn:shop");
  return [binding.slice(0, at), binding.slice(at + 1)];
}
