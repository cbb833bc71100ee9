// The readers and writers of the three syntaxes that are read into the grammar model directly.
import { startOf } from "../support/diagnostic.js";
import { DocumentError, SchemaError } from "../support/errors.js";
import { readDtd } from "./dtd/read.js";
import { writeDtd } from "./dtd/write.js";
import { flatten } from "./flat/flatten.js";
import type { GrammarFormat, OutputFormat } from "./formats.js";
import type { GrammarFile } from "./grammar/model.js";
import { filesOf } from "./grammar/walk.js";
import type { Layout, TextFile } from "./layout.js";
import type { InputParameters, OutputParameters } from "./parameters.js";
import { schemaError } from "./problems.js";
import { readRnc } from "./rnc/read.js";
import { writeRnc } from "./rnc/write.js";
import { readRng } from "./rng/read.js";
import { writeRng } from "./rng/write.js";
import type { SourceFile, Workspace } from "./workspace.js";
import type { Marker } from "./xsd/placement.js";
import { writeXsd } from "./xsd/write.js";

export interface Plan {
  readonly workspace: Workspace;
  readonly to: OutputFormat;
  readonly input: InputParameters;
  readonly output: OutputParameters;
  readonly layout: Layout;
  readonly marker?: Marker;
}

export function convertGrammar(source: SourceFile, from: GrammarFormat, plan: Plan): TextFile[] {
  const { workspace, input, to } = plan;
  return guarded(source.path, () => {
    // An included file may be empty, but a main one is an export that failed.
    if (from === "rnc" && !/\S/.test(workspace.textOf(source)))
      throw schemaError(startOf(source.path), "rnc-syntax", "the file is empty");
    if (from !== "dtd") return writeGrammar((from === "rng" ? readRng : readRnc)(source, workspace), plan);
    return writeGrammar(
      readDtd(source, workspace, { ...input, compatibleAny: to === "rng" || to === "rnc" }),
      plan,
      true,
    );
  });
}

export function writeGrammar(
  main: GrammarFile,
  { workspace, to, output, layout, marker }: Plan,
  fromDtd = false,
): TextFile[] {
  if (to === "rng" || to === "rnc") {
    const files = filesOf(main).map((file) => ({ file, name: layout.nameOf(file) }));
    return files.map(({ file, name }) => ({ name, text: (to === "rng" ? writeRng : writeRnc)(file, layout) }));
  }
  const { warnings, limits } = workspace;
  const grammar = flatten(main, limits);
  return to === "dtd"
    ? writeDtd(grammar, layout, { warnings, limits, fromDtd })
    : writeXsd(grammar, layout, { ...output, warnings, limits, fromDtd, marker });
}

/** Makes every fault of a schema a SchemaError. Levels that are each within their limit can still add up past the stack. */
export function guarded<T>(file: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof DocumentError) throw new SchemaError(error.diagnostics);
    if (!(error instanceof RangeError && /call stack|string length/.test(error.message))) throw error;
    throw schemaError(startOf(file), "limit-pattern-depth", "the schema is too deep or too large to convert");
  }
}
