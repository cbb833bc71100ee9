// Runs `xmlkit model`.
import { buildModel, type ObjectModel } from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { toJson } from "../../support/safe-text.js";
import { EXIT, type OptionsOf } from "../command.js";
import { outputFileFrom } from "../common-options.js";
import { inputsFrom, sourceOf } from "../inputs.js";
import { type Line, renderLines } from "../lines.js";
import { filesOf, type Loading, loadingFrom, schemaWith } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, printLines, writeOutput } from "../terminal.js";
import type { modelCommand } from "./model.js";
import { excerptOf } from "./model-excerpt.js";
import { mermaidLines, sizeWarnings } from "./model-mermaid.js";
import { textLines } from "./model-text.js";

type ModelFlags = OptionsOf<typeof modelCommand>;

export async function runModel(operands: string[], options: ModelFlags): Promise<number> {
  checkFlags(operands, options);
  const warnings: Diagnostic[] = [];
  const loading = await loadingFrom(options, warnings);
  const schema = await schemaWith(operands, loading);
  await printDiagnostics(warnings.splice(0));
  const samples = options.samples.length > 0 ? await inputsFrom(options.samples, options) : [];
  const paths = samples.map(({ path }) => path);

  const result =
    options.format === "html"
      ? await pageOf(schema, paths, options, loading)
      : render(await modelOf(schema, options, loading), options, warnings);

  const path = outputFileFrom(options);
  if (path !== undefined) {
    const content = typeof result === "string" ? result : [...renderLines(result)].join("");
    await saveOutputs([{ path, content }], [...operands, ...filesOf([schema]), ...paths, ...loading.catalogs]);
  } else if (typeof result === "string") writeOutput(result);
  else await printLines("stdout", result);
  await printDiagnostics(warnings);
  return EXIT.ok;
}

/** Refuses an option that the format would ignore. */
function checkFlags(operands: readonly string[], options: ModelFlags): void {
  const { format, root, depth, samples, exclude } = options;
  if (format !== "html" && samples.length > 0) {
    throw new UsageError("only the page shows what --samples use", "pass --format html");
  }
  if (exclude.length > 0 && samples.length === 0) throw new UsageError("--exclude leaves out some of --samples");
  if (operands.includes("-") && samples.includes("-")) {
    throw new UsageError("standard input cannot be both the schema and a sample");
  }
  if (format === "html" && (options.relax || options.for !== undefined || options.jakarta)) {
    const hint = "leave out --relax, --for and --jakarta; the page says what relax-choice would do to each list";
    throw new UsageError("the page shows the schema itself, and not a binder's model", hint);
  }
  if (format !== "mermaid" && (depth !== undefined || (root !== undefined && format !== "html"))) {
    throw new UsageError("--root and --depth choose a part of a diagram", "pass --format mermaid");
  }
}

async function pageOf(schema: Schema, samples: string[], { root }: ModelFlags, loading: Loading): Promise<string> {
  const { generateHtml } = await import("../../explore/index.js");
  return generateHtml(schema, { ...loading, root, samples: samples.map(sourceOf) });
}

async function modelOf(schema: Schema, options: ModelFlags, loading: Loading): Promise<ObjectModel> {
  const { relax, jakarta } = options;
  if (options.for === undefined && !jakarta) return buildModel(schema, { relax });
  const { buildModelFor } = await import("../../relax/index.js");
  return buildModelFor(schema, { ...loading, for: options.for, relax, jakarta });
}

/** JSON as text, or else lines, which get their colours only on a terminal. */
function render(
  model: ObjectModel,
  { format, root, depth }: ModelFlags,
  warnings: Diagnostic[],
): string | Iterable<Line> {
  if (format === "json") return toJson(model);
  if (format === "text") return textLines(model);
  const isExcerpt = root !== undefined || depth !== undefined;
  const lines = [...mermaidLines(isExcerpt ? excerptOf(model, root, depth) : model)];
  warnings.push(...sizeWarnings(lines));
  return lines;
}
