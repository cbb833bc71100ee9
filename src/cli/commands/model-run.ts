// Runs `xmlkit model`.
import { buildModel, type ObjectModel } from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { EXIT, type OptionsOf } from "../command.js";
import { loadingFrom, schemaFrom } from "../load-schema.js";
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
  const model = await modelOf(await schemaFrom(operands, options), options);
  if (options.format === "json") writeJson(model);
  else if (options.format === "text") await printLines("stdout", textLines(model));
  else {
    const lines = [...mermaidLines(isExcerpt ? excerptOf(model, root, depth) : model)];
    await printLines("stdout", lines);
    await printDiagnostics(sizeWarnings(lines));
  }
  return EXIT.ok;
}

async function modelOf(schema: Schema, options: OptionsOf<typeof modelCommand>): Promise<ObjectModel> {
  const { relax, jakarta } = options;
  if (options.for === undefined && !jakarta) return buildModel(schema, { relax });
  const { buildModelFor } = await import("../../relax/index.js");
  const warnings: Diagnostic[] = [];
  const model = buildModelFor(schema, { ...(await loadingFrom(options, warnings)), for: options.for, relax, jakarta });
  await printDiagnostics(warnings);
  return model;
}
