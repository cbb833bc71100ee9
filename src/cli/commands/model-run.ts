// Runs `xmlkit model`.
import { buildModel } from "../../model/index.js";
import { UsageError } from "../../support/errors.js";
import { EXIT, type OptionsOf } from "../command.js";
import { schemaFrom } from "../load-schema.js";
import { printDiagnostics, printLines, writeJson } from "../terminal.js";
import type { modelCommand } from "./model.js";
import { excerptOf } from "./model-excerpt.js";
import { mermaidLines, sizeWarnings } from "./model-mermaid.js";
import { textLines } from "./model-text.js";

export async function runModel(operands: string[], options: OptionsOf<typeof modelCommand>): Promise<number> {
  const { root, depth } = options;
  const isExcerpt = root !== undefined || depth !== undefined;
  if (isExcerpt && options.format !== "mermaid") {
    throw new UsageError("--root and --depth choose a part of a diagram", "pass --format mermaid");
  }
  const model = buildModel(await schemaFrom(operands, options), { relax: options.relax });
  if (options.format === "json") writeJson(model);
  else if (options.format === "text") await printLines("stdout", textLines(model));
  else {
    const lines = [...mermaidLines(isExcerpt ? excerptOf(model, root, depth) : model)];
    await printLines("stdout", lines);
    await printDiagnostics(sizeWarnings(lines));
  }
  return EXIT.ok;
}
