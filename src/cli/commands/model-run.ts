// Runs `xmlkit model`.
import { buildModel } from "../../model/index.js";
import { EXIT, type OptionsOf } from "../command.js";
import { schemaFrom } from "../load-schema.js";
import { printLines, writeJson } from "../terminal.js";
import type { modelCommand } from "./model.js";
import { mermaidLines } from "./model-mermaid.js";
import { textLines } from "./model-text.js";

export async function runModel(operands: string[], options: OptionsOf<typeof modelCommand>): Promise<number> {
  const model = buildModel(await schemaFrom(operands, options), { relax: options.relax });
  if (options.format === "json") writeJson(model);
  else await printLines("stdout", options.format === "mermaid" ? mermaidLines(model) : textLines(model));
  return EXIT.ok;
}
